import { packagesNotIndexedBy } from '../../store/packages.ts';
import type { Context } from '../context.ts';
import { exclusively } from '../exclusive.ts';
import { type Game, refOf } from '../game.ts';
import { syncExternal } from '../library/external.ts';
import { libraryOf } from '../library/mods.ts';
import { refreshMarks } from './marks.ts';

/**
 * Brings claims and marks up to date. A mod is indexed again when Modwright, the game's schema or a store changes it.
 */
export async function refreshIndex(context: Context, game: Game): Promise<void> {
  await syncExternal(context, game);
  const { db, pool } = context;
  const outdated = () => {
    const packages = new Set(packagesNotIndexedBy(db, game.id, game.claims.version));
    return packages.size === 0 ? [] : libraryOf(context, game).filter((mod) => packages.has(mod.package));
  };
  if (outdated().length === 0) return refreshMarks(context, game);

  await exclusively(context, game, 'Reading mods', async ({ report, signal }) => {
    const mods = outdated();
    for (const [done, mod] of mods.entries()) {
      report(`Reading ${mod.info.name}`, done / mods.length, mod.id);
      await pool.run('reindexPackage', { game: refOf(game), home: context.home, id: mod.package }, signal);
    }
  });
  await refreshMarks(context, game);
}
