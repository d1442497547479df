import type { GameParts, Settings } from '../contract/index.ts';
import { holdsAny } from '../kit/locate.ts';
import { build } from './build/index.ts';
import type { Facts } from './checks/facts.ts';
import { check } from './checks/index.ts';
import { claims } from './claims/index.ts';
import { deploy } from './deploy/index.ts';
import type { Heroes5Data } from './manifest.ts';
import { records } from './records/index.ts';
import { rules } from './rules.ts';
import { EDITIONS, editionOf, editionOption } from './setup.ts';

export function heroes5(settings: Settings): GameParts<Heroes5Data, Facts> {
  const edition = editionOf(settings);
  const { game } = settings.folders;
  // GOG sells Hammers of Fate and the base game as one product, so a store would start the wrong one.
  const direct = edition.id === 'hammers';
  return {
    name: 'Heroes of Might and Magic V',
    order: {
      wins: 'last',
      note: 'Where two mods have the same file, the lower one wins. The game goes by the dates inside archives, which a deploy sets to match this list.',
    },
    options: [editionOption],
    notice: edition.notice,
    locate: {
      dirHint:
        'The game\'s folder holds "bin", "data" and "profiles". Steam calls it "Heroes of Might and Magic 5 Tribes of the East", under steamapps/common.',
      recognises: holdsAny(['bin/H5_Game.exe', 'bina1/H5_Game.exe', ...EDITIONS.map(({ marker }) => marker)]),
      storeIds: {
        steam: [...new Set([edition, ...EDITIONS].map(({ steamId }) => steamId))],
        gog: ['1207661193', '1207661143'],
      },
    },
    launch: { programs: { win32: [`${direct ? 'bina1' : 'bin'}/H5_Game.exe`] }, direct },
    build,
    claims,
    records: records(edition, game),
    rules,
    check: (context) => check(context, edition),
    deploy: deploy(edition, game),
  };
}
