import { UserError } from '../../../shared/errors.ts';
import { deleteMod } from '../../store/mods.ts';
import { linkedMods } from '../build/linked.ts';
import type { Context } from '../context.ts';
import { disownSourceFiles } from '../deploy/deploy.ts';
import { exclusively } from '../exclusive.ts';
import type { Game } from '../game.ts';
import { namesOf } from '../history/entry.ts';
import { editList, refuseProtected } from './mods.ts';

/** A linked mod's folder is left as it is. Deployed files go with the next deploy. */
export function removeMods(context: Context, game: Game, names: string[]): Promise<void> {
  return exclusively(context, game, 'Removing', async (progress) => {
    if (linkedMods(context, game).length > 0) await disownSourceFiles(context, game, progress);
    editList(context, game, 'remove', names, (named) => {
      refuseProtected(game, named);
      const external = named.find((mod) => mod.kind === 'external');
      if (external)
        throw new UserError(`${external.info.name} is kept by its store. Unsubscribe from it there, or disable it.`);
      for (const mod of named) deleteMod(context.db, mod.row);
      return `Removed ${namesOf(named)}`;
    });
  });
}
