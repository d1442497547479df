import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import { type ByteSource, bufferSource, checkRange, cutShort } from '../bytes.ts';
import { linkLeftOut, passwordRefused } from '../compression/refusals.ts';
import { checkEntryCount } from '../limits.ts';
import { decodeLegacy } from '../text/legacy.ts';
import { guessCodePage } from './code-page.ts';
import { findDirectory } from './end-record.ts';

export interface ZipRecord {
  path: string;
  method: number;
  crc: number;
  size: number;
  storedSize: number;
  headerOffset: number;
  /** Where its record in the central directory starts. */
  recordOffset: number;
  /** The raw `date << 16 | time`, which belongs to no time zone. */
  dosTime: number;
  isZip64: boolean;
  hasDataDescriptor: boolean;
}

const RECORD_SIGNATURE = 0x02014b50;
const RECORD_SIZE = 46;
const ENCRYPTED_FLAG = 0x0001;
const DATA_DESCRIPTOR_FLAG = 0x0008;
const UTF8_FLAG = 0x0800;
const ZIP64_FIELD = 0x0001;
const UNICODE_PATH_FIELD = 0x7075;
const IN_ZIP64_FIELD = 0xffffffff;
const DOS_FOLDER = 0x10;
const UNIX_HOSTS = [3, 19];
const UNIX_FOLDER = 0o04;
const UNIX_LINK = 0o12;

/** The files of the central directory. It is walked by its size, since the entry count wraps at 65,536 in real zips. */
export function readDirectory(source: ByteSource, warn?: (warning: string, link?: string) => void): ZipRecord[] {
  const { offset, size } = findDirectory(source);
  const directory = bufferSource(source.read(offset, size));
  const headers: { fixed: Buffer; name: Buffer | string; extra: Buffer; recordOffset: number }[] = [];
  for (let at = 0; at < size; ) {
    const fixed = directory.read(at, RECORD_SIZE);
    if (fixed.readUInt32LE(0) !== RECORD_SIGNATURE) throw cutShort();
    const name = directory.read(at + RECORD_SIZE, fixed.readUInt16LE(28));
    const extra = directory.read(at + RECORD_SIZE + name.length, fixed.readUInt16LE(30));
    const recordOffset = offset + at;
    at += RECORD_SIZE + name.length + extra.length + fixed.readUInt16LE(32);
    checkEntryCount(
      headers.push({ fixed, name: unicodeName(name, fixed.readUInt16LE(8), extra) ?? name, extra, recordOffset }),
    );
  }

  const unmarked = headers.flatMap(({ name }) => (typeof name === 'string' ? [] : [name]));
  const codePage = unmarked.length > 0 ? guessCodePage(unmarked) : '';
  if (unmarked[0]) {
    const example = decodeLegacy(unmarked[0], codePage);
    warn?.(
      `The zip does not say which code page its names are in. They were read as ${codePage}, which gives "${example}".`,
    );
  }
  const records: ZipRecord[] = [];
  let dataSize = 0;
  for (const { fixed, name, extra, recordOffset } of headers) {
    const record = readRecord(
      fixed,
      typeof name === 'string' ? name : decodeLegacy(name, codePage),
      extra,
      recordOffset,
    );
    if (!record) continue;
    if (unixTypeOf(fixed) === UNIX_LINK) {
      warn?.(linkLeftOut(record.path), record.path);
      continue;
    }
    checkRange(offset, record.headerOffset, record.storedSize);
    dataSize += record.storedSize;
    records.push(record);
  }
  // Entries that share their data could unpack to any size.
  if (dataSize > offset) throw cutShort();
  return records;
}

const unixTypeOf = (fixed: Buffer): number =>
  UNIX_HOSTS.includes(fixed.readUInt8(5)) ? fixed.readUInt32LE(38) >>> 28 : 0;

/** Null for a folder. */
function readRecord(fixed: Buffer, name: string, extra: Buffer, recordOffset: number): ZipRecord | null {
  const flags = fixed.readUInt16LE(8);
  // Only after decoding: in some code pages a backslash's byte is half of a letter.
  const path = name.replaceAll('\\', '/');

  const zip64 = extraField(extra, ZIP64_FIELD);
  let zip64At = 0;
  const wide = (at: number) => {
    const value = fixed.readUInt32LE(at);
    if (value !== IN_ZIP64_FIELD || !zip64) return value;
    checkRange(zip64.length, zip64At, 8);
    zip64At += 8;
    return Number(zip64.readBigUInt64LE(zip64At - 8));
  };
  const size = wide(24);
  const storedSize = wide(20);
  const headerOffset = wide(42);

  const markedAsFolder = unixTypeOf(fixed) === UNIX_FOLDER || (fixed.readUInt32LE(38) & DOS_FOLDER) !== 0;
  if (path.endsWith('/') || (markedAsFolder && size === 0)) return null;
  if (flags & ENCRYPTED_FLAG) throw passwordRefused();
  return {
    path,
    method: fixed.readUInt16LE(10),
    crc: fixed.readUInt32LE(16),
    size,
    storedSize,
    headerOffset,
    recordOffset,
    dosTime: fixed.readUInt32LE(12),
    isZip64: zip64 !== undefined,
    hasDataDescriptor: (flags & DATA_DESCRIPTOR_FLAG) !== 0,
  };
}

/** Null for a name in some code page. */
function unicodeName(name: Buffer, flags: number, extra: Buffer): string | null {
  const unicode = extraField(extra, UNICODE_PATH_FIELD);
  if (unicode && unicode.length > 5 && unicode[0] === 1 && unicode.readUInt32LE(1) === crc32(name)) {
    return unicode.toString('utf8', 5);
  }
  return flags & UTF8_FLAG || isUtf8(name) ? name.toString() : null;
}

function extraField(extra: Buffer, id: number): Buffer | undefined {
  for (let at = 0; at + 4 <= extra.length; ) {
    const end = at + 4 + extra.readUInt16LE(at + 2);
    if (extra.readUInt16LE(at) === id) return extra.subarray(at + 4, end);
    at = end;
  }
  return undefined;
}
