import type { ModInfo } from '../../games/contract/index.ts';
import type { Database } from '../../store/database.ts';
import { arrangeProfiles, insertMod, readMods, updateMod } from '../../store/mods.ts';
import { queueForCleanup } from '../../store/packages.ts';
import { activateProfile, readProfiles } from '../../store/profiles.ts';
import { readSeparators, saveArrangement } from '../../store/separators.ts';
import type { BuiltPackage } from '../build/build-package.ts';
import type { Context } from '../context.ts';
import { type Game, refOf } from '../game.ts';
import type { Progress } from '../jobs.ts';
import type { LibraryMod } from './mods.ts';
import { usualPlace } from './sort.ts';

/** Saves a build's output as a package, with its claims. Content seen before is not indexed again. */
export async function registerPackage(
  { db, pool, home }: Context,
  game: Game,
  { info, files, warnings, dir, compiledSources, entries }: BuiltPackage,
  { replaces, isPatch = false, progress }: { replaces?: LibraryMod; isPatch?: boolean; progress: Progress },
): Promise<number> {
  progress.report(`Reading ${info.name}`);
  const built = { info, files, warnings, dir, compiledSources, entries };
  const input = { game: refOf(game), home, built, replaces: replaces?.package ?? null, isPatch };
  return pool.run('storePackage', input, progress.signal).catch((error) => {
    queueForCleanup(
      db,
      files.map((file) => file.hash),
    );
    throw error;
  });
}

export function earlierVersion(game: Game, mods: LibraryMod[], info: ModInfo): LibraryMod | undefined {
  return mods.find(
    (mod) => mod.kind !== 'external' && mod.info.id === info.id && (game.build.isSameMod?.(mod.info, info) ?? true),
  );
}

function freeId(db: Database, game: Game, wanted: string): string {
  const taken = new Set(readMods(db, game.id).map((mod) => mod.id));
  let id = wanted;
  for (let copy = 2; taken.has(id); copy++) id = `${wanted}~${copy}`;
  return id;
}

/**
 * Moves a mod to the place that it states for itself. On an update, `before` is its earlier info: it then moves only if
 * it states a new place, and the user had not moved it.
 */
function moveToOwnPlace(db: Database, game: Game, row: number, info: ModInfo, before?: ModInfo): void {
  const compare = game.order.compare;
  if (!compare || (before && compare(before, info) === 0)) return;
  arrangeProfiles<ModInfo>(db, game.id, (mods) => {
    const from = mods.findIndex((mod) => mod.row === row);
    const others = mods.toSpliced(from, 1);
    const [above, below] = [others[from - 1], others[from]];
    const wasMoved =
      before && ((above && compare(above.info, before) > 0) || (below && compare(before, below.info) > 0));
    const to = wasMoved ? from : others.findLastIndex((other) => compare(other.info, info) <= 0) + 1;
    return others.map((other) => other.row).toSpliced(to, 0, row);
  });
}

/**
 * Moves a new mod from the end of each profile to its usual place. The other mods and the separators keep their order.
 */
function moveToUsualPlace(db: Database, game: Game, row: number, info: ModInfo): void {
  const usual = game.order.usual;
  if (!usual) return;
  db.transaction(() => {
    // Only the active profile can be arranged, so each takes a turn, and the one that was active is last.
    for (const { name } of readProfiles(db, game.id).sort((a, b) => Number(a.active) - Number(b.active))) {
      activateProfile(db, game.id, name);
      const others = readMods<ModInfo>(db, game.id).filter((mod) => mod.row !== row);
      const place = usualPlace(others, (other) => usual(other.info, info) <= 0);
      const separators = readSeparators(db, game.id).map(({ id, index }) => ({
        id,
        index: index > place ? index + 1 : index,
      }));
      saveArrangement(db, game.id, others.map((mod) => mod.row).toSpliced(place, 0, row), separators);
    }
  });
}

/** Adds the mod, or gives `existing` its new package and leaves its state, and a place that the user chose, alone. */
export function addOrUpdateMod(
  db: Database,
  game: Game,
  mod: Pick<LibraryMod, 'kind' | 'source' | 'package' | 'info'>,
  existing: LibraryMod | undefined,
): { row: number; id: string } {
  const id = existing?.info.id === mod.info.id ? existing.id : freeId(db, game, mod.info.id);
  const row = existing?.row ?? insertMod(db, game.id, { ...mod, id });
  if (existing) updateMod(db, row, { ...mod, id });
  else moveToUsualPlace(db, game, row, mod.info);
  moveToOwnPlace(db, game, row, mod.info, existing?.info);
  return { row, id };
}
