import { UserError } from '../../../../../shared/errors.ts';
import { parseJson } from '../../../../formats/json/parse.ts';
import { decodeText } from '../../../../formats/text/decode.ts';
import { escapeXml } from '../../../../formats/xml/escape.ts';
import type { FileTree, PatchRow } from '../../../contract/index.ts';
import { type BookRow, tryBook } from './read.ts';

/** Cobalt cannot be told that a row replaces other mods' rows, so a patch lists them here for the deploy to apply. */
export const PATCH_FILE = 'modwright-patch.json';

/** By key. Null removes the row. */
export type PatchedRows = Map<string, BookRow | null>;

const ATTRIBUTE = /(?<=\s)([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g;

/** The strongest tag, with the cells that it lost written as the copy that they come from writes them. */
function mergedTag({ fields, origins }: PatchRow): string | null {
  const tags = origins.filter(({ raw }) => typeof raw === 'string');
  const strongest = tags.at(-1);
  const pending = new Map(Object.entries(fields));
  if (!strongest || pending.size === 0) return null;
  const attribute = (name: string): string => {
    const value = pending.get(name);
    pending.delete(name);
    if (value === undefined) return '';
    const source = String(tags.findLast((tag) => tag.fields[name] === value)?.raw);
    const written = source.matchAll(ATTRIBUTE).find((match) => match[1] === name)?.[0];
    return written ?? `${name}="${escapeXml(String(value))}"`;
  };
  const text = String(strongest.raw).replace(ATTRIBUTE, (_all, name: string) => attribute(name));
  const added = [...pending.keys()].map((name) => ` ${attribute(name)}`).join('');
  return text.replace(/ ?\/>$|>(?=\s*<\/Param\s*>$)/, (end) => added + end);
}

export const writePatchedRows = (rows: PatchRow[]): Buffer =>
  Buffer.from(JSON.stringify(Object.fromEntries(rows.map((row) => [row.key, mergedTag(row)])), null, 2));

export function readPatchedRows(files: FileTree): PatchedRows {
  if (!files.find(PATCH_FILE)) return new Map();
  const damaged = (): never => {
    throw new UserError('the patch is damaged; export it again', { file: PATCH_FILE });
  };
  const rowOf = (tag: string): BookRow =>
    tryBook(Buffer.from(`<Book><Sheet><Data>${tag}</Data></Sheet></Book>`))?.sheets[0]?.rows[0] ?? damaged();
  const { value } = parseJson(decodeText(files.read(PATCH_FILE)));
  const rows = Object.entries(value && typeof value === 'object' ? value : damaged());
  return new Map(rows.map(([key, tag]) => [key, tag === null ? null : rowOf(typeof tag === 'string' ? tag : '')]));
}
