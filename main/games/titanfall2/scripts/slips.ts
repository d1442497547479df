import { meantName } from '../../kit/spelling.ts';
import type { Script } from './read.ts';

/** A name that a mod uses as a function's, and does not define. */
export interface Stray {
  name: string;
  file: string;
  line: number;
  /** The mod's own function that it is one slip from. */
  near: string | null;
  /** The mod declares it as a global function. */
  isDeclared: boolean;
}

const SHORTEST = 6;

/** The game's own functions are not known, and many differ only in Get and Set, a number, initials or a plural. */
const family = (name: string): string => name.replace(/[GS]et/g, '').replace(/\d+|s(?![a-z])|[A-Z]+(?![a-z])/g, '');

function slipFor(name: string, known: string[]): string | null {
  const near = known.filter((other) => Math.abs(other.length - name.length) <= 1 && shareAnEnd(name, other));
  const meant = meantName(name, near);
  return meant && family(meant) !== family(name) ? meant : null;
}

const wordsOf = (name: string): string[] => name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? [];

/** Among thousands of names, many differ in one short word, as `_int` and `_ent` do. */
export function slipAmongMany(name: string, known: string[]): string | null {
  const meant = slipFor(name, known);
  if (!meant || meant.toLowerCase() === name.toLowerCase()) return meant;
  const changed = new Set(wordsOf(name)).symmetricDifference(new Set(wordsOf(meant)));
  return changed.values().some((word) => /[a-z]{3}/.test(word.slice(1))) ? meant : null;
}

/** One slip leaves the start or the end of a name as it was, which rules out most names cheaply. */
const shareAnEnd = (a: string, b: string): boolean =>
  a.slice(0, 2).toLowerCase() === b.slice(0, 2).toLowerCase() ||
  a.slice(-2).toLowerCase() === b.slice(-2).toLowerCase();

/** True where the name is called, handed to a call, or declared global. Anything else may define it. */
function isUse({ tokens }: Script, at: number, called: Set<number>): boolean {
  const [before, after] = [tokens[at - 1]?.text, tokens[at + 1]?.text];
  if (called.has(at) || (before === 'function' && tokens[at - 2]?.text === 'global')) return true;
  return (before === '(' || before === ',') && after === ')' && /^[A-Z].*[a-z]/.test(tokens[at]?.text ?? '');
}

/** Only the scripts that a mod lists are its own work. The others are copies of the game's. */
export function straysIn(scripts: Script[]): Stray[] {
  const defined = new Set<string>();
  const uses = new Map<string, Pick<Stray, 'name' | 'file' | 'line'>>();
  for (const script of scripts) {
    const called = new Set(script.calls.flatMap(({ index, receiver }) => (receiver.length === 0 ? index : [])));
    const isOwn = script.listings.length > 0 && !script.fault;
    for (const [at, { kind, text: name, line }] of script.tokens.entries()) {
      if (kind !== 'name' || name.length < SHORTEST) continue;
      if (!isOwn || !isUse(script, at, called)) defined.add(name);
      else if (!uses.has(name)) uses.set(name, { name, file: script.file, line });
    }
  }
  const own = [...new Set(scripts.flatMap(({ functions }) => functions.map(({ name }) => name)))];
  const globals = new Set(scripts.flatMap(({ globals }) => globals.map(({ name }) => name)));
  return [...uses.values()]
    .filter(({ name }) => !defined.has(name))
    .map((it) => ({ ...it, near: slipFor(it.name, own), isDeclared: globals.has(it.name) }));
}
