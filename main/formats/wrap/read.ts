import { isUtf8 } from 'node:buffer';
import { pipeline, Readable } from 'node:stream';
import { createInflate } from 'node:zlib';
import { toErrorData, UserError } from '../../../shared/errors.ts';
import type { Archive, ArchiveEntry, ArchiveReader } from '../archive.ts';
import { type ByteSource, CHUNK_SIZE, checkRange, chunksOf, cutShort, startsWith } from '../bytes.ts';
import { checkExpansion, decompress } from '../compression/codecs.ts';
import { decodeLegacy, WINDOWS_1252 } from '../text/legacy.ts';
import {
  type Generation,
  HEADER,
  HEADER_SIZE,
  isMisread,
  MAGIC,
  SLOT,
  SLOT_SIZE,
  slashed,
  type TextField,
  WRAP_TYPES,
  type WrapHeader,
} from './format.ts';
import { SMALLEST_COMPRESSED } from './write.ts';

export interface WrapSlot {
  slot: number;
  path: string;
  /** 0 for bytes kept as they are. */
  level: number;
  size: number;
  storedSize: number;
  /** Says nothing of the room that the entry really has. */
  reservedSize: number;
  offset: number;
}

export interface Wrap extends Archive {
  header: WrapHeader;
  entries: (ArchiveEntry & WrapSlot)[];
  /** Which engine's tools seem to have made it: the header does not say. */
  generation: Generation;
}

const MOST_SLOTS = 4_000_000;

/** What follows the NUL is leftover memory of the program that wrote it. */
function bytesIn(bytes: Buffer, { at, size }: TextField): Buffer {
  const field = bytes.subarray(at, at + size);
  return field.subarray(0, field.includes(0) ? field.indexOf(0) : size);
}

function textIn(bytes: Buffer, field: TextField): string {
  const text = bytesIn(bytes, field);
  return isUtf8(text) ? text.toString() : decodeLegacy(text, WINDOWS_1252);
}

/** A wrap that was made on Windows has its name in a code page that it does not state. */
export const isNameGuessed = (source: ByteSource): boolean =>
  !isUtf8(bytesIn(source.read(0, HEADER_SIZE), HEADER.name));

function damaged(path: string, cause: unknown): unknown {
  const { file, stack } = toErrorData(cause);
  // One that names a file is the system's, and says more than we can.
  return file && !stack ? cause : new UserError(`the entry ${path} is cut short or damaged; download the wrap again`);
}

function about<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw damaged(path, cause);
  }
}

async function* inflated(source: ByteSource, { path, offset, storedSize, size }: WrapSlot): AsyncGenerator<Buffer> {
  let done = 0;
  try {
    const stored = Readable.from(chunksOf(source, offset, storedSize), { objectMode: false });
    // A failure also ends the loop below.
    for await (const chunk of pipeline(stored, createInflate({ chunkSize: 256 * 1024 }), () => undefined)) {
      done += chunk.length;
      if (done > size) break;
      yield chunk;
    }
    if (done !== size) throw cutShort();
  } catch (cause) {
    throw damaged(path, cause);
  }
}

export function wrapEntry(source: ByteSource, slot: WrapSlot): ArchiveEntry & WrapSlot {
  const { path, level, size, storedSize, offset } = slot;
  const read = (): Buffer =>
    about(path, () => {
      const stored = source.read(offset, storedSize);
      return level === 0 ? stored : decompress('zlib', stored, size);
    });
  return {
    ...slot,
    details: { level, storedSize },
    read,
    chunks: () =>
      level === 0 ? chunksOf(source, offset, size) : size > CHUNK_SIZE ? inflated(source, slot) : [read()],
  };
}

function readHeader(bytes: Buffer): WrapHeader {
  const wrapVersion = bytes.readUInt16LE(HEADER.wrapVersion);
  if (wrapVersion !== 0) throw new UserError(`this wrap has the layout ${wrapVersion}, and only layout 0 is known`);
  const number = bytes.readUInt16LE(HEADER.type);
  const type = WRAP_TYPES[number - 1];
  if (!type) throw new UserError(`this wrap has the type ${number}, which is neither File nor Update`);
  const [name, base] = [textIn(bytes, HEADER.name), slashed(textIn(bytes, HEADER.base))];
  return { name, base, version: bytes.readUInt32LE(HEADER.version), type };
}

/** With paths as they are stored. */
function readSlots(source: ByteSource, count: number): WrapSlot[] {
  if (count > MOST_SLOTS) throw cutShort();
  const table = source.read(HEADER_SIZE, count * SLOT_SIZE);
  const slots: WrapSlot[] = [];
  for (let slot = 0; slot < count; slot++) {
    const bytes = table.subarray(slot * SLOT_SIZE, (slot + 1) * SLOT_SIZE);
    const path = textIn(bytes, SLOT.path);
    if (path === '') continue;
    const level = bytes.readUInt8(SLOT.level);
    const size = bytes.readUInt32LE(SLOT.size);
    const storedSize = bytes.readUInt32LE(SLOT.storedSize);
    const offset = bytes.readUInt32LE(SLOT.offset);
    about(path, () => {
      checkRange(source.size, offset, storedSize);
      checkExpansion('zlib', storedSize, size);
      const liesInTable = storedSize > 0 && offset < HEADER_SIZE + table.length;
      if (liesInTable || (level === 0 && size !== storedSize)) throw cutShort();
    });
    slots.push({ slot, path, level, size, storedSize, reservedSize: bytes.readUInt32LE(SLOT.reservedSize), offset });
  }
  return slots;
}

function generationOf(slots: WrapSlot[]): Generation {
  if (slots.some(({ level }) => level === 0)) return 'current';
  if (slots.some(({ path }) => path.includes('\\'))) return 'old';
  const isFlat = slots.every(({ path }) => !path.includes('/'));
  return isFlat && slots.some(({ size }) => size < SMALLEST_COMPRESSED) ? 'old' : 'current';
}

export const wrapReader: ArchiveReader<Wrap> = {
  format: 'wrap',
  recognises: (source) => startsWith(source, MAGIC),

  open(source) {
    if (!startsWith(source, MAGIC)) throw new UserError(source.size === 0 ? 'the file is empty' : 'this is not a wrap');
    const head = source.read(0, HEADER_SIZE);
    const header = readHeader(head);
    const slots = readSlots(source, head.readUInt32LE(HEADER.slots));
    const entries = slots.map((slot) => wrapEntry(source, { ...slot, path: slashed(slot.path) }));
    return {
      header,
      entries,
      generation: generationOf(slots),
      details: { ...header },
      warnings: entries
        .filter(isMisread)
        .map(({ path }) => `The current engine will misread ${path}: compressed, it is exactly as long as the file.`),
    };
  },
};
