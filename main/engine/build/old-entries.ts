import { type FileHandle, open } from 'node:fs/promises';
import { cutShort } from '../../formats/bytes.ts';
import { type Content, type ContentStore, isSealed } from '../../store/contents.ts';
import { BATCH_BUFFER_SIZE, type BatchBuffers } from './batch-buffers.ts';
import type { EntryInArchive } from './cache.ts';

/** Entries this close together are read in one go, which is faster than skipping the header or padding between them. */
const LARGEST_GAP = 1024;

const endOf = ({ offset, storedSize }: EntryInArchive): number => offset + storedSize;

function adjacentRuns(entries: EntryInArchive[]): { start: number; end: number; entries: EntryInArchive[] }[] {
  const runs: ReturnType<typeof adjacentRuns> = [];
  for (const entry of entries) {
    const run = runs.at(-1);
    if (run && entry.offset >= run.end && entry.offset - run.end <= LARGEST_GAP) {
      run.entries.push(entry);
      run.end = endOf(entry);
    } else {
      runs.push({ start: entry.offset, end: endOf(entry), entries: [entry] });
    }
  }
  return runs;
}

/** The archive of the last build, whose entries are taken over still compressed. */
export class OldEntries {
  private readonly handle: FileHandle;

  private constructor(handle: FileHandle) {
    this.handle = handle;
  }

  /** Null when it is gone, or may have been changed. */
  static async open(contents: ContentStore, archive: Content): Promise<OldEntries | null> {
    const handle = await open(contents.path(archive)).catch(() => null);
    if (handle && isSealed(await handle.stat(), archive)) return new OldEntries(handle);
    await handle?.close();
    return null;
  }

  /** Reads each entry's data, still compressed. */
  async read(entries: EntryInArchive[], buffers: BatchBuffers): Promise<Uint8Array[]> {
    const runs = adjacentRuns(entries);
    const size = runs.reduce((total, { start, end }) => total + end - start, 0);
    const buffer =
      size > BATCH_BUFFER_SIZE || size === 0 ? Buffer.allocUnsafeSlow(size) : new Uint8Array(buffers.take());
    const data: Uint8Array[] = [];
    let at = 0;
    for (const { start, end, entries: run } of runs) {
      const bytes = buffer.subarray(at, at + end - start);
      at += bytes.length;
      for (let done = 0; done < bytes.length; ) {
        const { bytesRead } = await this.handle.read(bytes, done, bytes.length - done, start + done);
        if (bytesRead === 0) throw cutShort();
        done += bytesRead;
      }
      for (const entry of run) data.push(bytes.subarray(entry.offset - start, endOf(entry) - start));
    }
    return data;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.handle.close();
  }
}
