import { cellText, isFloat } from '../../../formats/twdb/cells.ts';
import { LOC_DEFINITION, LOC_TABLE, readLoc, writeLoc } from '../../../formats/twdb/loc.ts';
import type { Cell, Definition, Field, Rows } from '../../../formats/twdb/model.ts';
import { readTable, writeTable } from '../../../formats/twdb/table.ts';
import { hashValue } from '../../../platform/hash.ts';
import type { Schema } from '../setup/schema.ts';

/** One file of a table's rows, or of texts. The game joins all the fragments of a table. */
export interface Fragment extends Rows {
  table: string;
  path: string;
}

const KEY_SEPARATOR = ' | ';

/** Null for a file that is no fragment. A table's name is also the kind of its rows' claims. */
export function tableOf(path: string): string | null {
  if (/^text\/.*\.loc$/i.test(path)) return LOC_TABLE;
  return /^db\/(\w+_tables)\/[^/]+$/i.exec(path)?.[1]?.toLowerCase() ?? null;
}

export const fragmentName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const shortName = (table: string): string => table.replace(/_tables$/, '');

/** The name of the game's own fragment. A mod that ships one removes all of the game's rows. */
export const isWholeTable = (path: string): boolean => /\/data__$/i.test(path);

export function readFragment(schema: Schema, table: string, path: string, bytes: Buffer): Fragment {
  if (table === LOC_TABLE) return { table, path, definition: LOC_DEFINITION, rows: readLoc(bytes) };
  const { definition, rows } = readTable(bytes, schema.definitionsOf(table));
  return { table, path, definition, rows };
}

export function writeFragment({ table, path, definition, rows }: Fragment): Buffer {
  if (table === LOC_TABLE) return writeLoc(rows);
  const guid = hashValue(path).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  return writeTable({ guid, statesVersion: false, definition, rows });
}

/** Equal for equal meanings: a float that went through a TSV keeps only four decimals. */
export function shownText({ type }: Field, cell: Cell): string {
  if (typeof cell !== 'number' || !isFloat(type)) return cellText(type, cell);
  if (Number.isInteger(cell)) return String(cell);
  return String(Number(cell.toFixed(4)) || Number(cell.toPrecision(4)));
}

/** A text's `tooltip` has no effect. */
export const matters = (definition: Definition, { name }: Field): boolean =>
  definition !== LOC_DEFINITION || name !== 'tooltip';

export function keyOf({ fields, keys }: Definition, row: Cell[]): string {
  const part = (position: number): string => shownText(fields[position] as Field, row[position] as Cell);
  if (keys.length === 1) return part(keys[0] as number);
  return keys.map((position) => part(position).replaceAll('|', '\\|')).join(KEY_SEPARATOR);
}

export const keyParts = (key: string): string[] => key.split(KEY_SEPARATOR).map((part) => part.replaceAll('\\|', '|'));

/** Reads one column from rows. It is empty where this version lacks it. */
export function columnOf({ fields }: Definition, name: string): (row: Cell[]) => string {
  const position = fields.findIndex((field) => field.name === name);
  const field = fields[position];
  return (row) => (field ? shownText(field, row[position] as Cell) : '');
}
