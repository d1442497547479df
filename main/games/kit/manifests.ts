import { UserError } from '../../../shared/errors.ts';
import { membersOf } from '../../formats/json/nodes.ts';
import { parseJson } from '../../formats/json/parse.ts';
import { decodeText } from '../../formats/text/decode.ts';
import type { FileTree, Finding } from '../contract/index.ts';
import { checkEncoding } from './encoding.ts';
import { finding } from './rules.ts';

/** For the file that gives a mod its name, and often its folder: a guess at its letters must not pass in silence. */
export function checkCodePage(source: FileTree, manifest: string): Finding[] {
  const file = source.find(manifest)?.path;
  if (!file || checkEncoding(file, source.read(file)).length === 0) return [];
  const message = 'This file is in an unknown code page. It was read as Western European, so its letters may be wrong.';
  return [finding('manifest-code-page', message, { file, fix: 'Save it as UTF-8.' })];
}

/** For each key of a JSON object: what it takes, in words, and the function that reads it or gives null. */
export type Keys<Value> = {
  [Key in keyof Value]-?: [takes: string, read: (given: unknown) => Value[Key] | null | undefined];
};

export const asText = (given: unknown): string | null => (typeof given === 'string' ? given : null);

/** For JSON files of our own, which people type. Not zod, which every command and worker would then have to load. */
export function readKeys<Value>(bytes: Buffer, keys: Keys<Value>): Partial<Value> {
  const { root, value: given, lineOf } = parseJson(decodeText(bytes));
  if (root.type !== 'object') throw new UserError('it is not a JSON object');
  const members = [...membersOf(root)].map(([key, node]) => {
    const [takes, read] = Object.hasOwn(keys, key)
      ? keys[key as keyof Value]
      : [`not a known key; the keys are ${Object.keys(keys).join(', ')}`, () => null];
    const value = read((given as Record<string, unknown>)[key]) ?? null;
    if (value === null) throw new UserError(`"${key}": it is ${takes}`, { line: lineOf(node) ?? undefined });
    return [key, value];
  });
  return Object.fromEntries(members);
}
