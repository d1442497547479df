import type { CheckContext } from '../../contract/index.ts';
import type { PackData } from '../manifest.ts';

export interface Place {
  /** In the pack. */
  path: string;
  /** Where a person would look. */
  file: string;
  line?: number;
}

/** What one column of a fragment refers to. A value is kept only for the first of the mod's fragments that has it. */
export interface References extends Place {
  table: string;
  column: string;
  target: { table: string; column: string };
  values: string[];
  /** For a fragment that was built from a TSV. */
  lines?: number[];
}

/** One row of `twad_key_deletes`. */
export interface Deletion extends Place {
  table: string;
  /** As it is written: several key columns are joined. */
  key: string;
  /** Its own key in `twad_key_deletes`. */
  ownKey: string;
  /** Whether the row that it names has a claim, and so shows in conflicts. */
  isClaimed: boolean;
}

export interface ScrapFacts {
  upgrades: (Place & { key: string; bundle: string; cost: string; category: string; prerequisites: string })[];
  lockReasons: (Place & { key: string })[];
  /** Prices above zero. */
  gains: (Place & { cost: string; amount: string })[];
  bounds: { key: string; minimum: number; maximum: number }[];
  startingAmounts: (Place & { resource: string; amount: number })[];
}

/** Something that a script does by name. */
export interface Use extends Place {
  name: string;
  /** When the script runs: in which campaigns, in battle, in the menus. */
  contexts: string[];
}

export interface UnderCityFacts {
  /** In the order in which they are written. */
  buildings: (Place & { action: 'add' | 'update' | 'remove'; key: string; upgrade?: string })[];
  templates: (Place & { name: string; buildings: string[] })[];
}

export interface ScriptFacts {
  listeners: Use[];
  removedListeners: Use[];
  locks: { upgrade: string; reason: string }[];
  underCities: UnderCityFacts;
  /** The modules that its scripts cannot do without. */
  requires?: (Place & { name: string })[];
}

export interface TableFacts {
  /** Tables of which a fragment could not be read. */
  unread: string[];
  /** For each table, the oldest version of its layout that the mod has. */
  versions: Record<string, number>;
  references: References[];
  /** Rows that it deletes through `twad_key_deletes`. */
  deletions: Deletion[];
  scrap: ScrapFacts;
}

export interface Facts extends TableFacts, ScriptFacts {
  isFromWorkshop: boolean;
  /** The version of each fragment's layout, which is known without a schema. */
  layouts?: (Place & { table: string; version: number })[];
  /** Of its fragments and scripts, in lower case. */
  paths: string[];
  /** Its text files whose names may sort after the game's own. */
  lateTexts: (Place & { keys: string[] })[];
}

export type Context = CheckContext<PackData, Facts>;
export type Mod = Context['mods'][number];
