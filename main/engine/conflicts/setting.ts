import type { Context } from '../context.ts';
import { type Game, refOf } from '../game.ts';
import { enabledMods } from '../library/mods.ts';
import type { Setting } from './workbench.ts';

export function settingOf(context: Context, game: Game, mods = enabledMods(context, game)): Setting {
  return {
    game: refOf(game),
    home: context.home,
    mods: mods.map(({ id, info, package: stored }) => ({ id, info, package: stored })),
  };
}
