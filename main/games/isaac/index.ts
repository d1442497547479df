import type { Settings } from '../contract/index.ts';
import { folderGame } from '../kit/folder-game.ts';
import { compareBytes } from '../kit/names.ts';
import { build } from './build.ts';
import { check } from './checks/index.ts';
import { claims } from './claims/index.ts';
import { deploy } from './deploy/index.ts';
import { manifest } from './manifest.ts';
import { rules } from './rules.ts';
import { modsFolder, userDirs } from './setup.ts';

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
        hint: 'For Repentance it is the game\'s own folder. For Afterbirth+ it is "Binding of Isaac Afterbirth+ Mods", in Documents/My Games, or in lower case in ~/.local/share on Linux.',
        candidates: userDirs,
      },
    },
    modsDir: modsFolder(settings.folders),
    manifest,
    build,
    claims,
    rules,
    check,
    deploy,
  });
