import { basename, join } from 'node:path';
import { requireFolder } from '../../platform/files.ts';
import { hashFile } from '../../platform/hash-file.ts';
import { memoised } from '../../platform/memoised.ts';
import { folderOf, liesIn } from '../../platform/paths.ts';
import { type WalkedFile, walk } from '../../platform/walk.ts';
import { readBuildCache, readBuildSummary, saveBuildStamps } from '../../store/builds.ts';
import type { ContentStore } from '../../store/contents.ts';
import { Database, libraryFile } from '../../store/database.ts';
import { folderTree } from '../disk.ts';
import { type Game, type GameRef, gameOf } from '../game.ts';
import {
  type BuildCache,
  type Encoding,
  type PlannedStep,
  recipeHash,
  reusedOutcome,
  type Source,
  stampsHash,
  stepPlanner,
} from './cache.ts';
import { sourceFilter } from './ignore.ts';
import { checkRecipePaths } from './recipe-paths.ts';

interface SourceFolder {
  game: GameRef;
  dir: string;
  /** Absolute folders that hold our own output. */
  ours: string[];
  name?: string;
}

const walkSource = ({ game, dir, ours }: SourceFolder): WalkedFile[] => {
  requireFolder(dir);
  return walk(dir, sourceFilter(gameOf(game).build, dir, ours));
};

function sourceFrom({ game, dir, name = basename(dir) }: SourceFolder, files: WalkedFile[]): Source {
  const recipe = gameOf(game).build.recipe(folderTree(dir, name, files));
  checkRecipePaths(recipe);
  return { dir, recipe, files };
}

export const readSource = (folder: SourceFolder): Source => sourceFrom(folder, walkSource(folder));

/**
 * Like `readSource`, but reuses the walk of an outer folder, in which the source lies at `where`. That walk has
 * already left out the clutter.
 */
export function sourceAmong(folder: SourceFolder, walked: WalkedFile[], where: string): Source {
  const skips = sourceFilter(gameOf(folder.game).build, folder.dir, folder.ours, () => false);
  const skipsFolder = memoised((path: string): boolean => path !== '' && (skipsFolder(folderOf(path)) || skips(path)));
  const files = walked
    .filter(({ path }) => liesIn(where, path))
    .map((file) => (where ? { ...file, path: file.path.slice(where.length + 1) } : file))
    .filter(({ path }) => !skipsFolder(folderOf(path)) && !skips(path));
  return sourceFrom(folder, files);
}

type LinkedFolder = SourceFolder & { home: string; mod: number };

function compareStamps(db: Database, folder: LinkedFolder, contents: ContentStore) {
  const summary = readBuildSummary(db, folder.mod);
  const files = walkSource(folder);
  const built = summary?.outputs.every((content) => contents.has(content)) ? summary : null;
  const stamps = stampsHash(gameOf(folder.game), files);
  return { files, stamps, built, isUntouched: stamps !== null && stamps === built?.stamps };
}

/** Null when no file has been touched since the last build, and its outputs are whole. */
export function readTouchedSource(folder: LinkedFolder, contents: ContentStore): Source | null {
  using db = new Database(libraryFile(folder.home));
  const { files, isUntouched } = compareStamps(db, folder, contents);
  return isUntouched ? null : sourceFrom(folder, files);
}

/** Reads only files whose stamps have changed, and compresses nothing. */
export function isSourceStale(folder: LinkedFolder, contents: ContentStore): boolean {
  const game = gameOf(folder.game);
  using db = new Database(libraryFile(folder.home));
  const { files, stamps, built, isUntouched } = compareStamps(db, folder, contents);
  if (!built || isUntouched) return !built;

  const source = sourceFrom(folder, files);
  const cache = readBuildCache<BuildCache>(db, folder.mod);
  if (cache?.recipe !== recipeHash(game, source.recipe) || hasChangedStep(game, source, cache)) return true;
  // The content is unchanged. Saving the new stamps lets the next check skip reading the files.
  db.withoutFlush(() => saveBuildStamps(db, folder.mod, built.package, stamps));
  return false;
}

function hasChangedStep(game: Game, source: Source, cache: BuildCache): boolean {
  const planSteps = stepPlanner(source, cache);
  const hasChanged = (planned: PlannedStep, encoding: Encoding | null): boolean => {
    const hashes = planned.inputs.map(({ path, hash }) => hash ?? hashFile(join(source.dir, path)));
    return !reusedOutcome(game, planned, encoding, hashes);
  };
  return (
    planSteps(source.recipe.files).some((planned) => hasChanged(planned, null)) ||
    source.recipe.archives.some((archive) =>
      planSteps(archive.entries, archive).some((planned) => hasChanged(planned, archive)),
    )
  );
}
