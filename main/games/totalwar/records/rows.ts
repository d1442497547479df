import { cellText } from '../../../formats/twdb/cells.ts';
import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import type { Cell, Definition } from '../../../formats/twdb/model.ts';
import type { FieldRule, Row } from '../../contract/index.ts';
import type { Schema } from '../setup/schema.ts';
import { type Fragment, isWholeTable, keyOf, matters, shownText } from './fragment.ts';

/** A row's cells as text, by column. */
export type Texts = Record<string, string>;

export interface Origin {
  path: string;
  /** Which of the table's definitions it has. */
  layout: number;
}

export interface RowOrigin extends Origin {
  /** The cells that its fields round or leave out. */
  exact: Texts;
}

export interface FileOrigin extends Origin {
  /** By the name of their field. */
  rows: Record<string, Texts>;
}

/** A file's field is a row's key after one of these. A row that a `data__` lacks has been removed on purpose. */
const ROW = 'row ';
const REMOVABLE_ROW = 'table row ';

export function fieldRule(kind: string, field: string): FieldRule {
  if (kind !== 'file') return { label: field };
  return { label: field.replace(/^(table )?row /, ''), omissionClears: field.startsWith(REMOVABLE_ROW) };
}

function textsOf({ definition }: Fragment, row: Cell[]): { fields: Texts; exact: Texts } {
  const [fields, exact]: [Texts, Texts] = [{}, {}];
  for (const [position, field] of definition.fields.entries()) {
    const cell = row[position] as Cell;
    if (matters(definition, field)) fields[field.name] = shownText(field, cell);
    const text = cellText(field.type, cell);
    if (text !== fields[field.name]) exact[field.name] = text;
  }
  return { fields, exact };
}

const originOf = (schema: Schema, { table, path, definition }: Fragment): Origin => ({
  path,
  layout: schema.definitionsOf(table).indexOf(definition),
});

/** Of a key that a fragment repeats, the game takes the first row. */
export function rowsByKey({ definition, rows }: Fragment): Map<string, Cell[]> {
  const byKey = new Map<string, Cell[]>();
  for (const row of rows) {
    const key = keyOf(definition, row);
    if (!byKey.has(key)) byKey.set(key, row);
  }
  return byKey;
}

export function asRow(schema: Schema, fragment: Fragment, row: Cell[]): Row<RowOrigin> {
  const { fields, exact } = textsOf(fragment, row);
  return { fields, effect: 'replaces', raw: { ...originOf(schema, fragment), exact } };
}

/** Every cell says so, as a cell that is left out would be taken for an oversight. */
export function asDeleted(definition: Definition | undefined): Row<null> {
  const fields = Object.fromEntries((definition?.fields ?? []).map(({ name }) => [name, '(deleted)']));
  return { fields, effect: 'replaces', raw: null };
}

/** The whole fragment as one record, whose fields are its rows. */
export function asFile(schema: Schema, fragment: Fragment): Row<FileOrigin> {
  const record: Row<FileOrigin> = { fields: {}, effect: 'replaces', raw: { ...originOf(schema, fragment), rows: {} } };
  const prefix = isWholeTable(fragment.path) ? REMOVABLE_ROW : ROW;
  for (const [key, row] of rowsByKey(fragment)) {
    const { fields, exact } = textsOf(fragment, row);
    const cells = Object.entries(fields).map(([column, text]) => `${column}: ${text}`);
    record.fields[prefix + key] = fragment.table === LOC_TABLE ? `"${fields.text}"` : cells.sort().join(', ');
    record.raw.rows[prefix + key] = { ...fields, ...exact };
  }
  return record;
}
