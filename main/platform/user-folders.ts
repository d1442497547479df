import { join } from 'node:path';
import { namesIn } from './files.ts';
import { localAppData } from './home.ts';
import { type Machine, registryValue } from './machine.ts';
import { realFolder } from './stores/read.ts';

const SHELL_FOLDERS = 'HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Explorer\\Shell Folders';

/** Where games keep a user's files, on the computer itself or in a Proton or Wine prefix. */
export interface UserFolders {
  /** The system that the game believes it runs on. */
  platform: NodeJS.Platform;
  localAppData: string;
  documents: string;
}

export async function nativeFolders(machine: Machine): Promise<UserFolders> {
  const { platform, home } = machine;
  // The registry is asked because OneDrive moves the Documents folder.
  const documents = (await registryValue(machine, SHELL_FOLDERS, 'Personal')) || join(home, 'Documents');
  return { platform, documents, localAppData: localAppData(machine) };
}

/** Proton's user is `steamuser`, and Wine's has the login name. */
export function foldersInPrefix(prefix: string): UserFolders[] {
  const users = realFolder(prefix, 'drive_c', 'users');
  if (!users) return [];
  return namesIn(users)
    .filter((name) => name !== 'Public')
    .sort((a, b) => Number(b === 'steamuser') - Number(a === 'steamuser'))
    .map((name) => ({
      platform: 'win32',
      localAppData: join(users, name, 'AppData', 'Local'),
      documents: join(users, name, 'Documents'),
    }));
}

export const prefixAround = (path: string | null): string | undefined => /^(.+?)\/drive_c\//.exec(path ?? '')?.[1];
