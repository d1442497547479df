import type { Game } from '../contract/game.ts';
import { sharesFolder, stayingIn } from '../contract/mod-folders.ts';
import { booksOption, Dump } from './books/dump.ts';
import { build, type EngageData } from './build.ts';
import { check } from './check.ts';
import { type Facts, indexMod } from './index-mod.ts';
import { claimKind } from './kinds.ts';
import { layout } from './layout.ts';
import { derive } from './order.ts';
import { recordParts } from './records.ts';
import { installed, locate, modsDirs, survey } from './sd-card.ts';

type Engage = Game<EngageData, Facts>;

/** What a mod changes in a book can only be told against the game's own. */
const partsFor = (dump: Dump): Pick<Engage, 'claims' | 'records' | 'deploy'> => ({
  claims: { version: `1-${dump.stamp}`, kind: claimKind, index: (files, info) => indexMod(files, info, dump) },
  records: recordParts(dump),
  deploy: {
    layout: (mods, open) => layout(mods, open, dump),
    sharedFiles: [],
    modsDirs,
    stayingIn,
    installed,
    isCopyOf: sharesFolder,
    survey,
  },
});

export const engage: Engage = {
  id: 'engage',
  name: 'Fire Emblem Engage',
  order: {
    wins: 'none',
    note: 'Cobalt orders mods itself: those with an id first, after their dependencies, then the rest by name. The first copy of a file wins, and the last of a message.',
  },
  ordering: { derive },
  options: [booksOption],
  configure: ({ options }) => partsFor(new Dump(options[booksOption.id])),
  locate,
  build,
  check,
  ...partsFor(new Dump()),
};
