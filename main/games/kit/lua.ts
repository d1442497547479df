import { toErrorData, UserError } from '../../../shared/errors.ts';
import type { Chunk } from '../../formats/lua/ast.ts';
import type { ModuleLoad } from '../../formats/lua/modules.ts';
import { readLua } from '../../formats/lua/parse.ts';
import { LuaResolver } from '../../formats/lua/resolve.ts';
import { walk } from '../../formats/lua/walk.ts';
import { sniffText } from '../../formats/text/decode.ts';
import type { FileTree, Finding } from '../contract/index.ts';
import { checkEncoding } from './encoding.ts';
import { finding } from './rules.ts';

export interface Script {
  path: string;
  chunk: Chunk;
  resolver: LuaResolver;
}

const LARGEST_SCRIPT = 16 * 1024 * 1024;

export const isLua = (path: string): boolean => /\.lua$/i.test(path);

/** Odd bytes in a comment do no harm. */
function checkStrings(path: string, bytes: Buffer, chunk: Chunk): Finding[] {
  return checkEncoding(path, bytes).flatMap((found) => {
    let line: number | undefined;
    walk(chunk, (node) => {
      if (node.kind === 'string' && /\P{ASCII}/u.test(node.value)) line ??= node.line;
    });
    return line === undefined ? [] : { ...found, line };
  });
}

/**
 * Those of these Lua 5 files that can be read, by path, and one warning for each of the others.
 * `refusesBom` is for a game on Lua 5.1, which does not skip a byte order mark as later versions do.
 * `showsUtf8` is for one that takes the strings in scripts for UTF-8.
 */
export function readScripts(
  tree: FileTree,
  paths: string[],
  { refusesBom = false, showsUtf8 = false } = {},
): { scripts: Map<string, Script>; findings: Finding[] } {
  const scripts = new Map<string, Script>();
  const findings: Finding[] = [];
  for (const path of paths) {
    const bytes = (tree.find(path)?.size ?? 0) > LARGEST_SCRIPT ? null : tree.read(path);
    try {
      if (!bytes) throw new UserError('it is too large');
      const { encoding, bom } = sniffText(bytes);
      const chunk = readLua(bytes, 'lua5');
      scripts.set(path, { path, chunk, resolver: new LuaResolver([chunk]) });
      if (showsUtf8) findings.push(...checkStrings(path, bytes, chunk));
      const isWide = /^utf-(16|32)/.test(encoding);
      if (!isWide && !(bom && refusesBom)) continue;
      const message = isWide
        ? `This script is saved as ${encoding.toUpperCase()}, which Lua cannot load.`
        : 'This script begins with a byte order mark, which Lua 5.1 refuses, so the game probably cannot load it.';
      findings.push(finding('script-encoding', message, { file: path, line: 1, fix: 'Save it as UTF-8 without BOM.' }));
    } catch (error) {
      const { reason, line, stack } = toErrorData(error);
      if (stack) throw error;
      const fix = 'Mend the script. Until then nothing in it is checked.';
      findings.push(finding('script-unreadable', `This script cannot be read: ${reason}.`, { file: path, line, fix }));
    }
  }
  return { scripts, findings };
}

/**
 * The files that `entries` load, directly or not. `complete` is false where more may be loaded: by a computed name, or
 * from a file whose loads are not known.
 */
export function reachedFrom(
  entries: string[],
  loads: Map<string, ModuleLoad[]>,
  fileOf: (module: string) => string | undefined,
): { reached: Set<string>; complete: boolean } {
  const reached = new Set(entries);
  let complete = true;
  for (const path of reached) {
    if (!loads.has(path)) complete = false;
    for (const { module } of loads.get(path) ?? []) {
      if (module === undefined) complete = false;
      const file = module && fileOf(module);
      if (file) reached.add(file);
    }
  }
  return { reached, complete };
}
