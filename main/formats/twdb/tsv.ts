import { UserError, unlessRefused } from '../../../shared/errors.ts';
import { decodeText } from '../text/decode.ts';
import { defaultCell, isFloat } from './cells.ts';
import { type Column, columnsOf, plainColumn } from './columns.ts';
import { LOC_TABLE } from './loc.ts';
import type { Definition, Rows } from './model.ts';
import { definitionsFor } from './table.ts';
import { type Sheet, splitSheet, type TextRow } from './tsv-rows.ts';

/** Enough of a file for `readTsvHeader`. */
export const TSV_HEADER_SIZE = 16 * 1024;
const HEADER_LINES = 2;
const TABLE_NAME = /^(?:\w+_tables|Loc|Loc PackedFile)$/;

export interface TsvHeader {
  /** `LOC_TABLE` for texts. */
  table: string;
  version: number;
  /** In the pack, with `/`. The legacy form names none. */
  path: string | null;
  columns: string[];
}

export interface Tsv extends Rows {
  /** Columns that the layout lacks. Their values are dropped. */
  unknown: string[];
  /** Columns that the file lacks. They get their defaults. */
  missing: string[];
  /** Columns that match only when letter case is ignored. */
  respelt: { written: string; name: string }[];
  quotes: Sheet['quotes'];
  /** Lines that were skipped as comments. */
  comments: number[];
  /** Numbers and truth values that were left blank. They get their defaults. */
  blanks: { line: number; column: string }[];
}

/** Without the empty cells that pad a row. */
const filledCells = ({ cells }: TextRow): string[] => cells.join('\t').trimEnd().split('\t');

function headerOf([first, second]: TextRow[]): TsvHeader | null {
  if (!first || !second) return null;
  // A spreadsheet may have split the second line at its semicolons, or moved it along with its column.
  const stated = second.cells.join('\t').trim();
  const isLegacy = !stated.startsWith('#');
  const parts = isLegacy ? first.cells : stated.slice(1).split(/[;\t]/);
  const [table = '', version = '', ...rest] = parts;
  if (!TABLE_NAME.test(table) || !/^-?\d+$/.test(version)) return null;
  return {
    table: table.endsWith('_tables') ? table : LOC_TABLE,
    version: Number(version),
    path: (!isLegacy && rest.join(';').replaceAll('\\', '/')) || null,
    columns: filledCells(isLegacy ? second : first),
  };
}

/** From the file or its start. Null for a TSV that is not one of RPFM's, such as a report. */
export function readTsvHeader(bytes: Buffer): TsvHeader | null {
  // A letter that is cut in half would make UTF-8 look like a code page.
  const end = bytes.length >= TSV_HEADER_SIZE ? bytes.lastIndexOf('\n', TSV_HEADER_SIZE) : -1;
  const text = decodeText(end < 0 ? bytes : bytes.subarray(0, end));
  const start = /^\s*(?:sep=.\s+)?.*\s+.*/.exec(text)?.[0] ?? '';
  return headerOf(unlessRefused(() => splitSheet(start).rows) ?? []);
}

/** In a table of one column, such a line is a row. */
function isComment(row: TextRow, { columns }: TsvHeader): boolean {
  const [first = ''] = row.cells;
  if (columns.length < 2 || !first.startsWith('#') || filledCells(row).length > 1) return false;
  return row.cells.length === 1 || first.startsWith('# ');
}

/** The line of each row. */
export function tsvRowLines(bytes: Buffer): number[] {
  const rows = unlessRefused(() => splitSheet(decodeText(bytes)).rows) ?? [];
  const header = headerOf(rows);
  return header ? rows.slice(HEADER_LINES).flatMap((row) => (isComment(row, header) ? [] : row.line)) : [];
}

/** Gives the function that writes a number of these columns with a decimal point. The other numbers settle `1,500`. */
function decimalReader(rows: TextRow[], columns: number[]): (text: string) => string {
  const hasComma = (text = ''): boolean => /^\s*[+-]?\d+,\d+(?:e[+-]?\d+)?\s*$/i.test(text);
  const mayBeThousands = (text = ''): boolean => /^\s*[+-]?[1-9]\d{0,2}[.,]\d{3}\s*$/.test(text);
  const usesCommas = rows.some(({ cells }) => columns.some((at) => hasComma(cells[at]) && !mayBeThousands(cells[at])));
  return (text) => {
    if (hasComma(text) !== usesCommas && mayBeThousands(text)) {
      throw new UserError(
        `"${text}" may be thousands or a fraction; write it with no separator, or with four decimals`,
      );
    }
    return usesCommas && hasComma(text) ? text.replace(',', '.') : text;
  };
}

/** By name, as the order is seldom the binary's. Older files have a colour's three parts as columns. */
function matchColumns(names: string[], definition: Definition) {
  const usual = columnsOf(definition.fields);
  const known = [...usual, ...definition.fields.map(plainColumn)];
  const columns = names.map(
    (name): Column | undefined =>
      known.find((it) => it.name === name) ?? known.find((it) => it.name.toLowerCase() === name.trim().toLowerCase()),
  );
  const filled = new Set(columns.flatMap((column) => column?.positions ?? []));
  const missing = usual.filter(({ positions }) => positions.some((position) => !filled.has(position)));
  return { definition, columns, missing, unknown: names.filter((_, index) => !columns[index]) };
}

export function readTsv(bytes: Buffer, definitionsOf: (table: string) => Definition[]): Tsv {
  const sheet = splitSheet(decodeText(bytes));
  const header = headerOf(sheet.rows);
  if (!header) throw new UserError('its second line must name the table, as "#name_tables;version;path"', { line: 2 });
  const names = header.columns;
  const [{ definition, columns, missing, unknown }] = definitionsFor(header.version, definitionsOf(header.table))
    .map((candidate) => matchColumns(names, candidate))
    .sort((a, b) => a.missing.length + a.unknown.length - b.missing.length - b.unknown.length) as [
    ReturnType<typeof matchColumns>,
  ];
  const twice = columns.find((column, index) => column && columns.indexOf(column) < index);
  if (twice) throw new UserError(`the column ${twice.name} is there twice`, { line: 1 });

  const defaults = definition.fields.map(defaultCell);
  const types = columns.map((column) => definition.fields[column?.positions[0] ?? -1]?.type ?? 'StringU8');
  const isText = types.map((type) => type.includes('String'));
  const isDecimal = types.map((type, at) => isFloat(type) && columns[at]?.positions.length === 1);
  const body = sheet.rows.slice(HEADER_LINES);
  const withPoint = decimalReader(
    body,
    isDecimal.flatMap((is, at) => (is ? at : [])),
  );
  const blanks: Tsv['blanks'] = [];

  const rowOf = ({ cells, line }: TextRow): Rows['rows'][number] => {
    const misfit = () =>
      new UserError(`this row has ${cells.length} cells, but the header names ${names.length} columns`);
    if (cells.length > names.length && cells.slice(names.length).some((cell) => cell.trim())) throw misfit();
    const row = defaults.slice();
    for (const [index, column] of columns.entries()) {
      const text = cells[index] ?? '';
      if (!column) continue;
      if (isText[index] || text.trim()) column.fill(row, isDecimal[index] ? withPoint(text) : text);
      // A text's last column has no effect, so its row is whole without it.
      else if (cells.length < names.length - Number(header.table === LOC_TABLE)) throw misfit();
      else blanks.push({ line, column: column.name });
    }
    return row;
  };
  const rows: Rows['rows'] = [];
  const comments: number[] = [];
  for (const row of body) {
    try {
      if (isComment(row, header)) comments.push(row.line);
      else rows.push(rowOf(row));
    } catch (error) {
      throw error instanceof UserError ? new UserError(error.data.reason, { line: row.line }) : error;
    }
  }
  const respelt = names.flatMap((written, index) => {
    const name = columns[index]?.name ?? written;
    return name === written ? [] : [{ written, name }];
  });
  const { quotes } = sheet;
  return { definition, rows, unknown, missing: missing.map(({ name }) => name), respelt, quotes, comments, blanks };
}

/** With the key columns first. */
export function writeTsv(table: string, path: string, { definition, rows }: Rows): string {
  const isKey = ({ positions }: Column): number => Number(positions.some((it) => definition.keys.includes(it)));
  const columns = columnsOf(definition.fields).sort((a, b) => isKey(b) - isKey(a));
  return [
    columns.map(({ name }) => name),
    columns.map((_, index) => (index === 0 ? `#${table};${definition.version};${path}` : '')),
    ...rows.map((row) => columns.map((column) => column.text(row))),
  ]
    .map((cells) => `${cells.join('\t')}\n`)
    .join('');
}
