import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { parseJson } from '../../formats/json/parse.ts';
import { parseKeyValues } from '../../formats/keyvalues/parse.ts';
import type { KeyValue } from '../../formats/keyvalues/tree.ts';
import { decodeText } from '../../formats/text/decode.ts';
import { isFolder, namesIn } from '../files.ts';
import { pathKey } from '../paths.ts';

const MAX_FILE_BYTES = 64 * 2 ** 20;
const MAX_PATH_LENGTH = 4096;

/** Gives `fallback` if `read` throws. One broken store file or missing drive must not hide the other games. */
export function orElse<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

function textOf(file: string): string {
  const stats = statSync(file);
  return stats.isFile() && stats.size <= MAX_FILE_BYTES ? decodeText(readFileSync(file)) : '';
}

export const readVdf = (file: string): KeyValue[] =>
  orElse([], () => parseKeyValues(textOf(file), { escapes: true }).entries);

export const readJson = (file: string): unknown => orElse(null, () => parseJson(textOf(file)).value);

export const field = (value: unknown, name: string): unknown =>
  value && typeof value === 'object' ? Object.getOwnPropertyDescriptor(value, name)?.value : undefined;

export function textField(value: unknown, name: string): string {
  const text = field(value, name);
  return typeof text === 'string' ? text : '';
}

/** The items of a list, or the values of an object. */
export const itemsOf = (value: unknown): unknown[] => (value && typeof value === 'object' ? Object.values(value) : []);

function inAnyCase(path: string): string | null {
  if (isFolder(path)) return path;
  const parent = dirname(path) === path ? null : inAnyCase(dirname(path));
  if (!parent) return null;
  const namesakes = namesIn(parent).filter((name) => pathKey(name) === pathKey(basename(path)));
  return namesakes.map((name) => join(parent, name)).find(isFolder) ?? null;
}

/** The folder that a store means, whatever its slashes and letter case, with links resolved. Null if it is not there. */
export function realFolder(written: string | undefined, ...below: string[]): string | null {
  if (!written) return null;
  const path = join(written, ...below).replaceAll('\\', '/');
  const found = isAbsolute(path) && path.length <= MAX_PATH_LENGTH ? inAnyCase(path) : null;
  return found && orElse(found, () => realpathSync.native(found));
}

export const realFolders = (paths: (string | undefined)[]): string[] => [
  ...new Set(paths.flatMap((path) => realFolder(path) ?? [])),
];
