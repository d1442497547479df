import type { Settings } from '../contract/index.ts';
import { folderGame } from '../kit/folder-game.ts';
import { build } from './build.ts';
import { check } from './checks.ts';
import { claims } from './claims/index.ts';
import { deploy } from './deploy.ts';
import { manifest, STEAM_ID } from './manifest.ts';
import { rules } from './rules.ts';

export const hammerwatch = (settings: Settings) =>
  folderGame(settings, {
    name: 'Heroes of Hammerwatch',
    order: { wins: 'none', note: 'The game has no load order. Where two mods clash, which one it uses is not known.' },
    notice: "Deploying makes a mod available. To play with it, tick it for your save slot in the game's menu.",
    hint: 'The game\'s folder holds "PACKAGER.exe" and "res". Steam calls it "Heroes of Hammerwatch".',
    markers: ['res/assets.bin'],
    programs: ['HWR.exe'],
    steamId: STEAM_ID,
    modsDir: 'mods',
    manifest,
    build,
    claims,
    rules,
    check,
    deploy,
  });
