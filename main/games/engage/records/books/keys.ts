import { align } from './align.ts';
import { type Book, type BookRow, leadOf, type Sheet } from './read.ts';

/** A row under a key that means the same row in every copy of the book. */
export interface Keyed {
  row: BookRow;
  label: string;
  members: Rows;
}

/** In the order written. */
export type Rows = Map<string, Keyed>;

export interface KeyedSheet {
  sheet: Sheet;
  columns: Rows;
  rows: Rows;
}

export interface KeyedBook extends Omit<Book, 'sheets'> {
  sheets: Map<string, KeyedSheet>;
}

/** Books in subfolders have a "/" in their name, so the first "/" of a key would not end it. */
const keyOfBook = (book: string): string => book.replaceAll('/', ':');

export const bookOfKey = (key: string): string => (key.split('/', 1)[0] ?? '').replaceAll(':', '/');

/** Gives a key that has been used before a number. */
function numbering(): (key: string) => string {
  const counts = new Map<string, number>();
  return (key) => {
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count === 1 ? key : `${key} (${count})`;
  };
}

/**
 * A nameless row of the game's is known by its place. A mod's takes the key of the row that it stands for. A new one
 * is known by its content, or, in a group that is new itself, by its first cell. `base` is null for the game's own.
 */
function keyRows(parent: string, title: string, rows: BookRow[], base: Rows | undefined | null): Rows {
  const originals = new Map([...(base ?? [])].flatMap(([key, { row }]) => (row.name ? [] : [[row, key] as const])));
  const pairs = align(
    [...originals.keys()],
    rows.filter(({ name }) => !name),
  );
  const numbered = numbering();
  const keyOf = (row: BookRow, index: number): string => {
    if (row.name) return numbered(`${parent}/${row.name}`);
    if (base === null) return `${parent}/#${index + 1}`;
    const original = pairs.get(row);
    return (original && originals.get(original)) ?? numbered(`${parent}/+${base ? row.meaning : leadOf(row)}`);
  };
  return new Map(
    rows.map((row, index) => {
      const key = keyOf(row, index);
      const label = `${title}: ${row.name || leadOf(row) || 'blank row'}`;
      const members =
        row.members.length > 0
          ? keyRows(key, label, row.members, base === null ? null : base?.get(key)?.members)
          : new Map();
      return [key, { row, label, members }];
    }),
  );
}

/** Against the game's copy; with null, by itself. */
export function keyBook(name: string, book: Book, base: KeyedBook | null): KeyedBook {
  const numbered = numbering();
  const title = name.replace(/^./, (letter) => letter.toUpperCase());
  const sheets = book.sheets.map((sheet): [string, KeyedSheet] => {
    const key = numbered(`${keyOfBook(name)}/${sheet.name}`);
    const original = base?.sheets.get(key);
    const sheetTitle = book.sheets.length > 1 ? `${title} (${sheet.name})` : title;
    const columns = keyRows(`${key}:columns`, sheetTitle, sheet.columns, base ? original?.columns : null);
    return [key, { sheet, columns, rows: keyRows(key, sheetTitle, sheet.rows, base ? original?.rows : null) }];
  });
  return { ...book, sheets: new Map(sheets) };
}

export const withMembers = (rows: Rows): [string, Keyed][] =>
  [...rows].flatMap((entry) => [entry, ...entry[1].members]);

export const allRows = ({ sheets }: KeyedBook): Rows =>
  new Map([...sheets.values()].flatMap(({ rows }) => withMembers(rows)));
