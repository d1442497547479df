import { isAbsolute, relative } from 'node:path';
import type { Input, Output } from '../../../shared/api.ts';
import { removeFile } from '../../platform/files.ts';
import { isInside } from '../../platform/paths.ts';
import { readGameIds } from '../../store/games.ts';
import type { Context } from '../context.ts';
import { defineGame } from '../known-games.ts';
import { addGame } from './games.ts';

/** A game that cannot be added leaves no file behind, so that the user can mend the form and try again. */
export async function defineAndAdd(
  context: Context,
  { dir, ...keys }: Input<'games.define'>,
): Promise<Output<'games.define'>> {
  const fromGame = (path: string): string =>
    dir && isAbsolute(path) && isInside(dir, path) ? relative(dir, path).replaceAll('\\', '/') || '.' : path;
  const paths = { modsDir: fromGame(keys.modsDir), programs: keys.programs?.map(fromGame) };
  const defined = defineGame(context.home, { ...keys, ...paths }, readGameIds(context.db));
  try {
    if (dir) await addGame(context, context.anyGame(defined.id), { dir });
  } catch (error) {
    removeFile(defined.file);
    throw error;
  }
  context.emit({ type: 'changed', game: null });
  return defined;
}
