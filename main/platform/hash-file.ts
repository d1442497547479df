import { CHUNK_SIZE } from '../formats/bytes.ts';
import { fileSource, readInto } from './files.ts';
import { Hasher } from './hash.ts';

let readBuffer: Buffer | undefined;

/** Through one buffer, as fresh memory costs more than the reading. Only the last piece is short, so none is held. */
export function hashFile(file: string): string {
  readBuffer ??= Buffer.allocUnsafeSlow(CHUNK_SIZE);
  const source = fileSource(file);
  const hasher = new Hasher();
  for (let at = 0; at < source.size; at += CHUNK_SIZE)
    hasher.update(readInto(file, readBuffer.subarray(0, Math.min(CHUNK_SIZE, source.size - at)), at));
  return hasher.digest();
}
