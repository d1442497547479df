import { join } from 'node:path';
import type { UserFolders } from '../../platform/user-folders.ts';
import type { DiskPath, Settings } from '../contract/index.ts';
import { folderGame } from '../kit/folder-game.ts';
import { compareBytes } from '../kit/names.ts';
import { build } from './build.ts';
import { check } from './checks.ts';
import { claims } from './claims/index.ts';
import { deploy } from './deploy/index.ts';
import { manifest } from './manifest.ts';
import { rules } from './rules.ts';

const MODS_FOLDER = 'Binding of Isaac Afterbirth+ Mods';

/** The folder of Afterbirth+ outlives an upgrade to Repentance, which no longer reads it. */
function userDirs(folder: DiskPath, users: UserFolders[]): string[] {
  const has = (expansion: string): boolean => folder.at(`resources/packed/${expansion}.a`).exists();
  if (!has('afterbirthp') || has('repentance')) return [folder.path];
  return users.map(({ platform, documents, localAppData }) =>
    platform === 'win32' ? join(documents, 'My Games', MODS_FOLDER) : join(localAppData, MODS_FOLDER),
  );
}

export const isaac = (settings: Settings) =>
  folderGame(settings, {
    name: 'The Binding of Isaac',
    order: {
      wins: 'first',
      note: 'The game loads mods by name, and the higher one probably wins a shared file. Moving a mod puts a prefix before its name in the game.',
      compare: (a, b) => compareBytes(a.name, b.name),
    },
    hint: 'The game\'s folder holds "isaac-ng.exe". Steam calls it "The Binding of Isaac Rebirth".',
    markers: ['isaac-ng.exe', 'resources/packed'],
    programs: ['isaac-ng.exe'],
    steamId: '250900',
    locate: {
      userDir: {
        hint: 'For Repentance it is the game\'s own folder. For Afterbirth+ it is "Binding of Isaac Afterbirth+ Mods", in Documents/My Games.',
        candidates: userDirs,
      },
    },
    // Afterbirth+ has a folder of its own, which holds the mods directly.
    modsDir: /(^| )mods$/i.test(settings.folders.user.name) ? '' : 'mods',
    manifest,
    build,
    claims,
    rules,
    check,
    deploy,
  });
