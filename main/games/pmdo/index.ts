import type { Settings } from '../contract/index.ts';
import { folderGame } from '../kit/folder-game.ts';
import { build } from './build.ts';
import { check } from './checks.ts';
import { claims } from './claims/index.ts';
import { deploy, MODS } from './deploy/index.ts';
import { derive } from './deploy/order.ts';
import { manifest } from './manifest.ts';
import { rules } from './rules.ts';

export const pmdo = (settings: Settings) =>
  folderGame(settings, {
    name: 'PMD Origins',
    order: {
      wins: 'last',
      note: 'The lower mod wins. The game loads the Quest first and obeys the relationships that mods declare, so a move against those goes back.',
      derive,
    },
    hint: 'The game\'s folder holds "Base/PathParams.xml" and "Data/Script".',
    locate: {
      recognises: (folder) => ['Base/PathParams.xml', 'Data/Script'].every((path) => folder.at(path).exists()),
      userDir: {
        hint: 'It holds "MODS" and "CONFIG", and is the game\'s own folder unless you start the game with -appdata.',
        candidates: (folder) => [folder.path],
      },
    },
    launch: { programs: { win32: ['PMDO.exe'], linux: ['PMDO'], darwin: ['PMDO'] } },
    modsDir: MODS,
    manifest,
    build,
    claims,
    rules,
    check,
    deploy,
  });
