import { homedir } from 'node:os';
import { join } from 'node:path';
import { localAppData } from '../../../platform/home.ts';
import type { DiskPath, Folders } from '../../contract/index.ts';
import { textIn, workshopItems } from '../../kit/locate.ts';
import type { Edition } from './index.ts';

/** Where the game keeps its tables and English texts. */
const TABLE_PACKS = ['data.pack', 'db.pack', 'local_en.pack'];
const FURTHER_TABLE_PACKS = /^(data|db|local_en)_\w+\.pack$/;

export const isPackName = (name: string): boolean => /\.pack$/i.test(name);

export const roamingAppData = (): string => process.env.APPDATA || join(homedir(), 'AppData', 'Roaming');

const LINUX_DATA = 'share/data/data';

/** Steam may leave the native version's folders behind when it switches to Proton. */
export const isNativeLinux = ({ game }: Folders): boolean =>
  game.at(LINUX_DATA).isFolder() && !game.list().some(({ name }) => /^warhammer\d\.exe$/i.test(name));

export const dataPath = (folders: Folders): string => (isNativeLinux(folders) ? LINUX_DATA : 'data');

export const dataFolder = (folders: Folders): DiskPath => folders.game.at(dataPath(folders));

export const packsInData = (folders: Folders): DiskPath[] =>
  dataFolder(folders)
    .list()
    .filter(({ name }) => isPackName(name));

export function workshopPacks({ steamId }: Edition, folders: Folders): DiskPath[] {
  const files = workshopItems(folders, steamId).flatMap((item) => item.list());
  // The mod list has no way to quote these.
  return files.filter(({ path }) => isPackName(path) && !/["\r\n]/.test(path));
}

/** Lists the game's own files. Empty where it is missing. */
export const gameManifest = (folders: Folders | null): string =>
  folders ? textIn(dataFolder(folders).at('manifest.txt')) : '';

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
  const data = dataFolder(folders);
  return names.map((name) => data.at(name)).filter((file) => file.exists());
}

function roamingFolder({ steamId, steamFolder }: Edition, folders: Folders): string {
  if (process.platform === 'win32') return roamingAppData();
  if (!isNativeLinux(folders)) return `../../compatdata/${steamId}/pfx/drive_c/users/steamuser/AppData/Roaming`;
  const share = localAppData({ platform: 'linux', env: process.env, home: homedir() });
  return join(share, 'feral-interactive', steamFolder, 'VFS/User/AppData/Roaming');
}

/** The game runs this file's commands at every start. */
export function userScript(edition: Edition, folders: Folders): DiskPath {
  const user = join(roamingFolder(edition, folders), 'The Creative Assembly', edition.program);
  return folders.game.resolve(join(user, 'scripts', 'user.script.txt'));
}
