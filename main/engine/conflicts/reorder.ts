import { UserError } from '../../../shared/errors.ts';
import { saveOrder } from '../../store/mods.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { editList, findMod, type LibraryMod, libraryOf } from '../library/mods.ts';
import { misplacedNeeds } from '../library/sort.ts';
import { type ConflictWithClaims, computeConflictsSync, findConflict } from './list.ts';
import { rankClaims } from './rank-claims.ts';

/** The list with `mod` just past its rivals; null if it would not win there, or a dependency would be misplaced. */
export function orderPreferring(
  game: Game,
  library: LibraryMod[],
  { conflict, claims }: ConflictWithClaims,
  mod: string,
): LibraryMod[] | null {
  const kind = game.claims.kind(conflict.kind, conflict.key);
  if (game.order.wins === 'none' || !conflict.winner || conflict.winner === mod) return null;
  const others = library.filter(({ id }) => id !== mod);
  const isRival = ({ id }: LibraryMod): boolean => conflict.mods.includes(id);
  const at = kind.wins !== 'first' ? others.findLastIndex(isRival) + 1 : others.findIndex(isRival);
  const order = others.toSpliced(at, 0, ...library.filter(({ id }) => id === mod));

  const position = (id: string): number => order.findIndex((listed) => listed.id === id);
  const { winner, outcome } = rankClaims(
    kind,
    claims.map((claim) => ({ ...claim, position: position(claim.mod) })).sort((a, b) => a.position - b.position),
  );
  const helps = winner?.mod === mod || (outcome === 'combined' && conflict.mods.includes(mod));
  return helps && misplacedNeeds(order) <= misplacedNeeds(library) ? order : null;
}

/** Moves a mod so that it wins a conflict. Returns the mod ids in their earlier order. */
export function prefer(context: Context, game: Game, conflictId: string, name: string): string[] {
  const before = libraryOf(context, game).map(({ id }) => id);
  editList(context, game, 'order', [], (_, library) => {
    const mod = findMod(library, name);
    const item = findConflict(computeConflictsSync(context, game), conflictId);
    const order = item.conflict.winner === mod.id ? library : orderPreferring(game, library, item, mod.id);
    if (!order) throw new UserError(`Moving ${mod.info.name} would not make it win, or would misplace a dependency.`);
    saveOrder(
      context.db,
      game.id,
      order.map(({ row }) => row),
    );
    return `Moved ${mod.info.name} to win ${item.conflict.label}`;
  });
  return before;
}
