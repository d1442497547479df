/** Further than a hand slips during a click. */
const DRAG_DISTANCE = 8;

let press: { start: PointerEvent; holder?: Element; ended: PromiseWithResolvers<void> } | null = null;

function endPress(): void {
  const ending = press;
  // The click comes after the release, in the same task.
  setTimeout(() => {
    if (press === ending) press = null;
    ending?.ended.resolve();
  });
}

/**
 * Sends the release and the click to what was pressed, wherever that is by then. Holding news back cannot keep it
 * in place: React draws a little later, so news from just before a press can still show during it.
 */
function capturePointer({ target }: MouseEvent): void {
  // A finger has already left the screen when its `mousedown` comes.
  if (press?.start.pointerType !== 'mouse' || !(target instanceof Element) || !target.isConnected) return;
  target.setPointerCapture(press.start.pointerId);
  press.holder = target;
}

function onMove({ clientX, clientY, buttons, pointerId }: PointerEvent): void {
  if (!press) return;
  const { start, holder } = press;
  if (buttons !== 0 && Math.hypot(clientX - start.clientX, clientY - start.clientY) <= DRAG_DISTANCE) return;
  // Sliding off a button still calls the click off.
  holder?.releasePointerCapture(pointerId);
  endPress();
}

export function followPresses(): void {
  const listen = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void) =>
    window.addEventListener(type, listener, { capture: true });
  listen('pointerdown', (start) => {
    press?.ended.resolve();
    press = { start, ended: Promise.withResolvers() };
  });
  // Not on `pointerdown`, where React Aria's buttons give up any capture.
  listen('mousedown', capturePointer);
  listen('pointermove', onMove);
  for (const type of ['pointerup', 'pointercancel', 'contextmenu'] as const) listen(type, endPress);
  window.addEventListener('blur', endPress);
}

/**
 * News from the engine waits for this. Between press and release it could remove the pressed row or button, and
 * the click would be lost.
 */
export async function afterPress<Result>(then: () => Result): Promise<Result> {
  while (press) await press.ended.promise;
  return then();
}
