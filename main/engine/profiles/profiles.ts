import { UserError } from '../../../shared/errors.ts';
import type { Profile } from '../../../shared/model.ts';
import {
  activateProfile,
  copyActiveProfile,
  deleteProfile,
  insertProfile,
  readProfiles,
} from '../../store/profiles.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { editList } from '../library/mods.ts';

export function findProfile({ db }: Context, game: Game, name: string): Profile | undefined {
  return readProfiles(db, game.id).find((profile) => profile.name.toLowerCase() === name.trim().toLowerCase());
}

export function requireProfile(context: Context, game: Game, name: string): Profile {
  const profile = findProfile(context, game, name);
  if (!profile) throw new UserError(`There is no profile "${name}".`);
  return profile;
}

export function createProfile(context: Context, game: Game, name: string, empty = false): void {
  if (name.trim() === '') throw new UserError('A profile needs a name.', { code: 'usage' });
  if (findProfile(context, game, name)) throw new UserError(`There is already a profile "${name.trim()}".`);
  editList(context, game, 'profile', [], () => {
    (empty ? insertProfile : copyActiveProfile)(context.db, game.id, name.trim());
    return `Made the profile ${name.trim()}`;
  });
}

export function switchProfile(context: Context, game: Game, name: string): void {
  const profile = requireProfile(context, game, name);
  editList(context, game, 'profile', [], () => {
    activateProfile(context.db, game.id, profile.name);
    return `Switched to the profile ${profile.name}`;
  });
}

export function removeProfile(context: Context, game: Game, name: string): void {
  const profile = requireProfile(context, game, name);
  if (profile.active) throw new UserError(`"${profile.name}" is in use. Switch to another profile first.`);
  editList(context, game, 'profile', [], () => {
    deleteProfile(context.db, game.id, profile.name);
    return `Deleted the profile ${profile.name}`;
  });
}
