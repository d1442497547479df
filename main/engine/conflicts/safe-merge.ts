import type { Output } from '../../../shared/api.ts';
import type { Conflict } from '../../../shared/model.ts';
import { hashValue } from '../../platform/hash.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import type { Judgement } from '../patch/safety.task.ts';
import { MERGE, MERGE_LISTS, type PatchChoice } from '../patch/settle.ts';
import { baseStamp } from './base.ts';
import type { Clash } from './list.ts';
import { settingOf } from './setting.ts';

export function canPatch(game: Game, { conflict, rivals }: Clash): boolean {
  const { identical, kind, key } = conflict;
  return !identical && game.claims.kind(kind, key).holds !== 'name' && game.records?.canPatch(kind, rivals) === true;
}

const canMerge = (game: Game, clash: Clash): boolean => clash.conflict.mergeable && canPatch(game, clash);

/** The list is asked for after every change, and most changes leave the merges as they were. */
const lastJudged = new WeakMap<Context, { from: string; judged: Map<string, Judgement> }>();

/** For those of `clashes` that can be merged and that `isAsked` picks, by id. */
export async function judge(
  context: Context,
  game: Game,
  clashes: Clash[],
  isAsked: (conflict: Conflict) => boolean,
  signal?: AbortSignal,
): Promise<Map<string, Judgement>> {
  const asked = clashes.filter((it) => isAsked(it.conflict) && canMerge(game, it)).map(({ conflict }) => conflict.id);
  if (asked.length === 0) return new Map();
  const conflicts = clashes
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
  const input = { setting: settingOf(context, game), conflicts, asked };
  const from = hashValue([input, baseStamp(game).stamp]);
  const known = lastJudged.get(context);
  if (known?.from === from) return known.judged;
  const judged = new Map(await context.pool.run('judgeMerges', input, signal));
  lastJudged.set(context, { from, judged });
  return judged;
}

function whyNoMerge(game: Game, { kind, key }: Conflict): string {
  const { holds } = game.claims.kind(kind, key);
  if (holds === 'name') return 'The mods use one name, which no merge can share between them.';
  return holds === 'file' ? 'A whole file cannot be merged.' : 'No patch could win here.';
}

/** A stored merge stays in force. It is flagged when it fails a rule, unless the user chose it having seen that. */
export function withReason(conflict: Conflict, judgement: Judgement | undefined): Conflict {
  if (!judgement) return conflict;
  const { resolution, stale } = conflict;
  if (resolution?.mode !== 'merge') return { ...conflict, reason: judgement.reason };
  const fault = resolution.listsOnly ? judgement.listsReason : judgement.reason;
  const unsafe = fault !== null && (stale || !resolution.anyway);
  return { ...conflict, reason: fault ?? judgement.reason, unsafe };
}

export async function withFlags(context: Context, game: Game, clashes: Clash[]): Promise<Conflict[]> {
  const judged = await judge(context, game, clashes, ({ resolution }) => resolution?.mode === 'merge');
  return clashes.map(({ conflict }) => withReason(conflict, judged.get(conflict.id)));
}

export interface MergePlan extends Pick<Output<'conflicts.mergeAll'>, 'merged' | 'partly' | 'changes'> {
  choices: [Clash, PatchChoice][];
  /** Why each conflict that will be left, whole or in part, is left. */
  reasons: Map<string, string>;
}

/** What "Merge all that is safe" would do. Choices that the user has made stay, and stale merges that are safe are confirmed. */
export async function planMerges(
  context: Context,
  game: Game,
  clashes: Clash[],
  signal?: AbortSignal,
): Promise<MergePlan> {
  const isOpen = ({ state, resolution }: Conflict): boolean =>
    state === 'open' ||
    (resolution?.mode === 'merge' && !!resolution.listsOnly && Object.keys(resolution.picks).length === 0);
  const judged = await judge(context, game, clashes, (it) => isOpen(it) || it.resolution?.mode === 'merge', signal);
  const plan: MergePlan = { merged: [], partly: [], changes: [], choices: [], reasons: new Map() };
  for (const clash of clashes) {
    const { conflict } = clash;
    const { id, resolution, stale, resolved, identical } = conflict;
    const { reason = whyNoMerge(game, conflict), changes = [] } = judged.get(id) ?? {};
    if (reason && !resolved && !identical) plan.reasons.set(id, reason);
    if (!judged.has(id)) continue;
    if (isOpen(conflict) && (!reason || (changes.length > 0 && conflict.state === 'open'))) {
      plan[reason ? 'partly' : 'merged'].push(id);
      plan.changes.push({ conflict: id, fields: changes });
      plan.choices.push([clash, reason ? MERGE_LISTS : MERGE]);
    } else if (stale && resolution?.mode === 'merge' && !withReason(conflict, judged.get(id)).unsafe) {
      plan.choices.push([clash, resolution]);
    }
  }
  return plan;
}
