import type { Output } from '../../../shared/api.ts';
import { readMods } from '../../store/mods.ts';
import { readResolutions } from '../../store/resolutions.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { requireProfile } from './profiles.ts';

/** The most items that both orders have the same way round. */
function inSameOrder(first: string[], second: string[]): Set<string> {
  const place = new Map(first.map((id, index) => [id, index]));
  const runs: string[][] = [];
  for (const id of second) {
    const length = runs.findLastIndex((run) => (place.get(run.at(-1) as string) ?? 0) < (place.get(id) ?? 0)) + 1;
    runs[length] = [...(runs[length - 1] ?? []), id];
  }
  return new Set(runs.at(-1));
}

export function compareProfiles(context: Context, game: Game, ...names: [string, string]): Output<'profiles.compare'> {
  const [a, b] = names.map((name) => {
    const profile = requireProfile(context, game, name).name;
    const enabled = readMods(context.db, game.id, profile).filter((mod) => mod.enabled);
    return { mods: enabled.map((mod) => mod.id), choices: readResolutions(context.db, game.id, profile) };
  }) as [Side, Side];
  const [inA, inB] = [new Set(a.mods), new Set(b.mods)];
  const common = b.mods.filter((id) => inA.has(id));
  const unmoved = inSameOrder(a.mods, common);
  const conflicts = new Set([...a.choices.keys(), ...b.choices.keys()]);
  return {
    onlyInA: a.mods.filter((id) => !inB.has(id)),
    onlyInB: b.mods.filter((id) => !inA.has(id)),
    moved: common.filter((id) => !unmoved.has(id)),
    choices: [...conflicts].filter(
      (id) => JSON.stringify(a.choices.get(id)?.choice) !== JSON.stringify(b.choices.get(id)?.choice),
    ),
  };
}

interface Side {
  mods: string[];
  choices: ReturnType<typeof readResolutions>;
}
