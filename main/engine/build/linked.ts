import { toErrorData } from '../../../shared/errors.ts';
import type { Build } from '../../../shared/model.ts';
import { type BuildReport, insertBuild, readBuildCache, readLatestBuild, saveBuildCache } from '../../store/builds.ts';
import type { Context } from '../context.ts';
import { exclusively } from '../exclusive.ts';
import { type Game, refOf } from '../game.ts';
import type { Progress } from '../jobs.ts';
import { findMod, type LibraryMod, libraryOf } from '../library/mods.ts';
import { addOrUpdateMod, registerPackage } from '../library/register.ts';
import { type BuiltPackage, buildPackage } from './build-package.ts';
import type { BuildCache } from './cache.ts';

/** Folders that we write to, and so never read as sources. */
export function outputFolders(context: Context, game: Game): string[] {
  const { dir, userDir } = context.added(game.id).setup;
  return [context.home, dir, ...(userDir ? [userDir] : [])];
}

const folderOf = (context: Context, game: Game, mod: LibraryMod) => ({
  game: refOf(game),
  dir: mod.source,
  ours: outputFolders(context, game),
  home: context.home,
  mod: mod.row,
});

export function saveBuild(
  context: Context,
  row: number,
  started: Pick<BuildReport, 'trigger' | 'startedAt'>,
  built: BuiltPackage,
): Build {
  saveBuildCache(context.db, row, built.cache);
  return insertBuild(context.db, row, {
    ...started,
    status: 'ok',
    durationMs: Date.now() - started.startedAt,
    files: built.steps,
    recompressed: built.remade,
    outputs: built.files.map(({ path, size }) => ({ path, size })),
    error: null,
    warnings: built.warnings,
  });
}

/** It is also true when the sources cannot be read or the last build failed, so that a build reports the error. */
export async function needsBuild(context: Context, game: Game, mod: LibraryMod): Promise<boolean> {
  if (readLatestBuild(context.db, mod.row)?.status === 'failed') return true;
  return context.pool.run('isSourceStale', folderOf(context, game, mod)).catch(() => true);
}

/** A failure is recorded and returned, and the mod keeps its last good package. Only a cancellation throws. */
export async function rebuild(
  context: Context,
  game: Game,
  mod: LibraryMod,
  trigger: Build['trigger'],
  progress: Progress,
): Promise<Build> {
  const { db, pool } = context;
  const started = { trigger, startedAt: Date.now() };
  try {
    progress.report(`Building ${mod.info.name}`, null, mod.id);
    const last = readLatestBuild(db, mod.row);
    const folder = folderOf(context, game, mod);
    const source = await pool.run(last?.status === 'ok' ? 'readTouchedSource' : 'readSource', folder, progress.signal);
    if (!source) {
      const durationMs = Date.now() - started.startedAt;
      const { files, outputs, warnings } = last as Build;
      const report = { files, recompressed: 0, outputs, error: null, warnings };
      return db.withoutFlush(() => insertBuild(db, mod.row, { ...started, status: 'ok', durationMs, ...report }));
    }
    const cache = readBuildCache<BuildCache>(db, mod.row);
    const built = await buildPackage(context, game, source, { cache, mod: mod.id, progress });
    const stored = await registerPackage(context, game, built, { replaces: mod, progress });
    return db.transaction(() => {
      addOrUpdateMod(db, game, { kind: 'linked', source: mod.source, package: stored, info: built.info }, mod);
      return saveBuild(context, mod.row, started, built);
    });
  } catch (failure) {
    const error = toErrorData(failure);
    const cancelled = error.code === 'cancelled';
    const build = insertBuild(db, mod.row, {
      ...started,
      status: cancelled ? 'cancelled' : 'failed',
      durationMs: Date.now() - started.startedAt,
      files: 0,
      recompressed: 0,
      outputs: [],
      error: cancelled ? null : error,
      warnings: [],
    });
    if (cancelled) throw failure;
    return build;
  } finally {
    context.changed(game);
  }
}

export const linkedMods = (context: Context, game: Game): LibraryMod[] =>
  libraryOf(context, game).filter((mod) => mod.kind === 'linked');

export async function staleMods(context: Context, game: Game): Promise<LibraryMod[]> {
  const enabled = linkedMods(context, game).filter((mod) => mod.enabled);
  const stale = await Promise.all(enabled.map((mod) => needsBuild(context, game, mod)));
  return enabled.filter((_, index) => stale[index]);
}

/** Rebuilds the enabled linked mods whose sources have changed. The caller holds the lock. */
export async function rebuildStale(
  context: Context,
  game: Game,
  trigger: Build['trigger'],
  progress: Progress,
): Promise<Build[]> {
  const builds: Build[] = [];
  for (const mod of await staleMods(context, game)) builds.push(await rebuild(context, game, mod, trigger, progress));
  return builds;
}

export function buildMods(context: Context, game: Game, names?: string[]): Promise<Build[]> {
  return exclusively(context, game, 'Building', async (progress) => {
    const linked = linkedMods(context, game);
    const builds: Build[] = [];
    for (const mod of names?.map((name) => findMod(linked, name, 'linked mod')) ?? linked) {
      builds.push(await rebuild(context, game, mod, 'manual', progress));
    }
    return builds;
  });
}
