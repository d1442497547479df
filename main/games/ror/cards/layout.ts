// The game documents little of its layout. Every guess about sizes and places is in this file.
import type { Element } from '../claims/menus.ts';

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

export interface Placed {
  element: Element;
  box: Box;
  /** The box within the padding. */
  content: Box;
  background: Placed | null;
  children: Placed[];
}

/** Taken literally, a label's default padding would leave most labels no room for text. */
const LABEL_INSET_LIMIT = 1 / 4;
/** Of a monospaced letter, in font sizes. */
const LETTER_WIDTH = 0.6;

const fraction = (value: number): number => Math.min(1, Math.max(0, value));

function contentOf({ type, style }: Element, box: Box, screen: Size): Box {
  const limit = type === 'label' ? LABEL_INSET_LIMIT : 1 / 2;
  const inset = (side: keyof Size): number => Math.min(fraction(style.padding) * screen[side], box[side] * limit);
  const [x, y] = [inset('width'), inset('height')];
  return { x: box.x + x, y: box.y + y, width: box.width - 2 * x, height: box.height - 2 * y };
}

function placeChildren({ type, children, spacing }: Element, content: Box, screen: Size): Placed[] {
  const [axis, side] = type === 'gridrow' ? (['x', 'width'] as const) : (['y', 'height'] as const);
  const gap = Math.sign(spacing) * fraction(Math.abs(spacing)) * screen[side];
  const free = Math.max(0, content[side] - gap * (children.length - 1));
  const total = children.reduce((sum, { weight }) => sum + weight, 0);
  let start = content[axis];
  return children.map((child) => {
    const length = free * (total > 0 ? child.weight / total : 1 / children.length);
    const box = { ...content, [axis]: start, [side]: length };
    start += length + gap;
    return place(child, box, screen);
  });
}

function place(element: Element, box: Box, screen: Size): Placed {
  const content = contentOf(element, box, screen);
  const background = element.background && place(element.background, box, screen);
  return { element, box, content, background, children: placeChildren(element, content, screen) };
}

export const layOut = (root: Element, screen: Size): Placed => place(root, { x: 0, y: 0, ...screen }, screen);

export const cornerRadius = ({ width, height }: Size, roundness: number): number =>
  (Math.min(width, height) * fraction(roundness)) / 2;

/** The largest at which one line fits. East Asian letters are twice as wide. */
export function fontSize(text: string, { width, height }: Size): number {
  const letters = [...text].reduce((sum, letter) => sum + (letter >= '\u2e80' ? 2 : 1), 0);
  return Math.min(height, width / (LETTER_WIDTH * Math.max(1, letters)));
}
