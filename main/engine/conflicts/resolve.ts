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
import { type Clash, findClash, findClashes, inputsOf, listClashes, listConflicts } from './list.ts';
import { refreshIndex } from './reindex.ts';
import { orderPreferring } from './reorder.ts';
import { canPatch, judge, planMerges, withReason } from './safe-merge.ts';
import { settingOf } from './setting.ts';

function choicesFor(game: Game, clash: Clash): Pick<ConflictDetail['options'], 'merge' | 'use'> {
  const patchable = canPatch(game, clash);
  return { merge: patchable && clash.conflict.mergeable, use: patchable ? clash.conflict.mods : [] };
}

const judgeOne = async (context: Context, game: Game, clashes: Clash[], id: string) =>
  (await judge(context, game, clashes, (conflict) => conflict.id === id)).get(id);

export async function openConflict(context: Context, game: Game, id: string): Promise<ConflictDetail> {
  await refreshIndex(context, game);
  const clashes = await listClashes(context, game);
  const clash = findClash(clashes, id);
  const conflict = withReason(clash.conflict, await judgeOne(context, game, clashes, clash.conflict.id));
  const library = libraryOf(context, game);
  const winners = new Map(clashes.map((other) => [other.conflict.id, other.conflict.winner]));
  const reorder: ConflictDetail['options']['reorder'] = [];
  for (const mod of conflict.identical ? [] : conflict.mods) {
    const order = orderPreferring(game, library, clash, mod)?.filter(({ enabled }) => enabled);
    if (!order) continue;
    const changed = (await listClashes(context, game, order))
      .map((other) => other.conflict)
      .filter((other) => other.id !== conflict.id && !other.identical && other.winner !== winners.get(other.id));
    reorder.push({ mod, sideEffects: changed.length });
  }
  const { whyNotBoth, ...explanation } = await context.pool.run('explainConflict', {
    setting: settingOf(context, game),
    conflict,
  });
  return { conflict, ...explanation, options: { ...choicesFor(game, clash), both: whyNotBoth === null, reorder } };
}

/** If the patch cannot be built from the new choices, the old ones stay. */
async function choose(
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
  // Only now is it a step that happened.
  const after = readResolutions(db, game.id);
  db.transaction(() => {
    save((id) => before.get(id));
    withHistoryEntry(db, game, 'choice', () => {
      save((id) => after.get(id));
      return label;
    });
  });
}

const stored = (clash: Clash, choice: Resolution): StoredResolution => ({
  choice,
  inputs: inputsOf(clash, choice),
  disagreements: 0,
});

/** With mods' names turned into ids. */
async function checked(context: Context, game: Game, clash: Clash, choice: Resolution): Promise<Resolution> {
  const { conflict } = clash;
  if (choice.mode === 'accept') return choice;
  const explain = (it = conflict) =>
    context.pool.run('explainConflict', { setting: settingOf(context, game), conflict: it });
  if (choice.mode === 'both') {
    const { whyNotBoth } = await explain({ ...conflict, resolution: null });
    if (whyNotBoth) throw new UserError(whyNotBoth);
    return choice;
  }
  const rivals = libraryOf(context, game).filter((mod) => conflict.mods.includes(mod.id));
  const idOf = (name: string): string => findMod(rivals, name, 'mod in this conflict called').id;
  const { merge, use } = choicesFor(game, clash);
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
    const clashes = findClashes(context, game);
    const clash = findClash(clashes, id);
    let chosen = choice && (await checked(context, game, clash, choice));
    if (chosen?.mode === 'merge') {
      const conflict = { ...clash.conflict, resolution: chosen };
      const withChoice = clashes.map((other) => (other === clash ? { ...clash, conflict } : other));
      if (withReason(conflict, await judgeOne(context, game, withChoice, conflict.id)).unsafe)
        chosen = { ...chosen, anyway: true };
    }
    const resolution = chosen && stored(clash, chosen);
    await choose(
      context,
      game,
      new Map([[clash.conflict.id, resolution]]),
      `${choice ? 'Resolved' : 'Reopened'} ${clash.conflict.label}`,
      progress,
    );
  });
}

export async function mergeAll(context: Context, game: Game, dryRun = false): Promise<Output<'conflicts.mergeAll'>> {
  await refreshIndex(context, game);
  const { choices, reasons, ...plan } = dryRun
    ? await planMerges(context, game, await listClashes(context, game))
    : await exclusively(context, game, 'Merging', async (progress) => {
        const planned = await planMerges(context, game, findClashes(context, game), progress.signal);
        const chosen = planned.choices.map(([clash, choice]) => [clash.conflict.id, stored(clash, choice)] as const);
        await choose(context, game, new Map(chosen), 'Merged all that is safe', progress);
        return planned;
      });
  const conflicts = await listConflicts(context, game);
  return { ...plan, conflicts: conflicts.map((it) => ({ ...it, reason: it.reason ?? reasons.get(it.id) ?? null })) };
}

export function resetChoices(context: Context, game: Game, ids?: string[]): Promise<void> {
  return exclusively(context, game, 'Taking choices back', (progress) => {
    const all = ids ?? [...readResolutions(context.db, game.id).keys()];
    return choose(context, game, new Map(all.map((id) => [id, null])), 'Took conflict choices back', progress);
  });
}
