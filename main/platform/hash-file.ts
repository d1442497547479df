import { CHUNK_SIZE } from '../formats/bytes.ts';
import { fileSource, readInto } from './files.ts';
import { Hasher } from './hash.ts';

let readBuffer: Buffer | undefined;

/**
 * Reads through one reused buffer, as allocating costs more than reading. This is safe because the hasher holds on only
 * to a short piece, and only the last piece is short.
 */
export function hashFile(file: string): string {
  readBuffer ??= Buffer.allocUnsafeSlow(CHUNK_SIZE);
  const source = fileSource(file);
  const hasher = new Hasher();
  for (let at = 0; at < source.size; at += CHUNK_SIZE)
    hasher.update(readInto(file, readBuffer.subarray(0, Math.min(CHUNK_SIZE, source.size - at)), at));
  return hasher.digest();
}
