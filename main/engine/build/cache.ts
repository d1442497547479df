// The build cache. A recipe is a list of steps, and each step has a key: a hash of the step and of its inputs' content.
// A step whose key is the same as in the last build is not run again. Its result is taken from that build's output, so
// the cache holds only keys and offsets. To avoid reading every input, a file's hash is trusted for as long as its
// stamp (size, times and inode) stays the same.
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

/** What a step made in the last build, and where in the store that is. */
export interface StepResult {
  key: string;
  warnings: Finding[];
  /** The file itself, or the archive that holds the entry. */
  content: Content;
  entry?: EntryInArchive;
}

export interface BuildCache {
  recipe: string;
  /** A hash of all the source files' stamps. Null if any file was too new to have one. */
  stamps: string | null;
  inputs: [path: string, stamp: string, hash: string][];
  made: [stepId: string, StepResult][];
}

export interface StepInput {
  path: string;
  size: number;
  /** Null when the cache cannot vouch for the file, so that it must be read. */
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

/** The last build's outcome for this step, if its inputs had these hashes. Null means that the step must run. */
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

/**
 * Returns a function that pairs steps with what the last build knows of them. Pass `archive` for an archive's entries.
 */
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

/** Every source file that a build reads. One that several steps read is there several times. */
export const inputsOf = ({ files, archives }: Recipe): string[] =>
  [...files, ...archives.flatMap(({ entries }) => entries)].flatMap((step) => step.inputs);
