/** What every map's name begins with, as in `mp_glitch` and `sp_crashsite`: the choices for each letter. */
const REST = 'abcdefghijklmnopqrstuvwxyz0123456789';
const SHAPE = ['ms', 'p', '_', REST, `${REST}_`];

/** One letter's worth of a pattern, and how often it repeats. */
const STEP = /(\[(?:\\.|[^\]\\])*\]|\\.|[^\\[])([*+?]?)\??/g;

/** Follows how many letters of `SHAPE` the steps can have matched. */
function fitsShape(choice: string): boolean {
  let reached = new Set([0]);
  for (const [, letter, repeats = ''] of choice.replace(/^\^|\$$/g, '').matchAll(STEP)) {
    const pattern = new RegExp(`^${letter}$`);
    const next = new Set(/[*?]/.test(repeats) ? reached : []);
    // A set that grows is walked to its new end, which is what a repeat needs.
    for (const count of reached) {
      if (![...(SHAPE[count] ?? `${REST}_-`)].some((char) => pattern.test(char))) continue;
      const further = Math.min(count + 1, SHAPE.length);
      next.add(further);
      if (/[*+]/.test(repeats)) reached.add(further);
    }
    reached = next;
  }
  return reached.has(SHAPE.length);
}

/**
 * False only where a valid regular expression surely matches no map's whole name. A mod's pattern is never run whole,
 * as that could take for ever, so one with inner groups or counts gets the benefit of the doubt.
 */
export function mayMatchMap(pattern: string): boolean {
  const inner = pattern.replace(/^\^?\((?:\?:)?([^()]*)\)\$?$/, '$1');
  if (/[(){}]|\\[^dDwWsS._-]|\[[^\]]*\||.\^(?<![[|]\^)|\$[^|]/.test(inner)) return true;
  return inner.split('|').some(fitsShape);
}
