import { homedir } from 'node:os';
import { join } from 'node:path';
import type { DiskPath, Folders } from '../../contract/index.ts';
import { textIn, workshopItems } from '../../kit/locate.ts';
import type { Edition } from './index.ts';

/** Where the game keeps its tables and English texts. */
const TABLE_PACKS = ['data.pack', 'db.pack', 'local_en.pack'];
const FURTHER_TABLE_PACKS = /^(data|db|local_en)_\w+\.pack$/;

export const isPackName = (name: string): boolean => /\.pack$/i.test(name);

export const roamingAppData = (): string => process.env.APPDATA || join(homedir(), 'AppData', 'Roaming');

export const packsInData = ({ game }: Folders): DiskPath[] =>
  game
    .at('data')
    .list()
    .filter(({ name }) => isPackName(name));

export function workshopPacks({ steamId }: Edition, folders: Folders): DiskPath[] {
  const files = workshopItems(folders, steamId).flatMap((item) => item.list());
  // The mod list has no way to quote these.
  return files.filter(({ path }) => isPackName(path) && !/["\r\n]/.test(path));
}

/** Lists the game's own files. Empty where it is missing. */
export const gameManifest = (folders: Folders | null): string =>
  folders ? textIn(folders.game.at('data/manifest.txt')) : '';

/** The names of the game's own packs, in lower case. */
export const ownPackNames = (folders: Folders | null): Set<string> =>
  new Set([
    ...TABLE_PACKS,
    ...gameManifest(folders)
      .toLowerCase()
      .split(/[\t\r\n]/)
      .filter(isPackName),
  ]);

export function tablePacks(folders: Folders): DiskPath[] {
  const names = [...ownPackNames(folders)].filter(
    (name) => TABLE_PACKS.includes(name) || FURTHER_TABLE_PACKS.test(name),
  );
  return names.map((name) => folders.game.at(`data/${name}`)).filter((file) => file.exists());
}

/** The game runs this file's commands at every start. */
export function userScript({ steamId, program }: Edition, { game }: Folders): DiskPath {
  const roaming =
    process.platform === 'win32'
      ? roamingAppData()
      : `../../compatdata/${steamId}/pfx/drive_c/users/steamuser/AppData/Roaming`;
  return game.resolve(join(roaming, 'The Creative Assembly', program, 'scripts', 'user.script.txt'));
}
