import { blameFile, UserError } from '../../../../shared/errors.ts';
import type { CsvRow } from '../../csv/csv.ts';
import { sniffText } from '../../text/decode.ts';
import {
  advance,
  COLUMN_SIZE,
  COLUMN_TYPES,
  type ColumnType,
  POINTER_SIZE,
  sum,
  U32_MAX,
  zeroEnded,
} from '../format.ts';
import { guidOf } from '../guid.ts';
import { type AssetBody, type AssetRequest, type Draft, type GuidUse, storeGuid } from '../write/draft.ts';
import { KEEP } from '../write/pages.ts';
import { readSheet } from './table-sheet.ts';

interface Column {
  name: string;
  type: ColumnType;
}

const NAMES_FIRST = 'the first row should name every column, with no title above it';
const STRING_TYPE = COLUMN_TYPES[4];
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?f?$/i;
const SPECIAL_FLOATS = new Map([
  ['nan', Number.NaN],
  ['inf', Infinity],
  ['-inf', -Infinity],
]);
const EXAMPLES: Record<string, string> = {
  bool: 'true or false',
  int: 'a 32-bit whole number',
  float: 'a number',
  vector: '"<x,y,z>"',
};

export function addTable(draft: Draft, asset: AssetRequest): AssetBody | null {
  const file = draft.fileOf(asset.path, '.csv');
  const { text, guessed } = sniffText(draft.inputs.read(file));
  const warn = (message: string, line?: number) => draft.warnings.push({ message, file, line });
  const isOld = draft.map.dialect === 'old';
  if (guessed) warn('the file is not UTF-8 and was read as Windows-1252, so letters outside ASCII may be wrong');
  return blameFile(file, () => {
    const [names, ...rows] = readSheet(text, warn);
    const types = rows.pop();
    if (!names || !types || rows.length === 0) {
      const reason = 'a table needs a row of names, at least one row of values, and a last row of types';
      if (!isOld) throw new UserError(reason);
      warn(`"${asset.path}" is left out: ${reason}`);
      return null;
    }
    const padded = names.cells.find((name) => name !== name.trim());
    if (padded) warn(`the spaces in "${padded}" are part of the column's name, as they are of any text`, names.line);
    if (names.cells.includes('')) warn(`a column has no name; ${NAMES_FIRST}`, names.line);
    const columns = types.cells.map((given, index): Column => {
      const name = names.cells[index] ?? '';
      const bare = given.trim().toLowerCase().replace('assetno', 'asset_no');
      const type = COLUMN_TYPES.find((candidate) => candidate.name === bare);
      if (type) return { name, type };
      const reason = `column "${name}" has the unknown type "${given}"`;
      if (isOld) warn(`${reason}, and is read as string`, types.line);
      else {
        const hint = `the last row gives each as ${COLUMN_TYPES.map((known) => known.name).join(', ')}`;
        throw new UserError(`${reason}; ${hint}`, { line: types.line });
      }
      return { name, type: STRING_TYPE };
    });
    return placeTable(draft, columns, rows);
  });
}

function placeTable({ map, pages }: Draft, columns: Column[], rows: CsvRow[]): AssetBody {
  const cellsOf = (wanted: (type: ColumnType) => boolean) =>
    columns.flatMap(({ type }, index) => (wanted(type) ? rows.map(({ cells }) => cells[index] ?? '') : []));
  const textSize = (texts: string[]) => sum(texts.map((text) => Buffer.byteLength(text) + 1));
  // RePak rounds with a mask even for the vector's 12, which is no power of two.
  const mask = columns.reduce((largest, { type }) => Math.max(largest, type.alignment), 1) - 1;
  const namesSize = textSize(columns.map(({ name }) => name));
  const stride = sum(columns.map(({ type }) => type.size));
  let nameAt = columns.length * COLUMN_SIZE;
  let guidAt = nameAt + ((namesSize + mask) & ~mask);
  const rowsAt = guidAt + cellsOf((type) => type.name === 'asset').filter(Boolean).length * 8;
  let textAt = rowsAt + rows.length * stride;

  const version = map.version === 7 ? 0 : 1;
  const header = pages.lump(32 + version * 8, KEEP.header, 8);
  const data = pages.lump(textAt + textSize(cellsOf((type) => type.size === POINTER_SIZE)), KEEP.data, 8);
  header.bytes.writeUInt32LE(columns.length);
  header.bytes.writeUInt32LE(rows.length, 4);
  header.bytes.writeUInt32LE(stride, 0x18 + version * 8);
  pages.point(header, 8, data);
  pages.point(header, 0x10, advance(data, rowsAt));

  let at = 0;
  for (const [index, { name, type }] of columns.entries()) {
    pages.point(data, index * COLUMN_SIZE, advance(data, nameAt));
    nameAt += zeroEnded(name).copy(data.bytes, nameAt);
    data.bytes.writeUInt32LE(COLUMN_TYPES.indexOf(type), index * COLUMN_SIZE + 8);
    data.bytes.writeUInt32LE(at, index * COLUMN_SIZE + 12);
    at += type.size;
  }
  const uses: GuidUse[] = [];
  at = rowsAt;
  for (const { cells, line } of rows) {
    for (const [index, { name, type }] of columns.entries()) {
      const cell = cells[index] ?? '';
      if (type.size === POINTER_SIZE) {
        pages.point(data, at, advance(data, textAt));
        textAt += data.bytes.write(cell, textAt) + 1;
      } else if (!writeValue(data.bytes, at, type, cell.trim().toLowerCase())) {
        const hint = columns.every((column) => column.name) ? '' : `; ${NAMES_FIRST}`;
        throw new UserError(`column "${name}" needs ${EXAMPLES[type.name]}, not "${cell}"${hint}`, { line });
      }
      if (type.name === 'asset' && cell) {
        uses.push(...storeGuid(data, guidAt, guidOf(cell)));
        guidAt += 8;
      }
      at += type.size;
    }
  }
  return { version, header, data: advance(data, rowsAt), uses };
}

/** False where the text is no value of the type. */
function writeValue(bytes: Buffer, at: number, type: ColumnType, text: string): boolean {
  if (type.name === 'bool') {
    bytes.writeUInt32LE(Number(text === 'true' || text === '1'), at);
    return ['true', 'false', '1', '0'].includes(text);
  }
  if (type.name === 'int') {
    const value = Number(text);
    bytes.writeInt32LE(value | 0, at);
    return /^[-+]?\d+$/.test(text) && value >= -(2 ** 31) && value <= U32_MAX;
  }
  const parts = type.name === 'float' ? [text] : (/^<([^<>]*)>$/.exec(text)?.[1]?.split(',') ?? []);
  if (parts.length * 4 !== type.size) return false;
  return parts.every((part, index) => {
    const digits = part.trim();
    const value = Math.fround(Number.parseFloat(digits));
    bytes.writeFloatLE(SPECIAL_FLOATS.get(digits) ?? value, at + index * 4);
    return SPECIAL_FLOATS.has(digits) || (DECIMAL.test(digits) && Number.isFinite(value));
  });
}
