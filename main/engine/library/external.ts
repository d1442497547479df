import { statSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import type { ModInfo, PackageFile } from '../../games/contract/index.ts';
import { hashValue } from '../../platform/hash.ts';
import { deleteMod, setEnabled } from '../../store/mods.ts';
import { findPackage, insertPackage, readPackageFiles } from '../../store/packages.ts';
import type { Context } from '../context.ts';
import { isGameAway } from '../deploy/presence.ts';
import { exclusively } from '../exclusive.ts';
import { type Game, refOf } from '../game.ts';
import { type LibraryMod, libraryOf } from './mods.ts';
import { addOrUpdateMod } from './register.ts';

/** The hash is of the file's path, size and date, not of its content, as Workshop files run to gigabytes. */
function externalFile(at: string): PackageFile[] {
  const stats = statSync(at, { throwIfNoEntry: false });
  return stats ? [{ path: basename(at), at, size: stats.size, hash: hashValue([at, stats.size, stats.mtimeMs]) }] : [];
}

function differences(
  context: Context,
  game: Game,
): { changed: [PackageFile, LibraryMod | undefined][]; gone: LibraryMod[] } {
  // Mods are matched by Workshop item and file name, which stay the same when the store's library is moved.
  const itemOf = (file: string): string => join(basename(dirname(file)), basename(file));
  const known = new Map(
    libraryOf(context, game).flatMap((mod) => (mod.kind === 'external' ? [[itemOf(mod.source), mod]] : [])),
  );
  const changed = (game.build.discover?.() ?? [])
    .flatMap(({ path }) => externalFile(path))
    .flatMap((file): [PackageFile, LibraryMod | undefined][] => {
      const mod = known.get(itemOf(file.at as string));
      known.delete(itemOf(file.at as string));
      return mod && readPackageFiles(context.db, mod.package)[0]?.hash === file.hash ? [] : [[file, mod]];
    });
  return { changed, gone: [...known.values()] };
}

/** Brings the list in step with the mods that a store keeps up to date in its own folders. New ones start disabled. */
export async function syncExternal(context: Context, game: Game): Promise<void> {
  // When the game's drive is unplugged the store's folder is missing too, which must not look like unsubscribing.
  if (!game.build.discover || !game.folders || isGameAway(context.db, game)) return;
  const seen = differences(context, game);
  if (seen.changed.length + seen.gone.length === 0) return;

  const { db, pool } = context;
  await exclusively(context, game, 'Reading the Workshop', async ({ report, signal }) => {
    const { changed, gone } = differences(context, game);
    for (const mod of gone) deleteMod(db, mod.row);
    for (const [done, [file, existing]] of changed.entries()) {
      report(`Reading ${file.path}`, done / changed.length);
      const source = file.at as string;
      const { name } = parse(source);
      const found = await pool.run(
        'findMods',
        { game: refOf(game), dir: dirname(source), only: file.path, name, ours: [] },
        signal,
      );
      // An unreadable one is listed too, and its index then says what is wrong.
      const unreadable: ModInfo = {
        id: file.path,
        name,
        version: '',
        author: '',
        description: '',
        needs: [],
        data: null,
      };
      const info = found.mods[0]?.source.recipe.info ?? unreadable;
      db.transaction(() => {
        const stored =
          findPackage(db, game.id, file.hash) ??
          insertPackage(db, game.id, file.hash, { info, files: [file], warnings: [] });
        const { row } = addOrUpdateMod(db, game, { kind: 'external', source, package: stored, info }, existing);
        if (!existing) setEnabled(db, game.id, row, false);
      });
    }
  });
}
