import { mkdir, open, rename } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import type { Finding } from '../../../shared/model.ts';
import type { EncodedEntry } from '../../formats/archive.ts';
import { HEADER_SIZE, isAscii, LARGEST_WRAP, SLOT_SIZE } from '../../formats/wrap/format.ts';
import { tooLarge, wrapWriter } from '../../formats/wrap/write.ts';
import { isFolder } from '../../platform/files.ts';
import { stagingFor } from '../archives/staging.ts';
import { inFolder } from '../build/in-folder.ts';
import { progressOver } from '../build/progress.ts';
import { LARGEST_ENCODED_ENTRY, writeArchive } from '../build/write-archive.ts';
import type { Progress } from '../jobs.ts';
import type { Pool } from '../pool/pool.ts';
import { finding } from '../rules.ts';
import type { WrapItem, WrapJob } from './wrapper.task.ts';

/** What is sure to be too large is refused before anything is written. */
function checkSizes(items: WrapItem[], level: number, headSize: number): void {
  let least = headSize;
  for (const { path, size } of items) {
    if (level === 0) least += size;
    if (Math.max(least, size) > LARGEST_WRAP) throw tooLarge(path);
  }
}

export const sizeOfItem = ({ size }: WrapItem): number => size;

async function fill(pool: Pool, job: WrapJob, items: WrapItem[], target: string, progress: Progress): Promise<void> {
  const { signal } = progress;
  checkSizes(items, job.options.level, HEADER_SIZE + items.length * SLOT_SIZE);
  await writeArchive(pool, target, wrapWriter(job.options), {
    items,
    pathOf: ({ path }) => path,
    sizeOf: sizeOfItem,
    isLarge: ({ size }) => size > LARGEST_ENCODED_ENTRY,
    async encode(batch) {
      const { entries, data } = await pool.run('encodeWrapItems', { ...job, batch }, signal);
      let end = 0;
      const withData = (entry: EncodedEntry) => {
        end += entry.storedSize;
        return { entry, data: data.subarray(end - entry.storedSize, end) };
      };
      return { entries: entries.map(withData) };
    },
    writeLarge: (item, offset) => pool.run('streamWrapItem', { ...job, item, target, offset }, signal),
    onDone: progressOver(items, sizeOfItem, (share) => progress.report(`Writing ${basename(job.file)}`, share)),
  });
  // Flush it, as it is about to replace the earlier wrap.
  await using handle = await open(target, 'r+');
  await handle.sync();
}

function remarksOn({ folder, file }: WrapJob, items: WrapItem[]): Finding[] {
  const remarks = items
    .filter(({ path }) => !isAscii(path))
    .map(({ path }) =>
      finding('path-not-ascii', 'A game built for Windows may not find a name with letters outside ASCII.', {
        file: join(folder, path),
      }),
    );
  if (file.endsWith('.wrap')) return remarks;
  return [
    finding('wrap-extension', 'The engine may refuse a file whose name does not end in .wrap.', { file }),
    ...remarks,
  ];
}

/** The earlier wrap stays until the new one is whole. Returns the warnings. */
export async function writeWrap(pool: Pool, job: WrapJob, items: WrapItem[], progress: Progress): Promise<Finding[]> {
  const { folder, file } = job;
  if (isFolder(file)) throw new UserError('this is a folder; name the wrap to write', { file });
  await stagingFor(dirname(file), async (staging) => {
    const target = join(staging, 'wrap');
    await fill(pool, job, items, target, progress).catch((error) => Promise.reject(inFolder(folder, error)));
    progress.signal.throwIfAborted();
    await mkdir(dirname(file), { recursive: true });
    await rename(target, file);
  });
  return remarksOn(job, items);
}
