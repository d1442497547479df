import { UserError } from '../../../../shared/errors.ts';
import { type CsvRow, parseCsv } from '../../csv/csv.ts';

type Warn = (message: string, line?: number) => void;

/** The line with which Excel can be told a file's separator. */
const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])/i;
const DECIMAL_COMMA = /^\s*[-+]?\d*,\d+(?:e[-+]?\d+)?\s*$/i;
const groupedBy = (mark: string): RegExp => new RegExp(`^\\s*[-+]?[1-9]\\d{0,2}[${mark}]\\d{3}\\s*$`);

const isEmpty = ({ cells }: CsvRow): boolean => cells.every((cell) => cell.trim() === '');

/** The last row holds only the names of types, so whatever stands between them is the separator. */
function separatorOf(text: string): string {
  const types = text.split(/[\r\n]+/).findLast((line) => /\w/.test(line)) ?? '';
  // A lone column shows no separator, and a comma in a number is then no end of a cell.
  return SEPARATOR_LINE.exec(text)?.[1] ?? /[,;\t]/.exec(types)?.[0] ?? (/float|vector/i.test(types) ? ';' : ',');
}

/** Where commas do not separate the cells, a spreadsheet may write them for decimal points. */
function mendDecimals(rows: CsvRow[], types: string[], separator: string, warn: Warn): void {
  const floats = rows.flatMap((row) =>
    types.flatMap((type, at) => (type === 'float' ? { row, at, text: row.cells[at] ?? '' } : [])),
  );
  const withComma = floats.filter(({ text }) => DECIMAL_COMMA.test(text));
  if (withComma.length === 0) return;
  const withPoint = floats.filter(({ text }) => text.includes('.'));
  const doubtful = withComma.find(({ text }) => groupedBy(',').test(text));
  const mixed = withPoint.length > 0 && (doubtful ?? withPoint.find(({ text }) => groupedBy('.').test(text)));
  if (mixed) {
    const reason = `numbers have both commas and points, so "${mixed.text}" may mean thousands; use only decimal points`;
    throw new UserError(reason, { line: mixed.row.line });
  }
  if (doubtful && (separator !== ';' || types.length === 1)) {
    warn(`the comma in "${doubtful.text}" is read as a decimal point, not as a mark of thousands`, doubtful.row.line);
  }
  for (const { row, at, text } of withComma) row.cells[at] = text.replace(',', '.');
}

/** A table's names, values and types, from a file as RePak takes it or as a spreadsheet saves it. */
export function readSheet(text: string, warn: Warn): CsvRow[] {
  const separator = separatorOf(text);
  const parsed = parseCsv(text.replace(SEPARATOR_LINE, ''), separator);
  const all = parsed.slice(
    parsed.findIndex((row) => !isEmpty(row)),
    parsed.findLastIndex((row) => !isEmpty(row)) + 1,
  );
  // Spreadsheets pad a table with empty columns.
  const width = all.reduce((widest, { cells }) => Math.max(widest, cells.findLastIndex(Boolean) + 1), 0);
  const named = Math.min(width, all[0]?.cells.length ?? 0);
  const types = (all.at(-1)?.cells.slice(0, named) ?? []).map((type) => type.trim().toLowerCase());
  const needsValues = types.some((type) => /^(bool|int|float|vector)$/.test(type));

  const rows = all.flatMap((row): CsvRow | [] => {
    const { cells, line } = row;
    // In a table of one column a blank line is a value.
    if (named > 1 && cells.length === 1 && isEmpty(row)) return [];
    if (needsValues && isEmpty(row)) {
      warn('this row is empty, and is left out', line);
      return [];
    }
    if (cells.length < named || cells.slice(named).some(Boolean))
      throw new UserError(`this row has ${cells.length} cells, and the first has ${named}`, { line });
    if (cells.some((cell) => cell.includes('\0'))) throw new UserError('a cell holds a NUL character', { line });
    return { cells: cells.slice(0, named), line };
  });
  if (separator !== ',') mendDecimals(rows.slice(1, -1), types, separator, warn);
  return rows;
}
