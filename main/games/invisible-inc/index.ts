import { existsSync } from 'node:fs';
import { spelledOnDisk } from '../../platform/spelling.ts';
import type { Game } from '../contract/game.ts';
import { holdsAny } from '../contract/launch.ts';
import { foldersHolding, sharesFolder } from '../contract/mod-folders.ts';
import { check } from './check.ts';
import { claimKind } from './definitions.ts';
import { installed, layout, modsDirs, stayingIfMountable, survey } from './deploy.ts';
import { type Facts, indexMod } from './index-mod.ts';
import { type InvisibleData, plainModinfo } from './modinfo.ts';
import { derive } from './order.ts';
import { isSameMod, MARKERS, recipe } from './recipe.ts';

const PROGRAMS = ['invisibleinc.exe'];

export const invisibleInc: Game<InvisibleData, Facts> = {
  id: 'invisible-inc',
  name: 'Invisible, Inc.',
  order: {
    wins: 'none',
    note: 'With Sim Constructor, a mod loads after those in its "requirements". The list follows that; the game decides the rest.',
  },
  ordering: { derive },
  notice: "A mod's content is also switched on or off for each campaign, in the game's generation options.",
  locate: {
    dirHint: 'The game\'s folder holds "main.lua". Steam calls it "InvisibleInc", under steamapps/common.',
    recognises: (dir) => existsSync(spelledOnDisk(dir, 'main.lua')),
    storeIds: { steam: ['243970'] },
    identifies: holdsAny(PROGRAMS),
  },
  launch: { programs: { win32: PROGRAMS } },
  build: {
    version: 1,
    extensions: [],
    find: (download) => foldersHolding(download, MARKERS),
    ignores: () => false,
    recipe,
    compilers: { modinfo: plainModinfo },
    isSameMod,
  },
  claims: { version: 2, kind: claimKind, index: indexMod },
  check,
  deploy: {
    layout,
    sharedFiles: [],
    modsDirs,
    stayingIn: stayingIfMountable,
    installed,
    isCopyOf: sharesFolder,
    survey,
  },
};
