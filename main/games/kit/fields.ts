import { hashValue } from '../../platform/hash.ts';
import { compareText } from '../../platform/paths.ts';
import type { Fields, Row, Value } from '../contract/index.ts';

export const itemsOf = (value: Value | undefined): string[] =>
  value === undefined ? [] : Array.isArray(value) ? value : [value];

/** A copy with no prototype, so that a field called "constructor" is a field like any other. */
export const bare = <T>(record: Record<string, T>): Record<string, T> => Object.assign(Object.create(null), record);

/** What the game makes of these definitions by itself, weakest first. */
export function loaded(base: Fields | null, rows: Row[]): Fields {
  let fields = bare(base ?? {});
  for (const row of rows) {
    if (row.effect === 'replaces') fields = bare({});
    for (const [name, value] of Object.entries(row.fields)) {
      fields[name] = row.effect === 'appends' && Array.isArray(value) ? [...itemsOf(fields[name]), ...value] : value;
    }
  }
  return fields;
}

/** The same for the same fields in any order. */
export const hashFields = (fields: Fields): string =>
  hashValue(Object.entries(fields).sort(([a], [b]) => compareText(a, b)));
