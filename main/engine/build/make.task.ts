import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { blameFile, UserError } from '../../../shared/errors.ts';
import { chunksOf } from '../../formats/bytes.ts';
import { fileSource, readIfItFits } from '../../platform/files.ts';
import { Hasher, hashBytes } from '../../platform/hash.ts';
import { free } from '../../platform/memory.ts';
import type { Content, ContentStore } from '../../store/contents.ts';
import { type Game, type GameRef, gameOf } from '../game.ts';
import { assemble } from './assemble.ts';
import { BATCH_BUFFER_SIZE } from './batch-buffers.ts';
import {
  type Encoding,
  type EntryInArchive,
  type PlannedStep,
  reusedOutcome,
  type StepInput,
  type StepOutcome,
  type StepResult,
  stepKey,
} from './cache.ts';
import { partOf, writerOf } from './parts.ts';

/** Runs one step. The bytes are null when the last build's result can be reused. */
function runStep(
  game: Game,
  planned: PlannedStep,
  encoding: Encoding | null,
  read: (input: StepInput) => Buffer,
): [StepOutcome, bytes: Buffer | null] {
  const { step } = planned;
  const unread = reusedOutcome(game, planned, encoding);
  if (unread) return [unread, null];

  const inputs = planned.inputs.map(read) as [Buffer, ...Buffer[]];
  const inputHashes = inputs.map(hashBytes);
  const untouched = reusedOutcome(game, planned, encoding, inputHashes);
  if (untouched) return [untouched, null];

  const compile = step.compiler && partOf(game.build.compilers, step.compiler);
  const { bytes, warnings } = compile
    ? blameFile(step.inputs[0], () => compile(inputs, step))
    : { bytes: inputs[0], warnings: [] };
  return [{ key: stepKey(game, step, encoding, inputHashes), inputHashes, warnings, reused: false }, bytes];
}

let readBuffer: Buffer | undefined;

/** Returns a reader that puts a batch's files into one reused buffer. The bytes are valid until the next batch. */
function batchReader(dir: string): (input: StepInput) => Buffer {
  readBuffer ??= Buffer.allocUnsafeSlow(BATCH_BUFFER_SIZE);
  let unused = readBuffer;
  return ({ path, size }) => {
    const file = join(dir, path);
    const bytes = size < unused.length ? readIfItFits(file, unused) : null;
    unused = unused.subarray(bytes?.length ?? 0);
    return bytes ?? readFileSync(file);
  };
}

interface Encoded {
  /** A result has no `entry` where the last build's entry can be reused. */
  results: (StepOutcome & { entry?: Omit<EntryInArchive, 'offset'> })[];
  /** Holds the entries' data, end to end, if they did not fit into the shared buffer. */
  transferred?: ArrayBuffer;
}

export function encodeEntries(
  input: Encoding & { game: GameRef; dir: string; batch: PlannedStep[]; buffer: SharedArrayBuffer },
): Encoded {
  const game = gameOf(input.game);
  const writer = writerOf(game, input.writer, input.options);
  const read = batchReader(input.dir);
  const pieces: Uint8Array[] = [];
  const plain: Buffer[] = [];
  const results = input.batch.map((planned) => {
    const { path, inputs, compiler } = planned.step;
    const [outcome, bytes] = runStep(game, planned, input, read);
    if (!bytes) return outcome;
    const { method, data } = blameFile(inputs[0], () => writer.encode(path, bytes));
    pieces.push(data);
    if (!compiler) plain.push(bytes);
    const hash = compiler ? hashBytes(bytes) : (outcome.inputHashes[0] as string);
    const crc = writer.needsCrc ? crc32(bytes) : undefined;
    return { ...outcome, entry: { path, method, size: bytes.length, storedSize: data.length, hash, crc } };
  });

  const size = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const transferred = size > BATCH_BUFFER_SIZE ? Buffer.allocUnsafeSlow(size).buffer : undefined;
  const joined = Buffer.from(transferred ?? input.buffer);
  let at = 0;
  // `copy` is used because it is faster than `set` when the target is shared memory.
  for (const piece of pieces) at += Buffer.prototype.copy.call(piece, joined, at);
  plain.forEach(free);
  return { results, transferred };
}

/** Copies a file too large to hold straight into the archive, and returns its hash. */
export function appendLargeEntry(input: { source: string; size: number; archive: string; offset: number }): string {
  const source = fileSource(input.source);
  if (source.size !== input.size) throw new UserError('it changed during the build', { file: input.source });
  const hasher = new Hasher();
  const handle = openSync(input.archive, 'r+');
  try {
    let position = input.offset;
    for (const chunk of chunksOf(source)) {
      hasher.update(chunk);
      for (let done = 0; done < chunk.length; ) done += writeSync(handle, chunk, done, undefined, position + done);
      position += chunk.length;
    }
  } finally {
    closeSync(handle);
  }
  return hasher.digest();
}

export function crcOfFile(file: string): number {
  let crc = 0;
  for (const chunk of chunksOf(fileSource(file))) crc = crc32(chunk, crc);
  return crc;
}

export function storeArchive(file: string, contents: ContentStore): Content {
  return contents.addByMoving(file);
}

export function storeFiles(
  input: { game: GameRef; dir: string; scratch: string; batch: PlannedStep[] },
  contents: ContentStore,
): (StepOutcome & { content: Content })[] {
  const game = gameOf(input.game);
  const compiled = (planned: PlannedStep): StepOutcome & { content: Content } => {
    const previous = planned.previous && contents.has(planned.previous.content) ? planned.previous : undefined;
    const [outcome, bytes] = runStep(game, { ...planned, previous }, null, ({ path }) =>
      readFileSync(join(input.dir, path)),
    );
    return { ...outcome, content: bytes ? contents.addBytes(bytes) : (previous as StepResult).content };
  };
  const copied = ({ step, inputs: [file], previous }: PlannedStep): StepOutcome & { content: Content } => {
    const known = file?.hash ? { hash: file.hash, size: file.size } : null;
    const content =
      known && contents.has(known) ? known : contents.addCopyOf(join(input.dir, step.inputs[0]), input.scratch);
    const key = stepKey(game, step, null, [content.hash]);
    return { key, inputHashes: [content.hash], warnings: [], reused: previous?.key === key, content };
  };
  return input.batch.map((planned) =>
    planned.step.assembler
      ? assemble(game, input, planned, contents)
      : planned.step.compiler
        ? compiled(planned)
        : copied(planned),
  );
}
