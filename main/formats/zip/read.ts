import { pipeline, Readable } from 'node:stream';
import { crc32, createInflateRaw } from 'node:zlib';
import { orFault, UserError, unlessRefused } from '../../../shared/errors.ts';
import { type ArchiveEntry, type ArchiveReader, STORED } from '../archive.ts';
import { type ByteSource, CHUNK_SIZE, checkRange, chunksOf, cutShort, startsWith } from '../bytes.ts';
import { checkExpansion, decompress } from '../compression/codecs.ts';
import { millisecondsOf } from './dates.ts';
import { readDirectory, type ZipRecord } from './directory.ts';

const DEFLATE = 8;
const LOCAL_SIGNATURE = 0x04034b50;
const LOCAL_HEADER_SIZE = 30;
const INFLATED_CHUNK_SIZE = 1024 * 1024;
/** An entry, an empty zip, and the two marks of a zip that was set up for splitting. */
const OPENINGS = ['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08', 'PK00PK'];

export const zipReader: ArchiveReader = {
  format: 'zip',
  recognises: (source) => OPENINGS.some((opening) => startsWith(source, opening)),
  open(source) {
    const warnings: string[] = [];
    const records = readDirectory(source, (warning) => warnings.push(warning));
    return { details: {}, entries: records.map((record) => zipEntry(source, record)), warnings };
  },
};

/** Such a zip can be listed here but not read. Windows itself uses Deflate64 for large files. */
export function needsSevenZip(source: ByteSource): boolean {
  return !readDirectory(source).every(isReadable);
}

export const isReadable = ({ method }: ZipRecord): boolean => method === STORED || method === DEFLATE;

export function zipEntry(source: ByteSource, record: ZipRecord): ArchiveEntry {
  const { path, method, size, storedSize } = record;
  if (method === STORED && size !== storedSize) throw cutShort();
  if (method === DEFLATE) checkExpansion('deflate', storedSize, size);
  const read = () => {
    const stored = source.read(dataOffset(source, record), storedSize);
    const bytes = method === STORED ? stored : decompress('deflate', stored, size);
    if (crc32(bytes) !== record.crc) throw cutShort();
    return bytes;
  };
  const isSmall = Math.max(size, storedSize) <= CHUNK_SIZE;
  return {
    path,
    size,
    modified: millisecondsOf(record.dosTime),
    read,
    chunks: () => (isSmall ? [read()] : stream(source, record)),
  };
}

function dataOffset(source: ByteSource, { path, method, headerOffset, storedSize }: ZipRecord): number {
  if (method !== STORED && method !== DEFLATE) {
    throw new UserError(
      `"${path}" uses an unusual compression (method ${method}); unpack the zip yourself and add the folder`,
    );
  }
  const header = source.read(headerOffset, LOCAL_HEADER_SIZE);
  if (header.readUInt32LE(0) !== LOCAL_SIGNATURE) throw cutShort();
  const offset = headerOffset + LOCAL_HEADER_SIZE + header.readUInt16LE(26) + header.readUInt16LE(28);
  checkRange(source.size, offset, storedSize);
  return offset;
}

async function* stream(source: ByteSource, record: ZipRecord): AsyncGenerator<Buffer> {
  const stored = chunksOf(source, dataOffset(source, record), record.storedSize);
  let size = 0;
  let crc = 0;
  for await (const chunk of record.method === STORED ? stored : inflate(stored)) {
    size += chunk.length;
    if (size > record.size) throw cutShort();
    crc = crc32(chunk, crc);
    yield chunk;
  }
  if (size !== record.size || crc !== record.crc) throw cutShort();
}

async function* inflate(stored: Iterable<Buffer>): AsyncGenerator<Buffer> {
  const inflater = createInflateRaw({ chunkSize: INFLATED_CHUNK_SIZE });
  try {
    // A failure on either side also ends the iteration, so the callback has nothing to add.
    yield* pipeline(Readable.from(stored, { objectMode: false }), inflater, () => {});
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code?.startsWith('Z_') ? cutShort() : error;
  }
}

export function isEncryptedZip(source: ByteSource): boolean {
  const records = zipReader.recognises(source) && orFault(() => readDirectory(source));
  return records instanceof UserError && records.data.needsPassword === true;
}

export function linksInZip(source: ByteSource): string[] {
  const links: string[] = [];
  if (zipReader.recognises(source)) unlessRefused(() => readDirectory(source, (_, link) => link && links.push(link)));
  return links;
}
