// Finds the mod that causes a fault, by binary search. The suspects are sorted so that each comes after the mods that
// it needs, so any leading part of the list can run by itself. Each trial deploys such a part, and the user says
// whether the fault shows. The last mod of the shortest part that shows it is the cause, alone or with an earlier one.
import { UserError } from '../../shared/errors.ts';
import type { Bisect } from '../../shared/model.ts';
import { type BisectState, readBisect, saveBisect } from '../store/games.ts';
import type { Context } from './context.ts';
import { deployBuilt } from './deploy/deploy.ts';
import { exclusively } from './exclusive.ts';
import type { Game } from './game.ts';
import type { Progress } from './jobs.ts';
import { enabledMods, type LibraryMod, libraryOf } from './library/mods.ts';
import { sortByNeeds } from './library/sort.ts';

/** Chooses the mods to turn off for the next trial, which is halfway between `good` and `bad`. */
function withTrial(state: Omit<BisectState, 'off'>, library: LibraryMod[]): BisectState {
  const on = new Set(state.suspects.slice(0, Math.floor((state.good + state.bad) / 2)));
  // Mods that need each other must be on together.
  for (const id of on) {
    const needs = library.find((mod) => mod.id === id)?.info.needs.filter((need) => !need.optional) ?? [];
    for (const mod of library) if (needs.some((need) => need.id === mod.info.id)) on.add(mod.id);
  }
  return { ...state, off: state.suspects.filter((id) => !on.has(id)) };
}

export function describeBisect({ db }: Context, game: Game): Bisect | null {
  const state = readBisect(db, game.id);
  if (!state) return null;
  const { suspects, good, bad, off, step } = state;
  return {
    step,
    stepsLeft: Math.ceil(Math.log2(bad - good)) - 1,
    suspects: suspects.slice(Math.max(good, 0), bad),
    on: suspects.filter((id) => !off.includes(id)),
    done: false,
    culprit: null,
  };
}

/** Saves the search's state and deploys it. The profile itself is never edited, so a crash cannot damage it. */
async function deployTrial(context: Context, game: Game, state: BisectState | null, progress: Progress): Promise<void> {
  const before = readBisect(context.db, game.id);
  saveBisect(context.db, game.id, state);
  try {
    await deployBuilt(context, game, progress);
  } catch (error) {
    if (state) saveBisect(context.db, game.id, before);
    throw error;
  }
}

export function startBisect(context: Context, game: Game): Promise<Bisect | null> {
  return exclusively(context, game, 'Finding the broken mod', async (progress) => {
    if (readBisect(context.db, game.id)) return describeBisect(context, game);
    const mods = enabledMods(context, game).filter((mod) => !game.protects?.(mod.info));
    if (mods.length === 0) throw new UserError('No mod is enabled, so none can be the cause.');
    const suspects = sortByNeeds(mods).order.map((mod) => mod.id);
    // `good` starts at -1 because even zero mods are not yet known to be good: the game itself may have the fault.
    await deployTrial(context, game, withTrial({ suspects, good: -1, bad: suspects.length, step: 1 }, mods), progress);
    return describeBisect(context, game);
  });
}

export function answerBisect(context: Context, game: Game, stillHappens: boolean): Promise<Bisect | null> {
  return exclusively(context, game, 'Finding the broken mod', async (progress) => {
    const state = readBisect(context.db, game.id);
    if (!state) throw new UserError('No search for a broken mod is on.');
    const tried = Math.floor((state.good + state.bad) / 2);
    const next = { ...state, [stillHappens ? 'bad' : 'good']: tried, step: state.step + 1 };
    const done = next.bad - next.good === 1;
    await deployTrial(context, game, done ? null : withTrial(next, libraryOf(context, game)), progress);
    const culprit = state.suspects[next.bad - 1] ?? null;
    return done
      ? { step: state.step, stepsLeft: 0, suspects: [], on: [], done, culprit }
      : describeBisect(context, game);
  });
}

export function stopBisect(context: Context, game: Game): Promise<void> {
  return exclusively(context, game, 'Restoring your mods', async (progress) => {
    if (readBisect(context.db, game.id)) await deployTrial(context, game, null, progress);
  });
}
