import type { Output } from '../../../shared/api.ts';
import type { ConflictDetail } from '../../../shared/conflict-detail.ts';
import { UserError } from '../../../shared/errors.ts';
import type { Resolution } from '../../../shared/model.ts';
import { readResolutions, type StoredResolution, saveResolution } from '../../store/resolutions.ts';
import type { Context } from '../context.ts';
import { exclusively } from '../exclusive.ts';
import type { Game } from '../game.ts';
import { withHistoryEntry } from '../history/entry.ts';
import type { Progress } from '../jobs.ts';
import { findMod, libraryOf } from '../library/mods.ts';
import { refreshPatch } from '../patch/patch.ts';
import {
  type ConflictWithClaims,
  choiceInputsHash,
  computeConflicts,
  computeConflictsSync,
  findConflict,
  listConflicts,
} from './list.ts';
import { modSetOf } from './mod-set.ts';
import { refreshIndex } from './reindex.ts';
import { orderPreferring } from './reorder.ts';
import { canPatch, mergeSafetyOf, planMerges, withReason } from './safe-merge.ts';

function choicesFor(game: Game, item: ConflictWithClaims): Pick<ConflictDetail['options'], 'merge' | 'use'> {
  const patchable = canPatch(game, item);
  return { merge: patchable && item.conflict.mergeable, use: patchable ? item.conflict.mods : [] };
}

const safetyOfOne = async (context: Context, game: Game, items: ConflictWithClaims[], id: string) =>
  (await mergeSafetyOf(context, game, items, (conflict) => conflict.id === id)).get(id);

export async function openConflict(context: Context, game: Game, id: string): Promise<ConflictDetail> {
  await refreshIndex(context, game);
  const items = await computeConflicts(context, game);
  const item = findConflict(items, id);
  const conflict = withReason(item.conflict, await safetyOfOne(context, game, items, item.conflict.id));
  const library = libraryOf(context, game);
  const winners = new Map(items.map((other) => [other.conflict.id, other.conflict.winner]));
  const reorder: ConflictDetail['options']['reorder'] = [];
  for (const mod of conflict.identical ? [] : conflict.mods) {
    const order = orderPreferring(game, library, item, mod)?.filter(({ enabled }) => enabled);
    if (!order) continue;
    const changed = (await computeConflicts(context, game, order))
      .map((other) => other.conflict)
      .filter((other) => other.id !== conflict.id && !other.identical && other.winner !== winners.get(other.id));
    reorder.push({ mod, sideEffects: changed.length });
  }
  const { whyNotBoth, ...explanation } = await context.pool.run('explainConflict', {
    modSet: modSetOf(context, game),
    conflict,
  });
  return { conflict, ...explanation, options: { ...choicesFor(game, item), both: whyNotBoth === null, reorder } };
}

/** If the patch cannot be built from the new choices, the old ones stay. */
async function saveChoices(
  context: Context,
  game: Game,
  choices: Map<string, StoredResolution | null>,
  label: string,
  progress: Progress,
): Promise<void> {
  const { db } = context;
  const before = readResolutions(db, game.id);
  const save = (choiceOf: (id: string) => StoredResolution | null | undefined): void =>
    db.transaction(() => {
      for (const id of choices.keys()) saveResolution(db, game.id, id, choiceOf(id) ?? null);
    });
  save((id) => choices.get(id));
  try {
    await refreshPatch(context, game, progress, { force: true });
  } catch (error) {
    save((id) => before.get(id));
    throw error;
  }
  // The history entry is made only now that the patch is built. It needs a snapshot of the old choices, so they are put
  // back for a moment.
  const after = readResolutions(db, game.id);
  db.transaction(() => {
    save((id) => before.get(id));
    withHistoryEntry(db, game, 'choice', () => {
      save((id) => after.get(id));
      return label;
    });
  });
}

const stored = (item: ConflictWithClaims, choice: Resolution): StoredResolution => ({
  choice,
  inputs: choiceInputsHash(item, choice),
  disagreements: 0,
});

/** Throws if the choice is not possible for this conflict. Otherwise returns it with mods' names turned into ids. */
async function checkedChoice(
  context: Context,
  game: Game,
  item: ConflictWithClaims,
  choice: Resolution,
): Promise<Resolution> {
  const { conflict } = item;
  if (choice.mode === 'accept') return choice;
  const explain = (it = conflict) =>
    context.pool.run('explainConflict', { modSet: modSetOf(context, game), conflict: it });
  if (choice.mode === 'both') {
    const { whyNotBoth } = await explain({ ...conflict, resolution: null });
    if (whyNotBoth) throw new UserError(whyNotBoth);
    return choice;
  }
  const rivals = libraryOf(context, game).filter((mod) => conflict.mods.includes(mod.id));
  const idOf = (name: string): string => findMod(rivals, name, 'mod in this conflict called').id;
  const { merge, use } = choicesFor(game, item);
  if (choice.mode === 'use') {
    const mod = idOf(choice.mod);
    if (use.includes(mod)) return { ...choice, mod };
    if (conflict.winner === mod || conflict.identical) return { mode: 'accept' };
    throw new UserError(`No patch can settle ${conflict.label}. Reorder the mods, or disable one.`);
  }
  if (!merge) throw new UserError(`${conflict.label} cannot be merged. Use one mod's version, or accept it as it is.`);

  const picks = Object.entries(choice.picks);
  const merging = { mode: 'merge', ...(choice.listsOnly && { listsOnly: true }) } as const;
  if (picks.length === 0) return { ...merging, picks: {} };
  const { view } = await explain();
  const fields = view.type === 'record' ? view.fields.map((field) => field.name) : [];
  for (const [field, mod] of picks) {
    if (!fields.includes(field))
      throw new UserError(`There is no field "${field}". The fields are: ${fields.join(', ')}.`);
    if (mod === null && !(view.type === 'record' && view.base === 'present')) {
      throw new UserError(`The game's own value of ${field} is not known.`);
    }
  }
  return { ...merging, picks: Object.fromEntries(picks.map(([field, mod]) => [field, mod && idOf(mod)])) };
}

export async function resolve(context: Context, game: Game, id: string, choice: Resolution | null): Promise<void> {
  await refreshIndex(context, game);
  await exclusively(context, game, 'Resolving', async (progress) => {
    const items = computeConflictsSync(context, game);
    const item = findConflict(items, id);
    let chosen = choice && (await checkedChoice(context, game, item, choice));
    if (chosen?.mode === 'merge') {
      const conflict = { ...item.conflict, resolution: chosen };
      const withChoice = items.map((other) => (other === item ? { ...item, conflict } : other));
      if (withReason(conflict, await safetyOfOne(context, game, withChoice, conflict.id)).unsafe)
        chosen = { ...chosen, anyway: true };
    }
    const resolution = chosen && stored(item, chosen);
    await saveChoices(
      context,
      game,
      new Map([[item.conflict.id, resolution]]),
      `${choice ? 'Resolved' : 'Reopened'} ${item.conflict.label}`,
      progress,
    );
  });
}

export async function mergeAll(context: Context, game: Game, dryRun = false): Promise<Output<'conflicts.mergeAll'>> {
  await refreshIndex(context, game);
  const { choices, reasons, ...plan } = dryRun
    ? await planMerges(context, game, await computeConflicts(context, game))
    : await exclusively(context, game, 'Merging', async (progress) => {
        const planned = await planMerges(context, game, computeConflictsSync(context, game), progress.signal);
        const chosen = planned.choices.map(([item, choice]) => [item.conflict.id, stored(item, choice)] as const);
        await saveChoices(context, game, new Map(chosen), 'Merged all that is safe', progress);
        return planned;
      });
  const conflicts = await listConflicts(context, game);
  return { ...plan, conflicts: conflicts.map((it) => ({ ...it, reason: it.reason ?? reasons.get(it.id) ?? null })) };
}

export function resetChoices(context: Context, game: Game, ids?: string[]): Promise<void> {
  return exclusively(context, game, 'Taking choices back', (progress) => {
    const all = ids ?? [...readResolutions(context.db, game.id).keys()];
    return saveChoices(context, game, new Map(all.map((id) => [id, null])), 'Took conflict choices back', progress);
  });
}
