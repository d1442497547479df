import { UserError } from '../../../shared/errors.ts';

export interface TextRow {
  cells: string[];
  /** Where it starts. */
  line: number;
}

export interface Sheet {
  /** Without the blank ones. */
  rows: TextRow[];
  /** The first cell in a spreadsheet's quotes, of a file whose form leaves it open whether they belong to the text. */
  quotes: { line: number; undone: boolean } | null;
}

const QUOTED = /"([^"]*(?:""[^"]*)*)"/y;
const DOUBLED_QUOTES = /^"[^"]*(?:""[^"]*)+"$/;
/** Excel's own first line, which names the separator. */
const SEPARATOR_LINE = /^sep=.(?=\r?\n)/;

const isFilled = ({ cells }: TextRow): boolean => cells.some((cell) => cell.trim() !== '');

const plainRows = (text: string): TextRow[] =>
  text
    .split(/\r?\n/)
    .map((line, index) => ({ cells: line.split('\t'), line: index + 1 }))
    .filter(isFilled);

/** Reads as a spreadsheet does. `hasStrays` tells of a quote that no spreadsheet would have written. */
function spreadsheetRows(text: string, separator: string) {
  const plain = new RegExp(`[^${separator}\\n]*`, 'y');
  const rows: TextRow[] = [];
  const quoted: { cell: string; line: number }[] = [];
  let hasStrays = false;
  let at = 0;
  let line = 1;
  const nextCell = (): string => {
    QUOTED.lastIndex = plain.lastIndex = at;
    const inner = QUOTED.exec(text)?.[1];
    if (inner !== undefined && `${separator}\n`.includes(text.charAt(QUOTED.lastIndex))) {
      const cell = inner.replaceAll('""', '"');
      quoted.push({ cell, line });
      line += cell.split('\n').length - 1;
      at = QUOTED.lastIndex;
      return cell;
    }
    const cell = plain.exec(text)?.[0] ?? '';
    if (separator !== '\t' && cell.startsWith('"')) throw new UserError('a quoted cell is not closed', { line });
    hasStrays ||= cell.includes('"');
    at += cell.length;
    return cell;
  };
  for (; at < text.length; line++) {
    const row: TextRow = { cells: [], line };
    do row.cells.push(nextCell());
    while (text[at++] === separator);
    if (isFilled(row)) rows.push(row);
  }
  return { rows, quoted, hasStrays };
}

/** RPFM takes a quote for an ordinary character, so quotes are undone only in a file that RPFM would not have written. */
function tabbedSheet(text: string, hasWindowsLines: boolean): Sheet {
  const plain = plainRows(text);
  if (!text.includes('"')) return { rows: plain, quotes: null };
  const { rows, quoted, hasStrays } = spreadsheetRows(text, '\t');
  if (plain.slice(0, 2).some(({ cells }) => cells[0]?.startsWith('"'))) return { rows, quotes: null };

  const width = plain[0]?.cells.length ?? 0;
  const doubled = plain.find(({ cells }) => cells.some((cell) => DOUBLED_QUOTES.test(cell)));
  const hasCapitals = /\t(?:TRUE|FALSE)(?:\t|$)/m.test(text);
  // A quote that opens in one of RPFM's rows and closes in a later one would swallow tabs, or make a row too long.
  const couldBeSaved =
    !hasStrays && !quoted.some(({ cell }) => cell.includes('\t')) && rows.every(({ cells }) => cells.length <= width);
  const wasSaved =
    (width > 1 && quoted.some(({ cell }) => cell.includes('\n'))) ||
    (doubled ? hasCapitals || hasWindowsLines : hasCapitals && quoted.every(({ cell }) => /[,;]/.test(cell)));
  if (couldBeSaved && wasSaved && quoted[0]) return { rows, quotes: { line: quoted[0].line, undone: true } };
  return { rows: plain, quotes: doubled ? { line: doubled.line, undone: false } : null };
}

/** Splits a table as RPFM writes it, or as a spreadsheet saves it: with tabs, semicolons or commas. */
export function splitSheet(written: string): Sheet {
  const lineEnd = written.includes('\n') ? '\r\n' : '\r';
  const text = written.replace(SEPARATOR_LINE, '').replaceAll(lineEnd, '\n');
  const first = /\S.*/.exec(text)?.[0] ?? '';
  const separator = ['\t', ';', ','].find((it) => first.includes(it)) ?? '\t';
  if (separator === '\t') return tabbedSheet(text, written.includes('\r'));
  return { rows: spreadsheetRows(text, separator).rows, quotes: null };
}
