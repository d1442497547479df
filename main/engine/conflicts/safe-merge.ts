import type { Output } from '../../../shared/api.ts';
import type { Conflict } from '../../../shared/model.ts';
import { hashValue } from '../../platform/hash.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { MERGE, MERGE_LISTS, type PatchChoice } from '../patch/apply-choice.ts';
import type { MergeSafety } from '../patch/safety.task.ts';
import { baseStamp } from './base.ts';
import type { ConflictWithClaims } from './list.ts';
import { modSetOf } from './mod-set.ts';

export function canPatch(game: Game, { conflict, rivals }: ConflictWithClaims): boolean {
  const { identical, kind, key } = conflict;
  return !identical && game.claims.kind(kind, key).holds !== 'name' && game.records?.canPatch(kind, rivals) === true;
}

const canMerge = (game: Game, item: ConflictWithClaims): boolean => item.conflict.mergeable && canPatch(game, item);

/** The last result is cached, as the list is asked for after every change and most changes affect no merge. */
const lastSafety = new WeakMap<Context, { from: string; safetyById: Map<string, MergeSafety> }>();

/** Says how safe a merge would be, by conflict id, for each mergeable conflict that `isAsked` picks. */
export async function mergeSafetyOf(
  context: Context,
  game: Game,
  items: ConflictWithClaims[],
  isAsked: (conflict: Conflict) => boolean,
  signal?: AbortSignal,
): Promise<Map<string, MergeSafety>> {
  const asked = items.filter((it) => isAsked(it.conflict) && canMerge(game, it)).map(({ conflict }) => conflict.id);
  if (asked.length === 0) return new Map();
  const conflicts = items
    .filter((it) => canMerge(game, it) && (it.conflict.state !== 'meant' || isAsked(it.conflict)))
    .map(({ conflict: { id, kind, key, label, mods, resolution, duplicate } }) => ({
      id,
      kind,
      key,
      label,
      mods,
      resolution,
      duplicate,
    }));
  const input = { modSet: modSetOf(context, game), conflicts, asked };
  const from = hashValue([input, baseStamp(game).stamp]);
  const known = lastSafety.get(context);
  if (known?.from === from) return known.safetyById;
  const safetyById = new Map(await context.pool.run('checkMergeSafety', input, signal));
  lastSafety.set(context, { from, safetyById });
  return safetyById;
}

function whyNoMerge(game: Game, { kind, key }: Conflict): string {
  const { holds } = game.claims.kind(kind, key);
  if (holds === 'name') return 'The mods use one name, which no merge can share between them.';
  return holds === 'file' ? 'A whole file cannot be merged.' : 'No patch could win here.';
}

/** A stored merge stays in force. It is flagged when it fails a rule, unless the user chose it having seen that. */
export function withReason(conflict: Conflict, safety: MergeSafety | undefined): Conflict {
  if (!safety) return conflict;
  const { resolution, stale } = conflict;
  if (resolution?.mode !== 'merge') return { ...conflict, reason: safety.reason };
  const fault = resolution.listsOnly ? safety.listsReason : safety.reason;
  const unsafe = fault !== null && (stale || !resolution.anyway);
  return { ...conflict, reason: fault ?? safety.reason, unsafe };
}

export async function withMergeSafety(context: Context, game: Game, items: ConflictWithClaims[]): Promise<Conflict[]> {
  const safetyById = await mergeSafetyOf(context, game, items, ({ resolution }) => resolution?.mode === 'merge');
  return items.map(({ conflict }) => withReason(conflict, safetyById.get(conflict.id)));
}

export interface MergePlan extends Pick<Output<'conflicts.mergeAll'>, 'merged' | 'partly' | 'changes'> {
  choices: [ConflictWithClaims, PatchChoice][];
  /** For each conflict that stays open, wholly or in part, the reason why. */
  reasons: Map<string, string>;
}

/** What "Merge all that is safe" would do. Choices that the user has made stay, and stale merges that are safe are confirmed. */
export async function planMerges(
  context: Context,
  game: Game,
  items: ConflictWithClaims[],
  signal?: AbortSignal,
): Promise<MergePlan> {
  const isOpen = ({ state, resolution }: Conflict): boolean =>
    state === 'open' ||
    (resolution?.mode === 'merge' && !!resolution.listsOnly && Object.keys(resolution.picks).length === 0);
  const safetyById = await mergeSafetyOf(
    context,
    game,
    items,
    (it) => isOpen(it) || it.resolution?.mode === 'merge',
    signal,
  );
  const plan: MergePlan = { merged: [], partly: [], changes: [], choices: [], reasons: new Map() };
  for (const item of items) {
    const { conflict } = item;
    const { id, resolution, stale, resolved, identical } = conflict;
    const { reason = whyNoMerge(game, conflict), changes = [] } = safetyById.get(id) ?? {};
    if (reason && !resolved && !identical) plan.reasons.set(id, reason);
    if (!safetyById.has(id)) continue;
    if (isOpen(conflict) && (!reason || (changes.length > 0 && conflict.state === 'open'))) {
      plan[reason ? 'partly' : 'merged'].push(id);
      plan.changes.push({ conflict: id, fields: changes });
      plan.choices.push([item, reason ? MERGE_LISTS : MERGE]);
    } else if (stale && resolution?.mode === 'merge' && !withReason(conflict, safetyById.get(id)).unsafe) {
      plan.choices.push([item, resolution]);
    }
  }
  return plan;
}
