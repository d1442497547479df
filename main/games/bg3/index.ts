import { lspkWriter } from '../../formats/lspk/write.ts';
import type { DeployParts, GameFolders } from '../contract/deploy.ts';
import type { Game } from '../contract/game.ts';
import { compilers } from './build/compilers.ts';
import { decompiler } from './build/decompile.ts';
import { findMods } from './build/find.ts';
import { ignores, sourceRecipe } from './build/recipe.ts';
import type { Facts } from './checks/facts.ts';
import { check } from './checks/index.ts';
import { indexMod } from './claims/index-mod.ts';
import { claimKind } from './claims/kinds.ts';
import { installed } from './deploy/installed.ts';
import { layoutIn } from './deploy/layout.ts';
import { modSettingsIn } from './deploy/modsettings.ts';
import { isCopyOf, survey } from './deploy/survey.ts';
import { launch } from './launch.ts';
import { locate } from './locate.ts';
import { type Bg3Data, isSameMod } from './meta.ts';
import { records } from './records/index.ts';

const deployTo = (folders: GameFolders | null): DeployParts<Bg3Data> => ({
  layout: layoutIn(folders),
  sharedFiles: [modSettingsIn(folders)],
  installed,
  isCopyOf,
  survey,
});

export const bg3: Game<Bg3Data, Facts> = {
  id: 'bg3',
  name: "Baldur's Gate 3",
  order: { wins: 'last', note: 'Mods load from top to bottom. Where two change the same thing, the lower one wins.' },
  locate,
  launch,
  build: {
    version: 2,
    extensions: ['pak'],
    find: findMods,
    ignores,
    recipe: sourceRecipe,
    compilers,
    decompiler,
    writers: { lspk: ({ priority = 0 }) => lspkWriter(Number(priority)) },
    isSameMod,
  },
  claims: { version: 4, kind: claimKind, index: indexMod },
  records,
  check,
  deploy: deployTo(null),
  configure: ({ folders }) => ({ deploy: deployTo(folders) }),
};
