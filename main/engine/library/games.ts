import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Output } from '../../../shared/api.ts';
import { UserError } from '../../../shared/errors.ts';
import type { DeployResult, GameSummary } from '../../../shared/model.ts';
import { isFolder, namesIn, requireFolder } from '../../platform/files.ts';
import { isInside } from '../../platform/paths.ts';
import { spelledOnDisk } from '../../platform/spelling.ts';
import type { Database } from '../../store/database.ts';
import { deleteGame, readFolderFlags, readSetup, saveFolderFlags, saveSetup } from '../../store/games.ts';
import { readMods, updateMod } from '../../store/mods.ts';
import { readProfiles } from '../../store/profiles.ts';
import type { Context } from '../context.ts';
import { purgeBeforeLeaving } from '../deploy/deploy.ts';
import { onDisk } from '../disk.ts';
import { exclusively } from '../exclusive.ts';
import { type Game, type GameFolders, orderFilesOf, refOf } from '../game.ts';
import { definitionFiles } from '../known-games.ts';
import { checkOptions, setOptions } from './options.ts';

export interface NewGame {
  dir: string;
  userDir?: string;
  force?: boolean;
  demo?: boolean;
  options?: Record<string, string>;
}

export function summarise(context: Context, { id }: { id: string }): GameSummary {
  const { db } = context;
  const game = context.anyGame(id);
  const setup = readSetup(db, game.id);
  return {
    id: game.id,
    name: game.name,
    order: { wins: game.order.wins, note: game.order.note },
    accepts: [...new Set([...(game.build.extensions ?? []), 'zip', '7z', 'rar'])],
    dirHint: game.locate.dirHint,
    userDirHint: game.locate.userDir?.hint ?? null,
    notice: game.notice ?? null,
    noticeOption: game.noticeOption ?? null,
    options: (game.options ?? []).map(({ id: option, label, hint, type, choices = [], download }) => ({
      id: option,
      label,
      hint,
      type,
      choices,
      downloadUrl: download?.url ?? null,
      value: setup?.options[option] ?? null,
    })),
    launches: game.launch !== undefined && !setup?.demo,
    unpacksSources: game.build.decompiler !== undefined,
    cardsLabel: game.cards?.label ?? null,
    definedIn: game.definition ? (definitionFiles(context.home).get(game.id) ?? null) : null,
    setup: setup && {
      dir: setup.dir,
      userDir: setup.userDir,
      demo: setup.demo,
      deployOnSave: setup.deployOnSave,
      profile: readProfiles(db, game.id).find((profile) => profile.active)?.name ?? '',
    },
  };
}

async function userDirsOf({ pool }: Context, game: Game, dir: string): Promise<string[]> {
  return game.locate.userDir ? pool.run('listUserDirs', { game: refOf(game), dir }) : [];
}

export async function probe(context: Context, game: Game, dir: string): Promise<Output<'games.probe'>> {
  return {
    recognised: isFolder(dir) && game.locate.recognises(onDisk(dir)),
    userDir: (await userDirsOf(context, game, dir)).find(isFolder) ?? null,
  };
}

/** Users often pick a folder just above or below the user folder. The right one is where the order file is. */
function refuseWrongUserFolder(game: Game, userDir: string): void {
  const orderFiles = orderFilesOf(game).filter(({ root }) => root === 'user');
  const isRight = (folder: string): boolean => orderFiles.some(({ path }) => existsSync(spelledOnDisk(folder, path)));
  if (isRight(userDir)) return;
  const below = namesIn(userDir).map((name) => join(userDir, name));
  const meant = [dirname(userDir), dirname(dirname(userDir)), ...below.filter(isFolder)].find(isRight);
  if (meant)
    throw new UserError(`the user folder seems to be ${meant}, not this.`, { code: 'unrecognised', file: userDir });
}

async function chooseFolders(context: Context, game: Game, { dir, userDir, force }: NewGame): Promise<GameFolders> {
  requireFolder(dir);
  if (!force && !game.locate.recognises(onDisk(dir))) {
    throw new UserError(`this does not look like ${game.name}. ${game.locate.dirHint}`, {
      code: 'unrecognised',
      file: dir,
    });
  }
  const { userDir: rule } = game.locate;
  if (rule && userDir && existsSync(userDir)) {
    requireFolder(userDir);
    if (!force) refuseWrongUserFolder(game, userDir);
  }
  const guesses = userDir ? [] : await userDirsOf(context, game, dir);
  const user = rule && (userDir ?? guesses.find(isFolder) ?? (force ? guesses[0] : undefined));
  if (rule && !user) {
    throw new UserError(`The user folder of ${game.name} was not found. Start the game once, or name it. ${rule.hint}`);
  }
  const wasThere =
    user === readSetup(context.db, game.id)?.userDir && !readFolderFlags(context.db, game.id).makesUserDir;
  if (user && wasThere && !isFolder(user) && !force) {
    throw new UserError('this user folder is no longer there. Connect its drive, or name the place where it now is.', {
      code: 'unrecognised',
      file: user,
    });
  }
  // A user folder that does not exist yet is made by the first deploy.
  const real = (folder: string): string => (isFolder(folder) ? realpathSync.native(folder) : folder);
  return { dir: real(dir), userDir: user ? real(user) : null };
}

/** Updates the source paths of mods that came from inside the game's folders, after those have moved. */
function updateMovedSources(db: Database, game: Game, before: GameFolders, now: GameFolders): void {
  const moves = [
    [before.userDir, now.userDir],
    [before.dir, now.dir],
  ];
  for (const mod of readMods(db, game.id)) {
    const [from, to] = moves.find(([old]) => old && isInside(old, mod.source)) ?? [];
    if (from && to && !existsSync(mod.source))
      updateMod(db, mod.row, { ...mod, source: join(to, relative(from, mod.source)) });
  }
}

/** Also changes an added game's folders. Its mods stay, unless it was the demo. */
export async function addGame(context: Context, game: Game, wanted: NewGame): Promise<void> {
  const folders = await chooseFolders(context, game, wanted);
  await checkOptions(context, game, wanted.options ?? {});
  const { db } = context;
  const before = readSetup(db, game.id);
  await exclusively(context, game, `Adding ${game.name}`, async (progress) => {
    const leaves = (old: string | null, now: string | null): boolean => old !== null && old !== now && isFolder(old);
    // Old folders that still exist are purged. If they are gone, the game was moved along with our files and its
    // record.
    if (before && (leaves(before.dir, folders.dir) || leaves(before.userDir, folders.userDir)))
      await purgeBeforeLeaving(context, context.added(game.id).game, folders, progress);
    db.transaction(() => {
      if (before?.demo && before.dir !== folders.dir) deleteGame(db, game.id);
      saveSetup(db, game.id, { ...folders, demo: wanted.demo ?? (before?.dir === folders.dir && before.demo) });
      const makesUserDir = folders.userDir !== null && !isFolder(folders.userDir);
      saveFolderFlags(db, game.id, { forced: !game.locate.recognises(onDisk(folders.dir)), makesUserDir });
      if (before) updateMovedSources(db, game, before, folders);
    });
  });
  if (wanted.options) await setOptions(context, game, wanted.options);
}

export function removeGame(context: Context, game: Game): Promise<DeployResult> {
  return exclusively(context, game, `Removing ${game.name}`, async (progress) => {
    const result = await purgeBeforeLeaving(context, game, null, progress);
    deleteGame(context.db, game.id);
    return result;
  });
}
