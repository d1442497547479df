import { dirname } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { isInside } from '../../platform/paths.ts';
import { Spelling } from '../../platform/spelling.ts';
import { readTargetsOf } from '../../store/deployment.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { findMod, libraryOf } from './mods.ts';

/**
 * The path to show for a mod: its source, its one deployed file, or the folder of its deployed files. Never the store.
 */
export function pathOfMod(context: Context, game: Game, name: string): string {
  const mod = findMod(libraryOf(context, game), name);
  if (mod.kind !== 'installed') return mod.source;
  const { dir, userDir } = context.added(game.id).setup;
  const spelling = new Spelling();
  const files = readTargetsOf(context.db, game.id, mod.id).map(({ root, path }) =>
    spelling.resolve((root === 'user' && userDir) || dir, path),
  );
  let [place] = files;
  if (!place) throw new UserError(`${mod.info.name} is not in the game. Enable it and deploy first.`);
  for (const file of files) while (!isInside(place, file) && place !== dirname(place)) place = dirname(place);
  return place;
}
