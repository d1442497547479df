import { join } from 'node:path';
import { STORED } from '../../formats/archive.ts';
import type { ArchiveOutput } from '../../games/contract/index.ts';
import { memoised } from '../../platform/memoised.ts';
import { free } from '../../platform/memory.ts';
import { Contents } from '../../store/contents.ts';
import type { Context } from '../context.ts';
import { type Game, refOf } from '../game.ts';
import { type Outcome, type PlacedEntry, reuse, sizeOfWork, stepKey, type Work } from './cache.ts';
import { OldEntries } from './old-entries.ts';
import { writerOf } from './parts.ts';
import { Rooms } from './rooms.ts';
import { LARGEST_ENCODED_ENTRY, writeArchive } from './write-archive.ts';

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

/** Makes one of a recipe's archives, taking over from the last build every entry whose inputs are the same. */
export async function buildArchive(context: Context, job: ArchiveJob): Promise<WrittenEntry[]> {
  const { game, dir, archive, works, file, signal, onDone } = job;
  const { pool } = context;
  const format = writerOf(game, archive.writer, archive.options);
  const lastBuilt = works.find((work) => work.previous)?.previous?.content;
  await using old = lastBuilt ? await OldEntries.open(new Contents(context.home), lastBuilt) : null;

  const outcomes = new Map<Work, Outcome>();
  const sourceOf = (work: Work): string => join(dir, work.step.inputs[0]);
  /** A large file is stored as it is. */
  const headerOf = memoised(async (work: Work) => {
    const size = sizeOfWork(work);
    const crc = format.needsCrc ? await pool.run('crcOfFile', sourceOf(work), signal) : undefined;
    return { path: work.step.path, method: STORED, size, storedSize: size, crc, modified: work.step.modified };
  });
  const written = await writeArchive(pool, file, format, {
    items: works,
    pathOf: (work) => work.step.path,
    sizeOf: sizeOfWork,
    isLarge: (work) => !work.step.compiler && sizeOfWork(work) > LARGEST_ENCODED_ENTRY,
    async encode(batch) {
      const { ready, release } = await prepare(context, job, batch, old);
      const entries = batch.map((work) => {
        const { outcome, entry, data } = ready.get(work) as ReadyEntry;
        outcomes.set(work, outcome);
        return { entry: { ...entry, modified: work.step.modified }, data };
      });
      return { entries, release };
    },
    headerOf,
    async writeLarge(work, offset) {
      const header = await headerOf(work);
      const hash = await pool.run(
        'appendLargeEntry',
        { source: sourceOf(work), size: header.size, archive: file, offset },
        signal,
      );
      const key = stepKey(game, work.step, archive, [hash]);
      outcomes.set(work, { key, inputHashes: [hash], warnings: [], reused: key === work.previous?.key });
      return { ...header, hash };
    },
    onDone,
  });
  return written.map(({ entry, offset }, index) => {
    const work = works[index] as Work;
    return { ...(outcomes.get(work) as Outcome), work, entry: { ...entry, offset } };
  });
}
