import { join } from 'node:path';
import type { UserFolders } from '../../platform/user-folders.ts';
import type { DiskPath, Folders } from '../contract/index.ts';

const MODS_FOLDER = 'Binding of Isaac Afterbirth+ Mods';

function foldersOf({ platform, documents, localAppData }: UserFolders): string[] {
  if (platform === 'win32') return [join(documents, 'My Games', MODS_FOLDER)];
  // The Linux build spells it in lower case.
  const names = platform === 'linux' ? [MODS_FOLDER.toLowerCase(), MODS_FOLDER] : [MODS_FOLDER];
  return names.map((name) => join(localAppData, name));
}

/** The folder of Afterbirth+ outlives an upgrade to Repentance, which no longer reads it. */
export function userDirs(folder: DiskPath, users: UserFolders[]): string[] {
  const has = (expansion: string): boolean => folder.at(`resources/packed/${expansion}.a`).exists();
  if (!has('afterbirthp') || has('repentance')) return [folder.path];
  // A native build does not read the Proton prefix that a Windows build has left behind.
  const native = folder.at('isaac-ng.exe').exists() ? [] : users.filter(({ platform }) => platform !== 'win32');
  return (native.length > 0 ? native : users).flatMap(foldersOf);
}

/** Below the user folder. Afterbirth+ has a folder of its own, which holds the mods directly. */
export const modsFolder = ({ user }: Folders): string => (/(^| )mods$/i.test(user.name) ? '' : 'mods');
