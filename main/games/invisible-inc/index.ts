import type { Settings } from '../contract/index.ts';
import { folderGame } from '../kit/folder-game.ts';
import { build } from './build.ts';
import { check } from './checks.ts';
import { claims } from './claims/index.ts';
import { deploy, derive, MODS } from './deploy.ts';
import { manifest } from './manifest.ts';
import { rules } from './rules.ts';

export const invisibleInc = (settings: Settings) =>
  folderGame(settings, {
    name: 'Invisible, Inc.',
    order: {
      wins: 'none',
      note: 'With Sim Constructor, a mod loads after those in its "requirements". The list follows that; the game decides the rest.',
      derive,
    },
    notice: "A mod's content is also switched on or off for each campaign, in the game's generation options.",
    hint: 'The game\'s folder holds "main.lua". Steam calls it "InvisibleInc", under steamapps/common.',
    markers: ['main.lua'],
    programs: ['invisibleinc.exe'],
    steamId: '243970',
    modsDir: MODS,
    manifest,
    build,
    claims,
    rules,
    check,
    deploy,
  });
