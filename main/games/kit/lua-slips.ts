import type { Chunk } from '../../formats/lua/ast.ts';
import { type GlobalRead, globalReads, isTested } from '../../formats/lua/globals.ts';
import { findCalls, globalAssignments } from '../../formats/lua/query.ts';
import type { Finding } from '../contract/index.ts';
import { finding } from './rules.ts';
import { meantName } from './spelling.ts';

export interface Slip {
  name: string;
  meant: string;
  file: string;
  line: number;
}

export interface GameNames {
  /** Globals of the game. They are never slips, and other names may be slips for them. */
  known?: readonly string[];
  /** True where `known` holds all the game's classes. Only then is `Mod` taken for a slip for the local `mod`. */
  listsClasses?: boolean;
}

const LUA_GLOBALS = [
  '_G _ENV _VERSION arg assert bit bit32 collectgarbage coroutine debug dofile error getfenv getmetatable io ipairs load',
  'loadfile loadstring math module next os package pairs pcall print rawequal rawget rawlen rawset require select',
  'setfenv setmetatable string table tonumber tostring type unpack utf8 warn xpcall',
].flatMap((line) => line.split(' '));

/** Shorter names lie one letter from each other by chance. */
const SHORTEST = 5;
/** Nobody makes the same slip in more files than this, so such a name is the game's or another mod's. */
const MOST_FILES = 2;

/** Names that come in sets: `hero1` and `hero2`, `GetX` and `SetX`, `posX` and `posY`. */
function areSiblings(a: string, b: string): boolean {
  const stem = (name: string): string =>
    name.replace(/\d+/g, '').replace(/^[GS]et|^[gs]et|(?<=[a-z_])[A-Z]$|(?<=_)[a-z]$/g, '');
  return stem(a) === stem(b);
}

function isLikely(name: string, meant: string, listsClasses: boolean): boolean {
  if (name.toLowerCase() !== meant.toLowerCase()) {
    // Another first letter makes another word, as in `fight` and `light`.
    if (name.slice(1) === meant.slice(1) || name.startsWith('_')) return false;
    return Math.max(name.length, meant.length) >= SHORTEST && !areSiblings(name, meant);
  }
  // Scripts name their variables after the game's classes, as in `local game = Game()`.
  const mayBeClass = /^[A-Z]/.test(name) && (/^[a-z]/.test(meant) || name === name.toUpperCase());
  return name.length > 2 && (listsClasses || !mayBeClass);
}

/** The one of `names` that an undefined name is probably a slip for. */
export const meantAmong = (name: string, names: readonly string[], listsClasses = false): string | undefined =>
  names.find((other) => meantName(name, [other]) && isLikely(name, other, listsClasses));

/** For writing long lists of names. */
export const wordsOf = (text: string): string[] => text.trim().split(/\s+/);

/** The globals that a script sets, by assignment or with `rawset`. */
export function definedIn(chunk: Chunk): string[] {
  const raw = findCalls(chunk, 'rawset').flatMap(({ args: [, key] }) => (key?.kind === 'string' ? key.value : []));
  return [...globalAssignments(chunk).map(({ name }) => name), ...raw];
}

/**
 * Globals that these scripts read and none of them sets, and that are one slip from a local in scope, a global that they
 * do set, or one of the game's. Each is given once for a file. No game's globals are all known, so being undefined is
 * not enough. Give it all the scripts that share their globals.
 */
export function findSlips(
  scripts: readonly { path: string; chunk: Chunk }[],
  { known = [], listsClasses = false }: GameNames = {},
): Slip[] {
  const defined = new Set([...known, ...scripts.flatMap(({ chunk }) => definedIn(chunk)), ...LUA_GLOBALS]);
  // Scripts no longer call `module`, so `modules` is no slip for it.
  const globals = [...defined].filter((name) => name !== 'module');
  const counters = new Set(
    scripts.flatMap(({ chunk }) =>
      globalAssignments(chunk).flatMap(({ name, value }) => (value?.kind === 'number' ? name : [])),
    ),
  );
  const reads = scripts.flatMap(({ path: file, chunk }) =>
    globalReads(chunk).flatMap((read) => (defined.has(read.node.name) ? [] : [{ ...read, file }])),
  );
  return [...Map.groupBy(reads, ({ node }) => node.name)].flatMap(([name, all]) => {
    const byFile = Map.groupBy(all, ({ file }) => file);
    // A script that first asks for a name and then uses it knows that it comes from elsewhere.
    if (byFile.size > MOST_FILES || (all.some(isTested) && (/^[A-Z]/.test(name) || !all.every(isTested)))) return [];
    const among = (names: string[]): string | undefined => meantAmong(name, names, listsClasses);
    const isCalled = all.some(({ node, parent }) => parent.kind === 'call' && parent.callee === node);
    const isIndexed = all.some(({ node, parent }) => parent.kind === 'index' && parent.object === node);
    // Nobody means to call a number, and a bare `entity` is a forgotten local rather than the class `Entity`.
    const fits = (other: string): boolean =>
      isCalled || isIndexed ? !counters.has(other) : !(/^[a-z]+$/.test(name) && /^[A-Z]/.test(other));
    const global = among(globals.filter(fits));
    const meantAt = (read: GlobalRead): string | undefined => among(read.locals()) ?? global;
    // A read with no such name in sight shows that it is not a slip.
    if (!all.every(meantAt)) return [];
    return [...byFile].flatMap(([file, [first]]) => {
      const meant = first && meantAt(first);
      return meant ? [{ name, meant, file, line: first.node.line }] : [];
    });
  });
}

/** For the shared rule `name-misspelt`. */
export function slipFinding({ name, meant, file, line }: Slip): Finding {
  const message = `${name} is not defined in the mod, and looks like a slip for ${meant}.`;
  return finding('name-misspelt', message, { file, line, fix: `Write ${meant}, unless another mod defines ${name}.` });
}
