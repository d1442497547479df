import { UserError } from '../../../shared/errors.ts';

export interface CsvRow {
  cells: string[];
  /** Where the row starts. */
  line: number;
}

/** Nothing is trimmed, and a blank line is a row of one empty cell. A quote is special only at a cell's start. */
export function parseCsv(text: string, separator = ','): CsvRow[] {
  const rows: CsvRow[] = [];
  const cellEnds = `${separator}\r\n`;
  let at = 0;
  let line = 1;

  function quoted(): string {
    let end = text.indexOf('"', at + 1);
    while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
    if (end < 0) throw new UserError('a quoted cell is never closed', { line });
    const cell = text.slice(at + 1, end).replaceAll('""', '"');
    line += cell.match(/\r\n?|\n/g)?.length ?? 0;
    at = end + 1;
    if (at < text.length && !cellEnds.includes(text.charAt(at))) {
      throw new UserError('text follows a closing quote; write a quote inside a cell as ""', { line });
    }
    return cell;
  }

  function plain(): string {
    const start = at;
    while (at < text.length && !cellEnds.includes(text.charAt(at))) at++;
    return text.slice(start, at);
  }

  for (; at < text.length; line++) {
    const row: CsvRow = { cells: [], line };
    do row.cells.push(text[at] === '"' ? quoted() : plain());
    while (text[at++] === separator);
    if (text[at - 1] === '\r' && text[at] === '\n') at++;
    rows.push(row);
  }
  return rows;
}

/** A row's only cell is quoted when empty, as other readers skip blank lines. */
export function formatCsv(rows: string[][]): string {
  const quote = (cell: string) => (/[",\r\n\uFEFF]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((cells) => `${cells.map(quote).join(',') || '""'}\n`).join('');
}
