import type { Mod } from '../../../shared/model.ts';
import { readLatestBuild } from '../../store/builds.ts';
import { computeConflicts } from '../conflicts/list.ts';
import { refreshIndex } from '../conflicts/reindex.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { libraryOf } from './mods.ts';

/** The list as the user sees it. */
export async function listMods(context: Context, game: Game): Promise<{ mods: Mod[]; unresolved: number }> {
  const counts = new Map<string, Mod['conflicts']>();
  await refreshIndex(context, game);
  const open = (await computeConflicts(context, game))
    .map(({ conflict }) => conflict)
    .filter(({ identical, resolved }) => !identical && !resolved);
  for (const { mods, winner } of open) {
    for (const id of mods) {
      const count = counts.get(id) ?? { total: 0, won: 0, lost: 0 };
      count.total++;
      if (winner) count[winner === id ? 'won' : 'lost']++;
      counts.set(id, count);
    }
  }
  const mods = libraryOf(context, game).map(({ row, id, enabled, kind, source, size, note, info }) => ({
    id,
    name: info.name,
    version: info.version,
    author: info.author,
    description: info.description,
    enabled,
    kind,
    source,
    note,
    size,
    needs: info.needs.filter((need) => !need.optional).map(({ id, name, version }) => ({ id, name, version })),
    build: kind === 'linked' ? readLatestBuild(context.db, row) : null,
    conflicts: counts.get(id) ?? { total: 0, won: 0, lost: 0 },
  }));
  return { mods, unresolved: open.length };
}
