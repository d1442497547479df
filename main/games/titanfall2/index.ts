import { spelledOnDisk } from '../../platform/spelling.ts';
import type { Game } from '../contract/game.ts';
import type { GameSettings } from '../contract/settings.ts';
import { assembleRpak } from './build/maps.ts';
import { findMods, ignores, sourceRecipe, writeText } from './build/recipe.ts';
import type { Facts } from './checks/facts.ts';
import { check } from './checks/index.ts';
import { indexMod } from './claims/index-mod.ts';
import { claimKind } from './claims/kinds.ts';
import { enabledMods } from './deploy/enabled-mods.ts';
import { installed } from './deploy/installed.ts';
import { layoutIn } from './deploy/layout.ts';
import { surveyOf } from './deploy/survey.ts';
import { launchOf } from './launch.ts';
import { isCore, type NorthstarData } from './mod.ts';
import { DEFAULT_PROFILE, isGameFolder, profileOption } from './profile.ts';
import { originals, originalsOption } from './records/base.ts';
import { records } from './records/index.ts';

type Titanfall2 = Game<NorthstarData, Facts>;

function configure(settings?: GameSettings): Pick<Titanfall2, 'records' | 'check' | 'deploy' | 'notice' | 'launch'> {
  const { profile = DEFAULT_PROFILE, originals: unpacked } = settings?.options ?? {};
  return {
    notice: profile === DEFAULT_PROFILE ? undefined : `Launch Northstar with -profile="${profile}" to get these mods.`,
    launch: launchOf(profile),
    records: { ...records, base: originals(profile, unpacked) },
    check: (context) => check(context, profile),
    deploy: {
      layout: layoutIn(profile, settings?.folders?.dir),
      sharedFiles: [enabledMods(profile)],
      modsDirs: ({ dir }) => ['mods', 'packages'].map((name) => spelledOnDisk(dir, `${profile}/${name}`)),
      installed: ({ dir }) => installed(dir, profile),
      survey: surveyOf(profile),
    },
  };
}

export const titanfall2: Titanfall2 = {
  id: 'titanfall2',
  name: 'Titanfall 2 (Northstar)',
  order: {
    wins: 'last',
    note: 'Mods load from top to bottom. The lower one wins files and KeyValues, the upper one ConVars and sounds.',
  },
  ordering: { compare: (a, b) => a.data.priority - b.data.priority },
  options: [profileOption, originalsOption],
  protects: ({ name }) => (isCore(name) ? `${name} is part of Northstar, which does not work without it.` : null),
  locate: {
    dirHint: 'The game\'s folder holds Titanfall2.exe. Steam calls it "Titanfall2", under steamapps/common.',
    recognises: isGameFolder,
    storeIds: { steam: ['1237970'] },
  },
  build: {
    version: 1,
    extensions: [],
    find: findMods,
    ignores,
    recipe: sourceRecipe,
    compilers: { text: writeText },
    assemblers: { rpak: assembleRpak },
  },
  claims: { version: 3, kind: claimKind, index: indexMod },
  configure,
  ...configure(),
};
