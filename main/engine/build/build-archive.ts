import { join } from 'node:path';
import { STORED } from '../../formats/archive.ts';
import type { ArchiveOutput } from '../../games/contract/index.ts';
import { memoised } from '../../platform/memoised.ts';
import { free } from '../../platform/memory.ts';
import { ContentStore } from '../../store/contents.ts';
import type { Context } from '../context.ts';
import { type Game, refOf } from '../game.ts';
import { BatchBuffers } from './batch-buffers.ts';
import {
  type EntryInArchive,
  type PlannedStep,
  reusedOutcome,
  type StepOutcome,
  sizeOfInputs,
  stepKey,
} from './cache.ts';
import { OldEntries } from './old-entries.ts';
import { writerOf } from './parts.ts';
import { LARGEST_ENCODED_ENTRY, writeArchive } from './write-archive.ts';

export interface WrittenEntry extends StepOutcome {
  planned: PlannedStep;
  entry: EntryInArchive;
}

interface ArchiveJob {
  game: Game;
  dir: string;
  archive: ArchiveOutput;
  plannedSteps: PlannedStep[];
  file: string;
  signal: AbortSignal;
  onDone(planned: PlannedStep): void;
}

interface ReadyEntry {
  outcome: StepOutcome;
  entry: Omit<EntryInArchive, 'offset'>;
  data: Uint8Array;
}

/**
 * Gets a batch's entries: unchanged ones from the old archive, and the rest from a worker. Their data is valid until
 * `release` is called.
 */
async function prepare(
  { pool }: Context,
  { game, dir, archive, signal }: ArchiveJob,
  batch: PlannedStep[],
  old: OldEntries | null,
): Promise<{ ready: Map<PlannedStep, ReadyEntry>; release(): void }> {
  signal.throwIfAborted();
  const buffers = new BatchBuffers();
  const ready = new Map<PlannedStep, ReadyEntry>();
  const reused = new Map(batch.map((planned) => [planned, old && reusedOutcome(game, planned, archive)]));
  const maybeChanged = batch.filter((planned) => !reused.get(planned));
  let transferred: ArrayBuffer | undefined;

  if (maybeChanged.length > 0) {
    const { writer, options } = archive;
    const plannedSteps = maybeChanged.map((planned) => (old ? planned : { ...planned, previous: undefined }));
    const input = { game: refOf(game), dir, writer, options, batch: plannedSteps, buffer: buffers.take() };
    const encoded = await pool.run('encodeEntries', input, signal);
    ({ transferred } = encoded);
    let at = 0;
    for (const [index, { entry, ...outcome }] of encoded.results.entries()) {
      const planned = maybeChanged[index] as PlannedStep;
      if (!entry) reused.set(planned, outcome);
      else
        ready.set(planned, { outcome, entry, data: new Uint8Array(transferred ?? input.buffer, at, entry.storedSize) });
      at += entry?.storedSize ?? 0;
    }
  }

  const kept = batch.filter((planned) => !ready.has(planned));
  const entries = kept.map(({ previous }) => previous?.entry as EntryInArchive);
  for (const [index, data] of ((await old?.read(entries, buffers)) ?? []).entries()) {
    const planned = kept[index] as PlannedStep;
    ready.set(planned, { outcome: reused.get(planned) as StepOutcome, entry: entries[index] as EntryInArchive, data });
  }
  const release = (): void => {
    buffers.releaseAll();
    if (transferred) free(new Uint8Array(transferred));
  };
  return { ready, release };
}

/** Builds one of a recipe's archives. Entries whose inputs are unchanged are copied from the last build. */
export async function buildArchive(context: Context, job: ArchiveJob): Promise<WrittenEntry[]> {
  const { game, dir, archive, plannedSteps, file, signal, onDone } = job;
  const { pool } = context;
  const format = writerOf(game, archive.writer, archive.options);
  const lastBuilt = plannedSteps.find((planned) => planned.previous)?.previous?.content;
  await using old = lastBuilt ? await OldEntries.open(new ContentStore(context.home), lastBuilt) : null;

  const outcomes = new Map<PlannedStep, StepOutcome>();
  const sourceOf = (planned: PlannedStep): string => join(dir, planned.step.inputs[0]);
  /** A large file is stored uncompressed, so its header is known before it is written. */
  const headerOf = memoised(async (planned: PlannedStep) => {
    const size = sizeOfInputs(planned);
    const crc = format.needsCrc ? await pool.run('crcOfFile', sourceOf(planned), signal) : undefined;
    return { path: planned.step.path, method: STORED, size, storedSize: size, crc, modified: planned.step.modified };
  });
  const written = await writeArchive(pool, file, format, {
    items: plannedSteps,
    pathOf: (planned) => planned.step.path,
    sizeOf: sizeOfInputs,
    isLarge: (planned) => !planned.step.compiler && sizeOfInputs(planned) > LARGEST_ENCODED_ENTRY,
    async encode(batch) {
      const { ready, release } = await prepare(context, job, batch, old);
      const entries = batch.map((planned) => {
        const { outcome, entry, data } = ready.get(planned) as ReadyEntry;
        outcomes.set(planned, outcome);
        return { entry: { ...entry, modified: planned.step.modified }, data };
      });
      return { entries, release };
    },
    headerOf,
    async writeLarge(planned, offset) {
      const header = await headerOf(planned);
      const hash = await pool.run(
        'appendLargeEntry',
        { source: sourceOf(planned), size: header.size, archive: file, offset },
        signal,
      );
      const key = stepKey(game, planned.step, archive, [hash]);
      outcomes.set(planned, { key, inputHashes: [hash], warnings: [], reused: key === planned.previous?.key });
      return { ...header, hash };
    },
    onDone,
  });
  return written.map(({ entry, offset }, index) => {
    const planned = plannedSteps[index] as PlannedStep;
    return { ...(outcomes.get(planned) as StepOutcome), planned, entry: { ...entry, offset } };
  });
}
