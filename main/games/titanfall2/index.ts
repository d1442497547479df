import type { GameParts, Settings } from '../contract/index.ts';
import { holdsAny } from '../kit/locate.ts';
import { build } from './build/index.ts';
import type { Facts } from './checks/facts.ts';
import { check } from './checks/index.ts';
import { claims } from './claims/index.ts';
import { deploy } from './deploy/index.ts';
import { isCore, type NorthstarData } from './manifest/info.ts';
import { originals, originalsOption } from './records/base.ts';
import { records } from './records/index.ts';
import { rules } from './rules.ts';
import { DEFAULT_PROFILE, profileOption } from './setup.ts';

export function titanfall2({ folders, options, disk, cached }: Settings): GameParts<NorthstarData, Facts> {
  const { profile = DEFAULT_PROFILE, originals: unpacked } = options;
  const folder = folders.game.at(profile);
  // Northstar reads the raw command line, and wants the quotes around the name alone.
  const args = profile === DEFAULT_PROFILE ? [] : [`-profile=${/\s/.test(profile) ? `"${profile}"` : profile}`];
  return {
    name: 'Titanfall 2 (Northstar)',
    order: {
      wins: 'last',
      note: 'Mods load from top to bottom. The lower one wins files and KeyValues, the upper one ConVars and sounds.',
      compare: (a, b) => a.data.priority - b.data.priority,
    },
    options: [profileOption, originalsOption],
    notice: profile === DEFAULT_PROFILE ? undefined : `Launch Northstar with -profile="${profile}" to get these mods.`,
    protects: ({ name }) => (isCore(name) ? `${name} is part of Northstar, which does not work without it.` : null),
    locate: {
      dirHint: 'The game\'s folder holds Titanfall2.exe. Steam calls it "Titanfall2", under steamapps/common.',
      recognises: holdsAny(['Titanfall2.exe', 'NorthstarLauncher.exe']),
      storeIds: { steam: ['1237970'] },
    },
    launch: { programs: { win32: ['NorthstarLauncher.exe'] }, args, storeArgs: ['-northstar', ...args], direct: true },
    build,
    claims,
    records: { ...records, base: originals(folder, unpacked ? disk(unpacked) : null) },
    rules,
    check: (context) => check(context, profile, cached),
    deploy: deploy(profile, folder),
  };
}
