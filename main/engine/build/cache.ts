import type { Finding } from '../../../shared/model.ts';
import type { EncodedEntry } from '../../formats/archive.ts';
import type { ArchiveOutput, Recipe, Step } from '../../games/contract/index.ts';
import { hashValue } from '../../platform/hash.ts';
import type { WalkedFile } from '../../platform/walk.ts';
import type { Content } from '../../store/contents.ts';
import type { Game } from '../game.ts';

/** A folder, as it was when its recipe was read. */
export interface Source {
  dir: string;
  recipe: Recipe;
  files: WalkedFile[];
}

export type EntryInArchive = EncodedEntry & { offset: number; hash: string };

/** Where a step's result lies. The last output is the cache: it needs no room of its own and cannot outgrow it. */
export interface StepResult {
  key: string;
  warnings: Finding[];
  /** The file itself, or the archive that holds the entry. */
  content: Content;
  entry?: EntryInArchive;
}

export interface BuildCache {
  recipe: string;
  /** Of every file's stamp; null while one is too fresh to trust. */
  stamps: string | null;
  inputs: [path: string, stamp: string, hash: string][];
  made: [stepId: string, StepResult][];
}

export interface StepInput {
  path: string;
  size: number;
  /** Null when the file must be read to know. */
  hash: string | null;
}

/** A step, with all that the last build knows about it. */
export interface PlannedStep {
  id: string;
  step: Step;
  inputs: StepInput[];
  previous?: StepResult;
}

export interface StepOutcome {
  key: string;
  inputHashes: string[];
  warnings: Finding[];
  reused: boolean;
}

export const stampsHash = (game: Game, files: WalkedFile[]): string | null =>
  files.every(({ stamp }) => stamp)
    ? hashValue([game.build.version, files.map(({ path, stamp }) => `${path} ${stamp}`).join()])
    : null;

export const recipeHash = (game: Game, recipe: Recipe): string => hashValue([game.build.version, recipe]);

export type Encoding = Pick<ArchiveOutput, 'writer' | 'options'>;

/** An entry's date goes into its header, not its data, so a touched file is not compressed again. */
export const stepKey = (game: Game, step: Step, encoding: Encoding | null, inputHashes: string[]): string =>
  hashValue([game.build.version, { ...step, modified: undefined }, encoding?.writer, encoding?.options, inputHashes]);

/** Null unless the last result was made from inputs with these hashes. */
export function reusedOutcome(
  game: Game,
  planned: PlannedStep,
  encoding: Encoding | null,
  hashes?: string[],
): StepOutcome | null {
  const { step, inputs, previous } = planned;
  const inputHashes = hashes ?? inputs.map(({ hash }) => hash);
  if (!previous || !inputHashes.every((hash) => hash !== null)) return null;
  const { key, warnings } = previous;
  return key === stepKey(game, step, encoding, inputHashes) ? { key, inputHashes, warnings, reused: true } : null;
}

export const sizeOfInputs = (planned: PlannedStep): number =>
  planned.inputs.reduce((total, input) => total + input.size, 0);

/** Returns the function that pairs steps, of an archive or of none, with what can be reused for them. */
export function stepPlanner(
  source: Source,
  cache: BuildCache | null,
): (steps: Step[], archive?: ArchiveOutput) => PlannedStep[] {
  const known = new Map(cache?.inputs.map(([path, stamp, hash]) => [path, { stamp, hash }]));
  const made = new Map(cache?.made);
  const files = new Map(source.files.map((file) => [file.path, file]));
  const inputOf = (path: string): StepInput => {
    const file = files.get(path);
    const before = known.get(path);
    return { path, size: file?.size ?? 0, hash: before && before.stamp === file?.stamp ? before.hash : null };
  };
  return (steps, archive) =>
    steps.map((step) => {
      const id = `${archive?.path ?? ''}\n${step.path}`;
      return { id, step, inputs: step.inputs.map(inputOf), previous: made.get(id) };
    });
}
