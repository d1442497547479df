import { xxh3 } from '@node-rs/xxhash';
import { CHUNK_SIZE } from '../formats/bytes.ts';

const digest = (input: Uint8Array | string): string => xxh3.xxh128(input).toString(16).padStart(32, '0');

/**
 * XXH3-128 of the bytes or, from one chunk up, of the chunks' digests. Stored files are named by it, so it must never
 * change. It is fast but not cryptographic, so it guards against accidents only.
 */
export class Hasher {
  private readonly digests: string[] = [];
  private rest: Buffer = Buffer.alloc(0);

  update(bytes: Buffer): this {
    let pending = this.rest.length > 0 ? Buffer.concat([this.rest, bytes]) : bytes;
    while (pending.length >= CHUNK_SIZE) {
      this.digests.push(digest(pending.subarray(0, CHUNK_SIZE)));
      pending = pending.subarray(CHUNK_SIZE);
    }
    this.rest = pending;
    return this;
  }

  digest(): string {
    const last = digest(this.rest);
    return this.digests.length === 0 ? last : digest(`${this.digests.join('')}${last}`);
  }
}

export const hashBytes = (bytes: Buffer): string => new Hasher().update(bytes).digest();

/** Sixteen hex digits. */
export const shortHash = (text: string): string => xxh3.xxh64(text).toString(16).padStart(16, '0');

export const hashValue = (value: unknown): string => digest(JSON.stringify(value));

export function hashChunks(chunks: Iterable<Buffer>): string {
  const hasher = new Hasher();
  for (const chunk of chunks) hasher.update(chunk);
  return hasher.digest();
}
