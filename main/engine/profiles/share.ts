import { readFile, writeFile } from 'node:fs/promises';
import type { Output } from '../../../shared/api.ts';
import { blameFile, inFile, UserError } from '../../../shared/errors.ts';
import type { ProfileFile } from '../../../shared/profile-file.ts';
import { parseJson } from '../../formats/json/parse.ts';
import { decodeUnicode } from '../../formats/text/decode.ts';
import type { ModInfo } from '../../games/contract/index.ts';
import { hashValue } from '../../platform/hash.ts';
import { writeAtomically } from '../../platform/scratch.ts';
import { readMods, setEnabled } from '../../store/mods.ts';
import { readPackageFiles } from '../../store/packages.ts';
import { activateProfile, insertProfile, readProfiles } from '../../store/profiles.ts';
import { readResolutions, saveResolution } from '../../store/resolutions.ts';
import { insertSeparator, readSeparators, saveArrangement } from '../../store/separators.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { withHistoryEntry } from '../history/entry.ts';
import { type LibraryMod, libraryOf, refuseWhileBisecting } from '../library/mods.ts';
import { findProfile, requireProfile } from './profiles.ts';

/** A Workshop mod's files are not read, so they count by name and size. */
const hashOf = ({ db }: Context, mod: LibraryMod): string =>
  hashValue(readPackageFiles(db, mod.package).map(({ path, hash, size, at }) => [path, at ? size : hash]));

export async function exportProfile(context: Context, game: Game, file: string, wanted?: string): Promise<void> {
  const { db } = context;
  const { name } = wanted
    ? requireProfile(context, game, wanted)
    : (readProfiles(db, game.id).find(({ active }) => active) as { name: string });
  const profile: ProfileFile = {
    format: 'modwright-profile',
    version: 1,
    game: game.id,
    name,
    mods: readMods<ModInfo>(db, game.id, name).map((mod) => ({
      id: mod.id,
      name: mod.info.name,
      version: mod.info.version,
      hash: hashOf(context, mod),
      enabled: mod.enabled,
    })),
    separators: readSeparators(db, game.id, name).map(({ name: title, index }) => ({ name: title, index })),
    resolutions: [...readResolutions(db, game.id, name)].map(([conflict, stored]) => ({ conflict, ...stored })),
  };
  await writeAtomically(file, (temporary) => writeFile(temporary, `${JSON.stringify(profile, null, 1)}\n`));
}

async function readProfileFile(game: Game, file: string): Promise<ProfileFile> {
  const bytes = await readFile(file).catch((error) => Promise.reject(inFile(file, error)));
  const value = blameFile(file, () => parseJson(decodeUnicode(bytes)).value) as Partial<ProfileFile> | null;
  const parsed = (await import('../../../shared/profile-file.ts')).profileFile.safeParse(value);
  if (parsed.success && parsed.data.game === game.id) return parsed.data;
  if (parsed.success) throw new UserError(`this profile is for the game "${parsed.data.game}"`, { file });
  if (value?.format !== 'modwright-profile') throw new UserError('this is not a Modwright profile', { file });
  const [issue] = parsed.error.issues;
  throw new UserError(
    Number(value.version) > 1 ? 'a newer Modwright wrote it' : `${issue?.path.join('.')}: ${issue?.message}`,
    { file },
  );
}

/** Imports a profile and makes it active. Mods that the file does not name are disabled and go at the end. */
export async function importProfile(
  context: Context,
  game: Game,
  file: string,
  wanted?: string,
): Promise<Output<'profiles.import'>> {
  const { db } = context;
  const profile = await readProfileFile(game, file);
  refuseWhileBisecting(context, game);
  const stem = wanted?.trim() || profile.name;
  let name = stem;
  for (let copy = 2; findProfile(context, game, name); copy++) name = `${stem} ${copy}`;

  const library = libraryOf(context, game);
  const unused = new Map(library.map((mod) => [mod.id, mod]));
  const matched = profile.mods.map((entry) => {
    const mod = unused.get(entry.id);
    unused.delete(entry.id);
    return { entry, mod };
  });
  withHistoryEntry(db, game, 'profile', () => {
    insertProfile(db, game.id, name);
    activateProfile(db, game.id, name);
    for (const { entry, mod } of matched) if (mod) setEnabled(db, game.id, mod.row, entry.enabled);
    for (const mod of library) if (game.protects?.(mod.info)) setEnabled(db, game.id, mod.row, true);
    const separators = profile.separators.map(({ name: title, index }) => ({
      id: insertSeparator(db, game.id, title),
      index: matched.slice(0, index).filter(({ mod }) => mod).length,
    }));
    const rows = [...matched.flatMap(({ mod }) => mod ?? []), ...unused.values()].map((mod) => mod.row);
    saveArrangement(db, game.id, rows, separators);
    for (const { conflict, ...stored } of profile.resolutions) saveResolution(db, game.id, conflict, stored);
    return `Imported the profile ${name}`;
  });
  context.changed(game);

  const needed = matched.filter(({ entry }) => entry.enabled);
  const shown = ({ entry: { id, name: title, version } }: (typeof matched)[number]) => ({ id, name: title, version });
  return {
    name,
    missing: needed.filter(({ mod }) => !mod).map(shown),
    different: needed.flatMap((it) =>
      it.mod && hashOf(context, it.mod) !== it.entry.hash ? [{ ...shown(it), have: it.mod.info.version }] : [],
    ),
  };
}
