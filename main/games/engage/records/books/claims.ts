import { hashValue } from '../../../../platform/hash.ts';
import type { Claim, Finding, Row } from '../../../contract/index.ts';
import { finding } from '../../rules.ts';
import { allRows, type Keyed, type KeyedBook, withMembers } from './keys.ts';
import type { Tag } from './read.ts';

/** A row that a mod changes, adds or leaves out. */
export const ROW = 'row';
/** A row of a book whose original is not at hand, changed or not. */
export const UNCOMPARED_ROW = 'uncompared-row';

export const REMOVED = 'removed';

/** A row that is left out has no fields. */
export const recordOf = (tag: Tag | null | undefined): Row => ({
  fields: { ...tag?.cells },
  effect: 'replaces',
  raw: tag?.text ?? null,
});

/** Nameless rows cannot be told apart without the original, so a group is compared as a whole. */
export function groupRecordOf({ row }: Keyed): Row {
  const members = row.members.map(({ cells }) => Object.values(cells).filter(Boolean).join(', '));
  const record = recordOf(row);
  return members.length > 0 ? { ...record, fields: { ...record.fields, 'Rows in the group': members } } : record;
}

export function rowClaims(file: string, book: KeyedBook, base: KeyedBook | null): Claim[] {
  const rows = allRows(book);
  const claimOf = ([key, { row, label }]: [string, Keyed]) => ({ key, label, file, line: row.line });
  if (!base) {
    return [...rows].flatMap((entry) => {
      const { row } = entry[1];
      const value = hashValue([row, ...row.members].map(({ meaning }) => meaning));
      return row.name ? { ...claimOf(entry), kind: UNCOMPARED_ROW, value } : [];
    });
  }
  const originals = allRows(base);
  const changed = [...rows].filter(([key, { row }]) => row.meaning !== originals.get(key)?.row.meaning);
  const removed = [...originals].filter(([key]) => !rows.has(key));
  return [
    ...changed.map((entry) => ({ ...claimOf(entry), kind: ROW, value: entry[1].row.meaning })),
    // In Cobalt too, a changed row outlives another mod's removal of it.
    ...removed.map(([key, { label }]) => ({ kind: ROW, key, label, file, value: REMOVED, rank: -1 })),
  ];
}

function repeatedKeys(file: string, book: KeyedBook): Finding[] {
  return [...book.sheets.values()].flatMap(({ sheet }) =>
    [...Map.groupBy(sheet.isArray ? [] : sheet.rows, ({ name }) => name)].flatMap(([name, [first, second]]) => {
      if (!name || !second) return [];
      const message = `${name} is also on line ${first?.line}, and it is not known which row the game keeps.`;
      return finding('row-duplicate', message, { file, line: second.line, fix: 'Remove or rename one of the two.' });
    }),
  );
}

function removedRows(file: string, book: KeyedBook, base: KeyedBook): Finding[] {
  const rows = allRows(book);
  const originals = [...base.sheets.values()].flatMap((sheet) => withMembers(sheet.rows));
  const lost = originals.filter(([key]) => !rows.has(key));
  const isFragment = lost.length > originals.length / 2;
  // Taking an item off a list is an everyday edit.
  const example = (lost.find(([, { row }]) => row.name) ?? (isFragment ? lost[0] : undefined))?.[1].label;
  if (!example) return [];
  const message = `It leaves out ${lost.length} of the game's ${originals.length} rows, which deletes them. One is ${example}.`;
  const fix = "Unless that is meant, start from a full copy of the current game's book.";
  return [finding('rows-deleted', message, { milder: !isFragment, file, fix })];
}

export const bookFindings = (file: string, book: KeyedBook, base: KeyedBook | null): Finding[] => [
  ...repeatedKeys(file, book),
  ...(base ? removedRows(file, book, base) : []),
];

/** The scripts that Chapter.xml names for its maps, in lower case. A `*` appears to stand for the chapter's id. */
export function chapterScripts(book: KeyedBook | null): string[] {
  return [...(book ? allRows(book).values() : [])].flatMap(({ row }) => {
    const script = row.cells.ScriptBmap?.replaceAll('*', () => row.name.replace(/^CID_/, ''));
    return script ? script.toLowerCase() : [];
  });
}
