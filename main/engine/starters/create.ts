import { resolve } from 'node:path';
import type { Input, Output } from '../../../shared/api.ts';
import { errorText, fromErrorData, toErrorData, UserError } from '../../../shared/errors.ts';
import { compareText } from '../../platform/paths.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import type { InstallResult } from '../library/install.ts';
import { link } from '../library/link.ts';
import { oneLine } from './names.ts';
import { filler } from './placeholders.ts';
import { render, type Starter, startersOf } from './templates.ts';
import { writeNewFolder } from './write.ts';

/** Some loaders insist on an author. */
const NO_AUTHOR = 'Unknown';

export function listStarters(game: Game): Output<'starters.list'>['starters'] {
  return startersOf(game).map(({ id, label }) => ({ id, label }));
}

function chosen(game: Game, id: string | undefined): Starter {
  const starters = startersOf(game);
  const starter = id === undefined ? starters[0] : starters.find((it) => it.id === id.toLowerCase());
  if (starter) return starter;
  if (starters.length === 0)
    throw new UserError(`${game.name} has no starters. Make a folder for the mod, and link it.`);
  const known = starters.map((it) => it.id).join(', ');
  throw new UserError(`${game.name} has no starter "${id}". Its starters are: ${known}.`, { code: 'usage' });
}

/** The new folder stays when this fails, so the error says where it is. */
export function linkCreated(context: Context, game: Game, folder: string): Promise<InstallResult> {
  return link(context, game, folder).catch((failure) => {
    const { code, stack } = toErrorData(failure);
    const reason = `The mod is in ${folder}, but could not be linked. ${errorText(toErrorData(failure))}`;
    throw fromErrorData({ code, stack, reason });
  });
}

/** Returns the files that it wrote, as paths in the folder. */
export async function createMod(game: Game, mod: Omit<Input<'mods.create'>, 'game' | 'link'>): Promise<string[]> {
  const name = oneLine('name', mod.name);
  if (name === '') throw new UserError('The mod needs a name.', { code: 'usage' });
  const author = oneLine("author's name", mod.author ?? '') || NO_AUTHOR;
  const files = render(game, chosen(game, mod.starter), filler(name, author));
  await writeNewFolder(resolve(mod.folder), files);
  return [...files.keys()].sort(compareText);
}
