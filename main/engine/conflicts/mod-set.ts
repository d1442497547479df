import type { Context } from '../context.ts';
import { type Game, refOf } from '../game.ts';
import { enabledMods } from '../library/mods.ts';
import type { ModSet } from './record-lookup.ts';

export function modSetOf(context: Context, game: Game, mods = enabledMods(context, game)): ModSet {
  return {
    game: refOf(game),
    home: context.home,
    mods: mods.map(({ id, info, package: stored }) => ({ id, info, package: stored })),
  };
}
