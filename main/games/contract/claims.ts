import type { Finding } from '../../../shared/model.ts';
import type { FileTree } from './files.ts';
import type { ModInfo } from './mod.ts';

/** What a definition does to the one loaded before it. */
export type Effect = 'replaces' | 'patches' | 'appends';

/** "This mod defines this thing." A package makes one claim per kind and key. */
export interface Claim {
  kind: string;
  key: string;
  /** The name that players know the thing by, if the key is not that. */
  label?: string;
  /** A hash of what the definition means. Claims with equal values never conflict. */
  value: string;
  /** The file to show the user. For a compiled file, this is its source. */
  file: string;
  line?: number;
  /** Where the game's reader finds it in the package, if not at `file`. */
  entry?: string;
  /** Absent means `replaces`. */
  effect?: Effect;
  /** A hash for each field. Two claims that patch clash only on a field that both set, to different values. */
  fields?: Record<string, string>;
  /** A higher rank wins whatever the list says: an archive's priority, say. */
  rank?: number;
  /** The key of the `file` claim that holds it. When another mod wins that file, this claim is void. */
  within?: string;
}

/** One of several claims on one thing, as it is passed to the game's own rules. */
export interface Rival {
  key: string;
  entry: string;
  rank: number;
  /** Its mod's position among the enabled mods. */
  position: number;
  fields: Record<string, string> | null;
}

export interface ClaimKind {
  label: string;
  /** What the thing is: fields can be merged, files can be compared and chosen, and a name allows neither. */
  holds: 'fields' | 'file' | 'name';
  /** Which mod in the list wins when rank and `compare` tie. With `nobody`, the clash breaks all of the mods. */
  wins: 'last' | 'first' | 'unknown' | 'nobody';
  /** The game's own rule, such as "by file name": positive when `a` is the stronger. */
  compare?(a: Rival, b: Rival): number;
  /** False where the rule has not been verified in the game. A function gets the rivals weakest first. */
  certain: boolean | ((rivals: Rival[]) => boolean);
  /** True where one mod has declared that it replaces the others' definitions: no conflict is then listed. */
  isIntended?(rivals: Rival[]): boolean;
  /**
   * Set where a clash stops the game, for every key of the kind. It is then a problem too: an error, or a warning
   * where that is unverified. Leave it out if the game's `check` raises a finding of its own.
   */
  fatal?: 'surely' | 'probably';
  /** The patch can set such a record's fields, but cannot take one away. */
  onlyAmends?: boolean;
  /** What such a clash does to the game and what helps, as a sentence or two. */
  consequence?: string;
  /** Whether keys are compared without letter case. It must be the same for every key of the kind. */
  ignoresCase: boolean;
}

export interface ModIndex<Facts = unknown> {
  claims: Claim[];
  /** What is wrong with the mod whatever else is installed. */
  findings: Finding[];
  /** Plain JSON for the checks that look across mods. */
  facts: Facts;
}

/** What is known of a package that has just been built. */
export interface BuildFacts {
  /** The file that an output was compiled from. */
  sourceOf(path: string): { path: string; bytes: Buffer } | null;
  /** An archive entry's content hash, so that indexing need not unpack the entry after every save. */
  hashOf(archive: string, entry: string): string | undefined;
}

export interface ClaimParts<Data = unknown, Facts = unknown> {
  /** Change it when `index` would give another result: stored packages are then indexed again. */
  version: number | string;
  /** Describes a kind. `key` is for rules that vary, as when only some files merge. Paths are of the kind `file`. */
  kind(kind: string, key: string): ClaimKind;
  /** A file that cannot be parsed is a finding. Only a damaged package is an error. */
  index(files: FileTree, info: ModInfo<Data>, built: BuildFacts): ModIndex<Facts>;
}
