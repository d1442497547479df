import type { Game } from '../contract/game.ts';
import { holdsAny } from '../contract/launch.ts';
import { stayingIn } from '../contract/mod-folders.ts';
import { findMods, sourceRecipe } from './build.ts';
import { check, type Facts } from './check.ts';
import { claimKind, indexMod } from './claims.ts';
import { installed, isCopyOf, layout, locate, modsDirs, survey } from './deploy.ts';
import { type HammerwatchData, isSameMod } from './info.ts';

const PROGRAMS = ['HWR.exe'];

export const hammerwatch: Game<HammerwatchData, Facts> = {
  id: 'hammerwatch',
  name: 'Heroes of Hammerwatch',
  order: { wins: 'none', note: 'The game has no load order. Where two mods clash, which one it uses is not known.' },
  notice: "Deploying makes a mod available. To play with it, tick it for your save slot in the game's menu.",
  locate: { ...locate, storeIds: { steam: ['677120'] }, identifies: holdsAny(PROGRAMS) },
  launch: { programs: { win32: PROGRAMS } },
  // Only the game's own packer writes a .bin, so `pack` writes a zip.
  build: {
    version: 1,
    extensions: ['zip', 'bin'],
    find: findMods,
    ignores: () => false,
    recipe: sourceRecipe,
    isSameMod,
  },
  claims: { version: 1, kind: claimKind, index: indexMod },
  check,
  deploy: { layout, sharedFiles: [], modsDirs, stayingIn, installed, isCopyOf, survey },
};
