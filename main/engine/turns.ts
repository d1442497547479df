import { setImmediate as nextRound } from 'node:timers/promises';

let last: Promise<void> = Promise.resolve();

/** Each caller gets a round of the event loop to itself, so that many short pieces of work never add up to a stall. */
export function nextTurn(): Promise<void> {
  last = last.then(() => nextRound());
  return last;
}

/** Long work on the engine's thread, as a generator that yields wherever it can pause to let other calls in. */
export type Resumable<Result> = Generator<void, Result>;

const TURN_MS = 10;

export function runToEnd<Result>(work: Resumable<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

export async function runInTurns<Result>(work: Resumable<Result>): Promise<Result> {
  for (; ; await nextTurn()) {
    const end = performance.now() + TURN_MS;
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (performance.now() < end);
  }
}
