import type { Requirement } from './entries.ts';

export interface Place {
  file: string;
  line: number;
}

export interface Registration extends Place {
  id: string;
  /** Null where it is worked out when the script runs. */
  version: string | number | null;
  name: string;
  /** Under an `if` or in a function, so it may not happen. */
  conditional: boolean;
}

/** One function that a mod hands to the loader, to be run in its turn. */
export interface Queued extends Place {
  id: string;
  bucket: number;
  after: string[];
  before: string[];
  /** Its list is built when the script runs, and is taken to be the mod's needs. */
  guessed: boolean;
}

/** What a mod's start-up scripts tell the loader. There is no manifest. */
export interface Declared {
  /** The mod's own comes first, and bundled libraries last. */
  registrations: Registration[];
  /** It may register ids that cannot be read. */
  opaque: boolean;
  needs: (Requirement & Place)[];
  conflicts: (Requirement & Place)[];
  queued: Queued[];
  /** The hook libraries that it calls. */
  loaders: (Place & { id: string })[];
}

export interface BrothersData extends Declared {
  /** The package's one file. */
  zip: string;
}

export const MODERN_HOOKS = 'mod_modern_hooks';
export const OLD_HOOKS = 'mod_hooks';
export const MSU = 'mod_msu';
/** Each may be bundled with those after it. */
export const LIBRARIES = new Map([
  [MSU, 'Modding Standards & Utilities (MSU)'],
  [MODERN_HOOKS, 'Modern Hooks'],
  [OLD_HOOKS, 'Modding Script Hooks (mod_hooks)'],
]);

export const BUCKETS = [
  'First',
  'VeryEarly',
  'Early',
  'Normal',
  'Late',
  'VeryLate',
  'Last',
  'AfterHooks',
  'FirstWorldInit',
];
export const NORMAL = BUCKETS.indexOf('Normal');

/** The loader registers the game and its DLC by itself. */
export const isSupplied = (id: string): boolean => id === 'vanilla' || id.startsWith('dlc_');

/** The ids that other mods can name it by. A mod that cannot be read is known by its zip's name. */
export const idsOf = ({ id, data }: { id: string; data: Declared }): string[] => [
  ...new Set([...data.registrations.map((it) => it.id), ...(data.opaque ? [id] : [])]),
];
