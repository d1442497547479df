import { isUtf8 } from 'node:buffer';
import { orFault, UserError } from '../../../shared/errors.ts';
import { LIMITS } from '../limits.ts';
import { decodeLegacy, encodeLegacy, isLegacyEncoding, WINDOWS_1252 } from './legacy.ts';

export interface TextFormat {
  /** `utf-8`, `utf-16le`, `utf-16be`, `utf-32le`, `utf-32be`, or a code page's name in lower case. */
  encoding: string;
  bom: boolean;
}

export interface SniffedText extends TextFormat {
  /** Without the byte order mark. */
  text: string;
  /** The bytes are not Unicode and do not say what they are, so letters outside ASCII may be wrong. */
  guessed: boolean;
}

/** UTF-32 comes first because its little-endian mark begins with that of UTF-16. */
const BYTE_ORDER_MARKS = new Map([
  ['utf-32le', Buffer.from([0xff, 0xfe, 0, 0])],
  ['utf-32be', Buffer.from([0, 0, 0xfe, 0xff])],
  ['utf-8', Buffer.from([0xef, 0xbb, 0xbf])],
  ['utf-16le', Buffer.from([0xff, 0xfe])],
  ['utf-16be', Buffer.from([0xfe, 0xff])],
]);
const SAMPLE_SIZE = 4096;

export function decodeText(bytes: Buffer): string {
  return sniffText(bytes).text;
}

/** For files of our own formats, whose names and paths would go wrong unseen if their code page were guessed. */
export function decodeUnicode(bytes: Buffer): string {
  const { text, guessed } = sniffText(bytes);
  if (guessed) throw new UserError('it is saved in an unknown code page; save it as UTF-8');
  return text;
}

export function sniffText(bytes: Buffer): SniffedText {
  if (bytes.length > LIMITS.textBytes) throw new UserError('it is too large to be read as text');
  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    if (mark.every((byte, index) => bytes[index] === byte)) {
      return { text: decodeAs(bytes.subarray(mark.length), encoding), encoding, bom: true, guessed: false };
    }
  }
  const known = unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : declaredEncoding(bytes));
  const encoding = known ?? WINDOWS_1252;
  return { text: decodeAs(bytes, encoding), encoding, bom: false, guessed: !known };
}

export function encodeText(text: string, { encoding, bom }: TextFormat): Buffer {
  const mark = BYTE_ORDER_MARKS.get(encoding);
  const bytes = encodeAs(text, encoding);
  if (mark) return bom ? Buffer.concat([mark, bytes]) : bytes;
  if (decodeAs(bytes, encoding) === text) return bytes;
  const lost = [...text].find((char) => decodeAs(encodeAs(char, encoding), encoding) !== char);
  throw new UserError(`the file's encoding, ${encoding}, cannot hold "${lost}"; save the file as UTF-8`);
}

function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding === 'utf-8') return bytes.toString('utf8');
  if (encoding === 'utf-16le') return bytes.toString('utf16le');
  if (encoding !== 'utf-16be') return decodeLegacy(bytes, encoding);
  const wholeUnits = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  return wholeUnits.swap16().toString('utf16le');
}

function encodeAs(text: string, encoding: string): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text, 'utf8');
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  return encodeLegacy(text, encoding);
}

/** In any language, spaces and punctuation leave zero bytes, all on the same side of each pair. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  // The last pair is no evidence: 8-bit text may end in a NUL.
  const end = Math.min(bytes.length - 2, SAMPLE_SIZE);
  let little = 0;
  let big = 0;
  for (let at = 0; at < end; at += 2) {
    if (bytes[at] && !bytes[at + 1]) little++;
    if (!bytes[at] && bytes[at + 1]) big++;
  }
  const prevails = (count: number, other: number) => count > 4 * other && count >= end / 40;
  if (prevails(little, big)) return 'utf-16le';
  return prevails(big, little) ? 'utf-16be' : undefined;
}

function declaredEncoding(bytes: Buffer): string | undefined {
  const declaration = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/.exec(bytes.toString('latin1', 0, 256));
  const name = declaration?.[1]?.toLowerCase();
  return name && isLegacyEncoding(name) ? name : undefined;
}

/** In some code pages half of a letter is a backslash or a quote, so a parser's own complaint would hide the cause. */
export function blameCodePage<Value>(bytes: Buffer, parse: () => Value): Value {
  const result = orFault(parse);
  if (!(result instanceof UserError)) return result;
  if (!sniffText(bytes).guessed) throw result;
  const { reason, line } = result.data;
  throw new UserError(`${reason}, perhaps because it is not UTF-8; save it as UTF-8`, { line: line ?? undefined });
}
