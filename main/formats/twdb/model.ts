export const FIELD_TYPES = [
  'Boolean',
  'I16',
  'I32',
  'I64',
  'F32',
  'F64',
  'ColourRGB',
  'StringU8',
  'StringU16',
  'OptionalI16',
  'OptionalI32',
  'OptionalI64',
  'OptionalStringU8',
  'OptionalStringU16',
  'SequenceU16',
  'SequenceU32',
] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

export interface Field {
  name: string;
  type: FieldType;
  /** As text. */
  default?: string;
  /** The table is named in full, with `_tables`. */
  reference?: { table: string; column: string };
  /** Fields with one number are the red, green and blue of one colour. */
  colour?: number;
  /** Of a key column: its place in the developer's own tools, which is not always its place in the binary. */
  caOrder?: number;
  /** Of a sequence's rows. */
  fields?: Field[];
}

/** One version of a table's layout. Plain JSON. */
export interface Definition {
  version: number;
  /** In the binary's order. */
  fields: Field[];
  /** The positions of the fields that together identify a row. */
  keys: number[];
}

export type Cell = string | number | bigint | boolean | Cell[][];

export interface Rows {
  definition: Definition;
  rows: Cell[][];
}
