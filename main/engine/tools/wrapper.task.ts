import { createWriteStream, readFileSync, truncateSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createDeflate } from 'node:zlib';
import { blameFile, inFile, UserError } from '../../../shared/errors.ts';
import { type EncodedEntry, STORED } from '../../formats/archive.ts';
import { type ByteSource, chunksOf } from '../../formats/bytes.ts';
import { isWorthDeflating } from '../../formats/compression/deflate.ts';
import { slashed } from '../../formats/wrap/format.ts';
import { type Wrap, type WrapSlot, wrapEntry, wrapReader } from '../../formats/wrap/read.ts';
import { type WrapOptions, wrapWriter } from '../../formats/wrap/write.ts';
import { fileSource, requireFolder } from '../../platform/files.ts';
import { walk } from '../../platform/walk.ts';

export interface WrapItem {
  /** In the folder. */
  path: string;
  size: number;
  /** Its entry in the earlier wrap: to compare it with, or to take over as it is. */
  earlier?: WrapSlot;
}

export interface WrapJob {
  folder: string;
  /** Where the wrap goes, and where the earlier one lies. */
  file: string;
  options: WrapOptions;
}

/** Every file, as the Wrapper takes them, but for the wrap itself and what an interrupted run left. */
export function listWrapItems({ folder, file }: { folder: string; file: string }): WrapItem[] {
  requireFolder(folder);
  const own = slashed(relative(folder, file));
  const skip = (path: string): boolean => path === own || /(^|\/)\.modwright-\w{6}$/.test(path);
  return walk(folder, skip).map(({ path, size }) => ({ path, size }));
}

export function describeWrap(
  file: string,
): Pick<Wrap, 'header' | 'generation'> & { slots: WrapSlot[]; remarks: string[] } {
  const { header, generation, entries, warnings = [] } = blameFile(file, () => wrapReader.open(fileSource(file)));
  const slots = entries.map(({ read, chunks, details, ...slot }) => slot);
  return { header, generation, slots, remarks: warnings };
}

async function isSame(source: ByteSource, wrap: ByteSource, earlier: WrapSlot): Promise<boolean> {
  if (source.size !== earlier.size) return false;
  let at = 0;
  try {
    for await (const chunk of wrapEntry(wrap, earlier).chunks()) {
      if (!chunk.equals(source.read(at, chunk.length))) return false;
      at += chunk.length;
    }
    return true;
  } catch (error) {
    // A damaged entry is mended by writing it anew.
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** The paths whose content is that of their earlier entries. */
export async function findUnchanged(input: { folder: string; file: string; batch: WrapItem[] }): Promise<string[]> {
  const wrap = fileSource(input.file);
  const same: string[] = [];
  for (const { path, earlier } of input.batch) {
    if (earlier && (await isSame(fileSource(join(input.folder, path)), wrap, earlier))) same.push(path);
  }
  return same;
}

const takenOver = (path: string, { level, size, storedSize }: WrapSlot): EncodedEntry => ({
  path,
  method: level,
  size,
  storedSize,
});

export function encodeWrapItems(input: WrapJob & { batch: WrapItem[] }): { entries: EncodedEntry[]; data: Uint8Array } {
  const writer = wrapWriter(input.options);
  const pieces: Buffer[] = [];
  const entries = input.batch.map(({ path, earlier }) => {
    if (earlier) {
      pieces.push(fileSource(input.file).read(earlier.offset, earlier.storedSize));
      return takenOver(path, earlier);
    }
    const bytes = readFileSync(join(input.folder, path));
    const { method, data } = writer.encode(path, bytes);
    pieces.push(data);
    return { path, method, size: bytes.length, storedSize: data.length };
  });
  return { entries, data: Buffer.concat(pieces) };
}

const SAMPLES = 16;
const SAMPLE_SIZE = 64 * 1024;

const shrinks = (source: ByteSource): boolean =>
  Array.from({ length: SAMPLES }, (_, at) => Math.floor((source.size / SAMPLES) * at)).some((offset) =>
    isWorthDeflating(source.read(offset, Math.min(SAMPLE_SIZE, source.size - offset))),
  );

/** For a file too large to hold: it goes straight to the end of `target`, which is at `offset`. */
export async function streamWrapItem(
  input: WrapJob & { item: WrapItem; target: string; offset: number },
): Promise<EncodedEntry> {
  const { item, target, offset } = input;
  const { path, earlier } = item;
  const { level, generation } = input.options;
  const append = async (chunks: Iterable<Buffer>, deflate?: number): Promise<number> => {
    truncateSync(target, offset);
    const from = Readable.from(chunks, { objectMode: false });
    const to = createWriteStream(target, { flags: 'r+', start: offset });
    if (deflate === undefined) await pipeline(from, to);
    else await pipeline(from, createDeflate({ level: deflate, chunkSize: 256 * 1024 }), to);
    return to.bytesWritten;
  };
  try {
    if (earlier) {
      await append(chunksOf(fileSource(input.file), earlier.offset, earlier.storedSize));
      return takenOver(path, earlier);
    }
    const source = fileSource(join(input.folder, path));
    const { size } = source;
    if (level > 0 && shrinks(source)) {
      const storedSize = await append(chunksOf(source), level);
      if (storedSize < size) return { path, method: level, size, storedSize };
    }
    return generation === 'old'
      ? { path, method: level, size, storedSize: await append(chunksOf(source), 0) }
      : { path, method: STORED, size, storedSize: await append(chunksOf(source)) };
  } catch (error) {
    throw inFile(path, error);
  }
}
