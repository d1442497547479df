// A duplicate is a new thing of several records that two mods each add under one key. The player sees one conflict for
// it, on its main record (the head). The conflicts on its other records (the parts) are hidden.
import type { Conflict } from '../../../shared/model.ts';
import type { DuplicateParts } from '../../games/contract/index.ts';
import type { Game } from '../game.ts';
import type { ConflictWithClaims } from './list.ts';
import type { ClaimMarks } from './marks.ts';
import type { RecordLookup } from './record-lookup.ts';

export function withDuplicate(game: Game, item: ConflictWithClaims, marks: ClaimMarks): ConflictWithClaims {
  const { conflict, claims, rivals } = item;
  const isDuplicate =
    conflict.kind === game.records?.duplicates?.kind &&
    (conflict.state === 'open' || (conflict.identical && game.records.duplicates.differ(rivals))) &&
    claims.some((claim) => marks.isMadeUp(claim)) &&
    game.records.canPatch(conflict.kind, rivals);
  if (!isDuplicate) return item;
  const winner = claims.find(({ mod }) => mod === conflict.winner);
  // An add-on copies its parent's row on purpose, so that is no duplicate.
  if (conflict.identical && claims.every((it) => it === winner || (winner && marks.isAddOn(winner, it)))) return item;
  return { ...item, conflict: { ...conflict, duplicate: true, identical: false, state: 'open' } };
}

/** Hides the parts of duplicates, unless a part has a choice of its own or its head is merged field by field. */
export function withoutParts(game: Game, items: ConflictWithClaims[], marks: ClaimMarks): ConflictWithClaims[] {
  const heads = items.filter(({ conflict }) => conflict.duplicate && conflict.resolution?.mode !== 'merge');
  if (heads.length === 0) return items;
  const isPart = ({ conflict, claims }: ConflictWithClaims): boolean =>
    conflict.state === 'open' &&
    !conflict.duplicate &&
    !conflict.resolution &&
    claims.some((claim) => marks.isMadeUp(claim)) &&
    heads.some(
      (head) =>
        conflict.mods.every((mod) => head.conflict.mods.includes(mod)) &&
        game.records?.duplicates?.isPart(conflict, head.rivals),
    );
  return items.filter((item) => !isPart(item));
}

/** Asks the game what the current choice does to a duplicate. Null for other conflicts, and for a merged duplicate. */
export function resolveDuplicate(
  lookup: RecordLookup,
  conflict: Conflict,
): ReturnType<DuplicateParts['resolve']> | null {
  const { records, folders } = lookup.game;
  if (!conflict.duplicate || conflict.resolution?.mode === 'merge' || !records?.duplicates) return null;
  const chosen = conflict.state === 'open' ? null : conflict.resolution;
  const choice = chosen?.mode === 'use' ? { use: chosen.mod } : chosen?.mode === 'both' ? 'both' : null;
  return records.duplicates.resolve(conflict, choice, lookup.checkContext([], folders));
}
