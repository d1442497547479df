import { UserError } from '../../../shared/errors.ts';
import type { Cell, Field, FieldType } from './model.ts';

const LONGEST_TEXT = 0xffff;
/** Spreadsheets may add decimals to a whole number. Three zeros could be thousands. */
const INTEGER = /^([+-]?\d{1,20})(?:[.,](?:00?|0000))?$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Excel writes them in its own language. */
const BOOLEANS = new Map([
  ...'true 1 wahr vrai verdadero verdadeiro vero waar prawda истина'.split(' ').map((word) => [word, true] as const),
  ...'false 0 falsch faux falso onwaar fałsz ложь'.split(' ').map((word) => [word, false] as const),
]);
/** As Rust and JavaScript spell them. */
const NOT_FINITE = /^(?:nan|[+-]?inf(?:inity)?)$/i;

export const isFloat = (type: FieldType): boolean => type === 'F32' || type === 'F64';

/** Text that `parseCell` turns back into the same value. */
export function cellText(type: FieldType, cell: Cell): string {
  if (typeof cell === 'string') return cell;
  if (type === 'ColourRGB') return (cell as number).toString(16).toUpperCase().padStart(6, '0');
  if (!Array.isArray(cell)) return String(cell);
  return JSON.stringify(cell, (_, value) => (typeof value === 'bigint' ? String(value) : value));
}

function parseNumber(type: FieldType, text: string): Cell | undefined {
  if (type === 'ColourRGB') return /^[\da-f]{1,8}$/i.test(text) ? Number.parseInt(text, 16) : undefined;
  if (isFloat(type)) {
    if (NOT_FINITE.test(text)) return Number(text.replace(/inf.*/i, 'Infinity'));
    if (!DECIMAL.test(text)) return undefined;
    return type === 'F32' ? Math.fround(Number(text)) : Number(text);
  }
  const whole = INTEGER.exec(text)?.[1];
  if (!whole) return undefined;
  const bits = Number(type.slice(-2));
  const value = BigInt(whole);
  return BigInt.asIntN(bits, value) !== value ? undefined : bits === 64 ? value : Number(value);
}

function expectation(type: FieldType): string {
  if (type === 'Boolean') return 'true or false';
  if (type === 'ColourRGB') return 'a colour as RRGGBB';
  return isFloat(type) ? 'a number' : `a whole number of ${type.slice(-2)} bits`;
}

export function parseCell({ name, type }: Field, text: string): Cell {
  if (type.includes('String')) {
    if ((type.endsWith('U8') ? Buffer.byteLength(text) : text.length) <= LONGEST_TEXT) return text;
    throw new UserError(`the text in ${name} is longer than the ${LONGEST_TEXT} that a table can hold`);
  }
  if (type.startsWith('Sequence')) throw new UserError(`${name} holds nested rows, which cannot be given as text`);
  const cell = type === 'Boolean' ? BOOLEANS.get(text.trim().toLowerCase()) : parseNumber(type, text.trim());
  if (cell === undefined) throw new UserError(`${name} must be ${expectation(type)}, not "${text.slice(0, 60)}"`);
  return cell;
}

/** What a row holds in a column that its source lacks. Some of a schema's defaults do not suit their type. */
export function defaultCell(field: Field): Cell {
  if (field.fields) return [];
  const blank = field.type.includes('String') ? '' : '0';
  try {
    return parseCell(field, field.default ?? blank);
  } catch {
    return parseCell(field, blank);
  }
}
