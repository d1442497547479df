import { type FileHandle, mkdir, open, rename } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import type { Finding } from '../../../shared/model.ts';
import { isAscii, LARGEST_WRAP } from '../../formats/wrap/format.ts';
import { tooLarge, wrapWriter } from '../../formats/wrap/write.ts';
import { isFolder } from '../../platform/files.ts';
import { stagingFor } from '../archives/staging.ts';
import { inFolder } from '../build/in-folder.ts';
import { LARGEST_COMPRESSED_ENTRY } from '../build/write-archive.ts';
import type { Progress } from '../jobs.ts';
import { batches, type Pool } from '../pool/pool.ts';
import { finding } from '../rules.ts';
import type { WrapItem, WrapJob } from './wrapper.task.ts';

/** Reports the share of the bytes that is done, after each batch. */
export function shareOf(items: WrapItem[], report: (share: number) => void): (batch: WrapItem[]) => void {
  const weight = (some: WrapItem[]): number => some.reduce((sum, { size }) => sum + size + 1024, 0);
  const total = weight(items);
  let done = 0;
  report(0);
  return (batch) => {
    done += weight(batch);
    report(done / total);
  };
}

async function writeAt(handle: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < bytes.length; ) {
    done += (await handle.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
  }
}

/** What is sure to be too large is refused before anything is written. */
function checkSizes(items: WrapItem[], level: number, headSize: number): void {
  let least = headSize;
  for (const { path, size } of items) {
    if (level === 0) least += size;
    if (Math.max(least, size) > LARGEST_WRAP) throw tooLarge(path);
  }
}

async function fill(pool: Pool, job: WrapJob, items: WrapItem[], target: string, progress: Progress): Promise<void> {
  const { signal } = progress;
  const layout = wrapWriter(job.options).begin(items.map(({ path }) => path));
  checkSizes(items, job.options.level, layout.headSize);
  const onDone = shareOf(items, (share) => progress.report(`Writing ${basename(job.file)}`, share));
  const encode = async (batch: WrapItem[]) =>
    batch.some(({ size }) => size > LARGEST_COMPRESSED_ENTRY)
      ? null
      : pool.run('encodeWrapItems', { ...job, batch }, signal);

  await using handle = await open(target, 'w');
  let offset = layout.headSize;
  for await (const [batch, encoded] of pool.inOrder(
    batches(items, ({ size }) => size),
    encode,
  )) {
    if (encoded) await writeAt(handle, encoded.data, offset);
    const item = batch[0] as WrapItem;
    const entries = encoded?.entries ?? [await pool.run('streamWrapItem', { ...job, item, target, offset }, signal)];
    for (const entry of entries) {
      layout.add(entry);
      offset += entry.storedSize;
    }
    onDone(batch);
  }
  await writeAt(handle, layout.finish().head, 0);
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
