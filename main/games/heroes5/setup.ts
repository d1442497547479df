import type { GameOption, Settings } from '../contract/index.ts';
import type { Extension, Heroes5Data } from './manifest.ts';

export interface Edition {
  id: string;
  name: string;
  steamId: string;
  marker: string;
  /** The folders whose .pak files it reads. Mods go in the last. */
  pakFolders: string[];
  /** False where mods have to be .pak files. */
  readsUserMods: boolean;
  /** The game's paks that have a fixed priority, weakest first. */
  priorities: RegExp[];
  notice?: string;
}

export const TRIBES: Edition = {
  id: 'tribes',
  name: 'Tribes of the East',
  steamId: '15370',
  marker: 'profiles/autoexec_a2.cfg',
  pakFolders: ['data'],
  readsUserMods: true,
  priorities: [],
};

/** Newest first, as each holds the markers of those before it. */
export const EDITIONS: Edition[] = [
  TRIBES,
  {
    id: 'hammers',
    name: 'Hammers of Fate',
    steamId: '15380',
    marker: 'profiles/autoexec_a1.cfg',
    // Unverified: the game may read only paks of known names from dataa1.
    pakFolders: ['data', 'dataa1'],
    readsUserMods: false,
    priorities: [
      /^dataa1\/p[0-3]-data\.pak$/i,
      /^dataa1\/a1-(data|sound|texts)\.pak$/i,
      /^dataa1\/a1p1-(data|sound)\.pak$/i,
    ],
    notice:
      'For Hammers of Fate, mods go into dataa1 as .pak files. It has not been verified that the game reads them there, or lets them beat its own files.',
  },
  {
    id: 'base',
    name: 'Heroes V, without expansions',
    steamId: '15170',
    marker: 'profiles/autoexec.cfg',
    pakFolders: ['datals', 'data'],
    readsUserMods: false,
    priorities: [5, 6, 7, 8].map((patch) => new RegExp(`^datals/p${patch}-data\\.pak$`, 'i')),
    notice:
      "Without Tribes of the East, mods go into data as .pak files, and cannot replace what the game's patches in datals hold. This has not been verified in the game.",
  },
];

export const editionOption: GameOption = {
  id: 'edition',
  label: 'Edition',
  hint: 'Which game you play, where one folder holds several. Unless you choose, it is the newest there.',
  type: 'choice',
  choices: EDITIONS.map(({ id, name }) => ({ value: id, label: name })),
};

export function editionOf({ folders, options }: Settings): Edition {
  const isInstalled = ({ marker }: Edition) => folders.game.at(marker).exists();
  return EDITIONS.find(({ id }) => id === options.edition) ?? EDITIONS.find(isInstalled) ?? TRIBES;
}

const NO_PRIORITY = -1;

/** As the game numbers them. Unverified: that a freely named pak in dataa1 has none. */
function priorityOf(path: string, { priorities }: Edition): number {
  return /^data\//i.test(path) ? 0 : priorities.findIndex((pattern) => pattern.test(path)) + 1 || NO_PRIORITY;
}

/** Positive when the first archive wins whatever the dates, and zero when they decide. */
export function comparePriority(a: string, b: string, edition: Edition): number {
  const [one, other] = [priorityOf(a, edition), priorityOf(b, edition)];
  return one === NO_PRIORITY || other === NO_PRIORITY ? 0 : one - other;
}

const USER_FOLDERS = { h5u: 'UserMODs', h5m: 'Maps', h5c: 'UserCampaigns', h5p: 'DuelPresets' };

/** The folders that the game mounts, in order, with the extensions that count in each. */
export function mounts(edition: Edition): { folder: string; extensions: string[] }[] {
  return [
    ...edition.pakFolders.map((folder) => ({ folder, extensions: ['pak'] })),
    ...Object.entries(USER_FOLDERS)
      .filter(([extension]) => extension !== 'h5u' || edition.readsUserMods)
      .map(([extension, folder]) => ({ folder, extensions: extension === 'h5u' ? ['h5u', 'zip'] : [extension] })),
  ];
}

/** By name, allowing for every patch and language: data.pak, a2p1-texts.pak and their like. */
export const isShipped = (path: string): boolean =>
  /\/(?:(?:a\d|p\d|a\dp\d)-)?(?:data|texts?|sounds?|soundsfx|music|video)\.pak$/i.test(path);

/** Where a mod goes, below the game's folder. Never the place of one of the game's own archives. */
export function targetOf({ stem, extension: own }: Heroes5Data, edition: Edition): string {
  const extension: Extension = own === 'h5u' && !edition.readsUserMods ? 'pak' : own;
  const folder = extension === 'pak' ? edition.pakFolders.at(-1) : USER_FOLDERS[extension];
  const path = `${folder}/${stem}.${extension}`;
  return isShipped(path) ? `${folder}/${stem} (mod).pak` : path;
}
