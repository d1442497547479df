import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { STORED } from '../../formats/archive.ts';
import type { ArchiveOutput } from '../../games/contract/index.ts';
import { free } from '../../platform/memory.ts';
import { Contents } from '../../store/contents.ts';
import type { Context } from '../context.ts';
import { type Game, refOf } from '../game.ts';
import { batches } from '../pool/pool.ts';
import { type Outcome, type PlacedEntry, reuse, sizeOfWork, stepKey, type Work } from './cache.ts';
import { OldEntries } from './old-entries.ts';
import { Output } from './output.ts';
import { writerOf } from './parts.ts';
import { Rooms } from './rooms.ts';

/** Larger files are stored as they are, in pieces: compressing an entry needs all of it in memory. */
export const LARGEST_COMPRESSED_ENTRY = 64 * 1024 * 1024;

export interface WrittenEntry extends Outcome {
  work: Work;
  entry: PlacedEntry;
}

interface ArchiveJob {
  game: Game;
  dir: string;
  archive: ArchiveOutput;
  works: Work[];
  file: string;
  signal: AbortSignal;
  onDone(work: Work): void;
}

const isLarge = (work: Work): boolean => !work.step.compiler && sizeOfWork(work) > LARGEST_COMPRESSED_ENTRY;

interface ReadyEntry {
  outcome: Outcome;
  entry: Omit<PlacedEntry, 'offset'>;
  data: Uint8Array;
}

/** A worker gets only the steps whose inputs may have changed. The entries' data hold until `release`. */
async function prepare(
  { pool }: Context,
  { game, dir, archive, signal }: ArchiveJob,
  batch: Work[],
  old: OldEntries | null,
): Promise<{ ready: Map<Work, ReadyEntry>; release(): void }> {
  signal.throwIfAborted();
  const rooms = new Rooms();
  const ready = new Map<Work, ReadyEntry>();
  const reused = new Map(batch.map((work) => [work, old && reuse(game, work, archive)]));
  const doubtful = batch.filter((work) => !reused.get(work));
  let handedOver: ArrayBuffer | undefined;

  if (doubtful.length > 0) {
    const { writer, options } = archive;
    const works = doubtful.map((work) => (old ? work : { ...work, previous: undefined }));
    const input = { game: refOf(game), dir, writer, options, batch: works, room: rooms.take() };
    const encoded = await pool.run('encodeEntries', input, signal);
    ({ handedOver } = encoded);
    let at = 0;
    for (const [index, { entry, ...outcome }] of encoded.results.entries()) {
      const work = doubtful[index] as Work;
      if (!entry) reused.set(work, outcome);
      else ready.set(work, { outcome, entry, data: new Uint8Array(handedOver ?? input.room, at, entry.storedSize) });
      at += entry?.storedSize ?? 0;
    }
  }

  const kept = batch.filter((work) => !ready.has(work));
  const entries = kept.map(({ previous }) => previous?.entry as PlacedEntry);
  for (const [index, data] of ((await old?.read(entries, rooms)) ?? []).entries()) {
    const work = kept[index] as Work;
    ready.set(work, { outcome: reused.get(work) as Outcome, entry: entries[index] as PlacedEntry, data });
  }
  const release = (): void => {
    rooms.giveBack();
    if (handedOver) free(new Uint8Array(handedOver));
  };
  return { ready, release };
}

/** Workers encode batches side by side; the entries are written in the recipe's order, whichever finishes first. */
export async function writeArchive(context: Context, job: ArchiveJob): Promise<WrittenEntry[]> {
  const { game, dir, archive, signal } = job;
  const { pool } = context;
  const format = writerOf(game, archive.writer, archive.options);
  const layout = format.begin(job.works.map((work) => work.step.path));
  const written: WrittenEntry[] = [];
  const lastBuilt = job.works.find((work) => work.previous)?.previous?.content;
  await using old = lastBuilt ? await OldEntries.open(new Contents(context.home), lastBuilt) : null;
  await using handle = await open(job.file, 'w');
  const output = new Output(handle, layout.headSize);

  const appendLarge = async (work: Work): Promise<void> => {
    const size = sizeOfWork(work);
    const source = join(dir, work.step.inputs[0]);
    const crc = format.needsCrc ? await pool.run('crcOfFile', source, signal) : undefined;
    const entry = { path: work.step.path, method: STORED, size, storedSize: size, crc };
    const { before, after } = layout.add({ ...entry, modified: work.step.modified });
    output.add(before);
    const offset = output.position;
    await output.moveTo(offset + size);
    const inputHashes = [await pool.run('appendLargeEntry', { source, size, archive: job.file, offset }, signal)];
    output.add(after);
    const key = stepKey(game, work.step, archive, inputHashes);
    const reused = key === work.previous?.key;
    written.push({
      key,
      inputHashes,
      warnings: [],
      reused,
      work,
      entry: { ...entry, offset, hash: inputHashes[0] as string },
    });
  };

  const prepared = async (batch: Work[]) => (batch.some(isLarge) ? null : prepare(context, job, batch, old));

  for await (const [batch, small] of pool.inOrder(batches(job.works, sizeOfWork), prepared)) {
    for (const work of batch) {
      const ready = small?.ready.get(work);
      if (ready) {
        const { before, after } = layout.add({ ...ready.entry, modified: work.step.modified });
        output.add(before);
        written.push({ ...ready.outcome, work, entry: { ...ready.entry, offset: output.position } });
        output.add(ready.data);
        output.add(after);
      } else {
        await appendLarge(work);
      }
      job.onDone(work);
    }
    await output.flush();
    small?.release();
  }

  const { head, tail } = layout.finish();
  output.add(tail);
  await output.moveTo(0);
  output.add(head);
  await output.flush();
  return written;
}
