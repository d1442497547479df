import { chunksOf } from '../../formats/bytes.ts';
import type { Overwrites, Payload } from '../../games/contract/index.ts';
import { fileSource } from '../../platform/files.ts';
import { hashBytes, hashChunks, hashValue } from '../../platform/hash.ts';
import type { Content, ContentStore } from '../../store/contents.ts';

export function* overwritten({ base, edits }: Overwrites, contents: ContentStore): Generator<Buffer> {
  const pending = edits.toSorted((a, b) => a.offset - b.offset);
  let first = 0;
  let start = 0;
  for (const chunk of chunksOf(fileSource(contents.path(base), base.size))) {
    const end = start + chunk.length;
    for (let index = first, edit = pending[index]; edit && edit.offset < end; edit = pending[++index]) {
      const skipped = Math.max(0, start - edit.offset);
      chunk.set(edit.bytes.subarray(skipped, end - edit.offset), edit.offset + skipped - start);
      if (edit.offset + edit.bytes.length <= end) first = index + 1;
    }
    yield chunk;
    start = end;
  }
}

/**
 * A payload's hash and size, without storing it. The hash of an edited archive is cached, as it is slow to work out.
 */
export function contentOfPayload(payload: Payload, contents: ContentStore): Content {
  if (Buffer.isBuffer(payload)) return { hash: hashBytes(payload), size: payload.length };
  if (!('edits' in payload)) return { hash: payload.hash, size: payload.size };
  const { base, edits } = payload;
  const key = hashValue([
    base.hash,
    edits.map(({ offset }) => offset),
    hashBytes(Buffer.concat(edits.map(({ bytes }) => bytes))),
  ]);
  return { hash: contents.cached(key, () => hashChunks(overwritten(payload, contents))), size: base.size };
}
