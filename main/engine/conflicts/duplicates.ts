// Two mods may each make up a thing of several records under one key. The player sees one conflict for it.
import type { Conflict } from '../../../shared/model.ts';
import type { DuplicateParts } from '../../games/contract/index.ts';
import type { Game } from '../game.ts';
import type { Clash } from './list.ts';
import type { Marks } from './marks.ts';
import type { Workbench } from './workbench.ts';

export function withDuplicate(game: Game, clash: Clash, marks: Marks): Clash {
  const { conflict, claims, rivals } = clash;
  const isDuplicate =
    conflict.kind === game.records?.duplicates?.kind &&
    (conflict.state === 'open' || (conflict.identical && game.records.duplicates.differ(rivals))) &&
    claims.some((claim) => marks.isMadeUp(claim)) &&
    game.records.canPatch(conflict.kind, rivals);
  if (!isDuplicate) return clash;
  const winner = claims.find(({ mod }) => mod === conflict.winner);
  // An add-on's copy of its parent's row is meant.
  if (conflict.identical && claims.every((it) => it === winner || (winner && marks.isAddOn(winner, it)))) return clash;
  return { ...clash, conflict: { ...conflict, duplicate: true, identical: false, state: 'open' } };
}

/** A part stays listed when it has a choice of its own, or when its head is merged field by field. */
export function withoutParts(game: Game, clashes: Clash[], marks: Marks): Clash[] {
  const heads = clashes.filter(({ conflict }) => conflict.duplicate && conflict.resolution?.mode !== 'merge');
  if (heads.length === 0) return clashes;
  const isPart = ({ conflict, claims }: Clash): boolean =>
    conflict.state === 'open' &&
    !conflict.duplicate &&
    !conflict.resolution &&
    claims.some((claim) => marks.isMadeUp(claim)) &&
    heads.some(
      (head) =>
        conflict.mods.every((mod) => head.conflict.mods.includes(mod)) &&
        game.records?.duplicates?.isPart(conflict, head.rivals),
    );
  return clashes.filter((clash) => !isPart(clash));
}

/** Under the choice that is in force. Null for any other conflict, and for one that is merged field by field. */
export function settleDuplicate(bench: Workbench, conflict: Conflict): ReturnType<DuplicateParts['settle']> | null {
  const { records, folders } = bench.game;
  if (!conflict.duplicate || conflict.resolution?.mode === 'merge' || !records?.duplicates) return null;
  const chosen = conflict.state === 'open' ? null : conflict.resolution;
  const choice = chosen?.mode === 'use' ? { use: chosen.mod } : chosen?.mode === 'both' ? 'both' : null;
  return records.duplicates.settle(conflict, choice, bench.context([], folders));
}
