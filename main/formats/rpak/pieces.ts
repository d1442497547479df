import { blameFile } from '../../../shared/errors.ts';
import { type ByteSource, bufferSource } from '../bytes.ts';
import { alignUp, sum } from './format.ts';

/** A file is planned as a list of sources, none of which is read until its turn comes. */
export type Pieces = ByteSource[];

const BATCH_SIZE = 64 * 1024;

/** Small enough to be still in the processor's cache when it is written. */
const READ_SIZE = 1024 * 1024;

export const sizeOf = (pieces: Pieces): number => sum(pieces.map((piece) => piece.size));

export const zeros = (size: number): ByteSource => ({ size, read: (_, length) => Buffer.alloc(length) });

export const held = (...buffers: Buffer[]): Pieces => buffers.map(bufferSource);

export function padded(pieces: Pieces, alignment: number): Pieces {
  const size = sizeOf(pieces);
  return size % alignment ? [...pieces, zeros(alignUp(size, alignment) - size)] : pieces;
}

export function slice(source: ByteSource, start: number, size: number): ByteSource {
  return { size, read: (offset, length) => source.read(start + offset, length) };
}

/** Its errors name the file, however much later it is read. */
export function named(file: string, source: ByteSource): ByteSource {
  return { size: source.size, read: (offset, length) => blameFile(file, () => source.read(offset, length)) };
}

/** Large reads pass through uncopied; small ones are joined, to spare the writer a call for each. */
export function* chunksOfPieces(pieces: Pieces): Generator<Buffer> {
  let batch: Buffer[] = [];
  let batched = 0;
  for (const piece of pieces) {
    for (let at = 0; at < piece.size; at += READ_SIZE) {
      const chunk = piece.read(at, Math.min(READ_SIZE, piece.size - at));
      const isLarge = chunk.length >= BATCH_SIZE;
      if (batched > 0 && (isLarge || batched >= BATCH_SIZE)) {
        yield Buffer.concat(batch);
        batch = [];
        batched = 0;
      }
      if (isLarge) yield chunk;
      else {
        batch.push(chunk);
        batched += chunk.length;
      }
    }
  }
  if (batched > 0) yield Buffer.concat(batch);
}

export const joined = (pieces: Pieces): Buffer => Buffer.concat([...chunksOfPieces(pieces)]);

/** Up to `length` bytes, from the one piece that holds `offset`. */
export function peek(pieces: Pieces, offset: number, length: number): Buffer {
  let within = offset;
  for (const piece of pieces) {
    if (within < piece.size) return piece.read(within, Math.min(length, piece.size - within));
    within -= piece.size;
  }
  return Buffer.alloc(0);
}
