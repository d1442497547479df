// The patch is a mod that Modwright generates from the user's choices in conflicts, and deploys so that it wins against
// all others. It is built like any other mod, and again whenever the hash of its inputs changes.
import { constants } from 'node:fs';
import { copyFile, utimes } from 'node:fs/promises';
import { extname, parse } from 'node:path';
import type { Output } from '../../../shared/api.ts';
import { UserError } from '../../../shared/errors.ts';
import type { Conflict } from '../../../shared/model.ts';
import { PATCH_ID, PATCH_NAME } from '../../../shared/patch.ts';
import type { ModInfo } from '../../games/contract/index.ts';
import { hashValue } from '../../platform/hash.ts';
import { resolveInside } from '../../platform/paths.ts';
import { writeAtomically } from '../../platform/scratch.ts';
import { readClaimsOn } from '../../store/claims.ts';
import { ContentStore } from '../../store/contents.ts';
import { queueForCleanup, readPackageFiles, readPackageInfo } from '../../store/packages.ts';
import { readPatch, readResolutions, saveDisagreements, savePatch } from '../../store/resolutions.ts';
import { buildPackage } from '../build/build-package.ts';
import { baseStamp } from '../conflicts/base.ts';
import { computeConflictsSync } from '../conflicts/list.ts';
import { modSetOf } from '../conflicts/mod-set.ts';
import type { ModSet } from '../conflicts/record-lookup.ts';
import { slotOf } from '../conflicts/slot.ts';
import type { Context } from '../context.ts';
import type { ModToDeploy } from '../deploy/wanted.ts';
import { exclusively } from '../exclusive.ts';
import type { Game } from '../game.ts';
import type { Progress } from '../jobs.ts';
import { registerPackage } from '../library/register.ts';
import { activeChoice, keepsBoth } from './apply-choice.ts';

const NOTHING = '';

interface Wanted {
  modSet: ModSet;
  conflicts: Conflict[];
  /** A hash of all that the patch is made from. */
  inputs: string;
}

function wantedPatch(context: Context, game: Game): Wanted {
  const modSet = modSetOf(context, game);
  const hasChoices = readResolutions(context.db, game.id).size > 0;
  const conflicts = (hasChoices ? computeConflictsSync(context, game) : []).flatMap(({ conflict }) =>
    conflict.resolution ? [conflict] : [],
  );
  if (!conflicts.some((it) => activeChoice(it) || keepsBoth(it))) return { modSet, conflicts, inputs: NOTHING };

  // A companion record may come from a mod that is in none of these conflicts.
  const companions = conflicts
    .flatMap((conflict) => game.records?.companion?.(conflict) ?? [])
    .flatMap(({ kind, key }) => readClaimsOn(context.db, slotOf(game, kind, key)));
  const involved = new Set([...conflicts.flatMap(({ mods }) => mods), ...companions.map((claim) => claim.package)]);
  // Resolving a duplicate can involve any mod's rows, so every mod then counts as an input.
  const hasDuplicate = conflicts.some(({ duplicate }) => duplicate);
  const packages = modSet.mods
    .filter((mod) => hasDuplicate || involved.has(mod.id) || involved.has(mod.package))
    .map((mod) => [mod.id, mod.package]);
  const choices = conflicts.map(({ id, resolution, duplicate }) => [
    id,
    resolution,
    ...(duplicate ? ['duplicate'] : []),
  ]);
  const { stamp } = baseStamp(game);
  return { modSet, conflicts, inputs: hashValue([game.build.version, stamp, packages, choices]) };
}

export function isPatchStale(context: Context, game: Game): boolean {
  return (readPatch(context.db, game.id)?.inputs ?? NOTHING) !== wantedPatch(context, game).inputs;
}

function buildPatch(
  context: Context,
  game: Game,
  wanted: Wanted,
  identity: { name: string; seed: string },
  progress: Progress,
) {
  return context.scratch.within(async (dir) => {
    progress.report('Merging');
    const { modSet, conflicts } = wanted;
    const written = await context.pool.run(
      'writePatchSources',
      { modSet, conflicts, dir, ...identity },
      progress.signal,
    );
    return { ...written, built: written.source && (await buildPackage(context, game, written.source, { progress })) };
  });
}

/** Builds the patch again if its inputs have changed. The caller holds the lock. */
export async function refreshPatch(
  context: Context,
  game: Game,
  progress: Progress,
  { force = false } = {},
): Promise<void> {
  const { db } = context;
  const wanted = wantedPatch(context, game);
  const { inputs } = wanted;
  if (!force && inputs === (readPatch(db, game.id)?.inputs ?? NOTHING)) return;
  if (inputs === NOTHING)
    return savePatch(db, game.id, { inputs, package: null, contents: { sources: [], records: [] } });

  const { built, contents, disagreements } = await buildPatch(
    context,
    game,
    wanted,
    { name: PATCH_NAME, seed: PATCH_ID },
    progress,
  );
  const stored = built && (await registerPackage(context, game, built, { isPatch: true, progress }));
  db.transaction(() => {
    savePatch(db, game.id, { inputs, package: stored, contents });
    for (const [conflict, count] of disagreements) saveDisagreements(db, game.id, conflict, count);
  });
}

/** The patch as it was last built, or null if there is none. */
export function patchMod({ db }: Context, game: Game): ModToDeploy | null {
  const stored = readPatch(db, game.id)?.package;
  if (!stored) return null;
  return {
    id: PATCH_ID,
    enabled: true,
    info: readPackageInfo<ModInfo>(db, stored),
    package: stored,
  };
}

export function describePatch(context: Context, game: Game): Output<'patch.get'> {
  const mod = patchMod(context, game);
  const contents = readPatch(context.db, game.id)?.contents;
  const size = mod ? readPackageFiles(context.db, mod.package).reduce((total, file) => total + file.size, 0) : 0;
  return {
    patch: mod && contents ? { name: mod.info.name, size, ...contents } : null,
    stale: isPatchStale(context, game),
  };
}

/** The exported patch gets its own id, so that whoever installs it can still have a patch of their own. */
export function exportPatch(context: Context, game: Game, path: string): Promise<Output<'patch.export'>> {
  return exclusively(context, game, 'Exporting the patch', async (progress) => {
    const isFile = game.build.extensions?.includes(extname(path).slice(1).toLowerCase());
    const wanted = wantedPatch(context, game);
    const name = isFile ? parse(path).name : 'Compatibility Patch';
    const seed = JSON.stringify([name, [...new Set(wanted.conflicts.flatMap(({ mods }) => mods))].sort()]);
    const { built } = await buildPatch(context, game, wanted, { name, seed }, progress);
    if (!built) throw new UserError('There is no patch to export: no resolution needs one.');

    queueForCleanup(
      context.db,
      built.files.map(({ hash }) => hash),
    );
    const files: string[] = [];
    for (const content of built.files) {
      const file = isFile ? path : resolveInside(path, content.path);
      await writeAtomically(file, async (temporary) => {
        await copyFile(new ContentStore(context.home).path(content), temporary, constants.COPYFILE_FICLONE);
        await utimes(temporary, new Date(), new Date());
      });
      files.push(file);
    }
    return { files, warnings: built.warnings };
  });
}
