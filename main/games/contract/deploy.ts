import type { Finding } from '../../../shared/model.ts';
import type { ByteSource } from '../../formats/bytes.ts';
import type { DiskPath, FileTree } from './files.ts';
import type { Content, ListedMod, ModInfo } from './mod.ts';

export interface Target {
  root: 'game' | 'user';
  path: string;
}

/** A stored file with some of its bytes written over. The edits do not overlap, and the size stays. */
export interface Overwrites {
  base: Content;
  edits: { offset: number; bytes: Uint8Array }[];
}

/** A package's file as it is, small new bytes, or a large file slightly changed. */
export type Payload = Content | Buffer | Overwrites;

export interface Placement extends Target {
  content: Payload;
  /** It is placed even while its mod is disabled, for games that have a switch of their own. */
  whileDisabled?: boolean;
  /** The game writes to this file, so it is never a link, and its changes stay until the mod's own file changes. */
  rewritten?: boolean;
}

/** A mod that lies in the game's folders, whoever put it there. */
export interface FoundInGame {
  /** Its file or folder, absolute. */
  path: string;
  enabled: boolean;
  /** Of several mods in one folder, the ids of those that are switched off. */
  off?: string[];
  /** Files in it that switch it on or off, and that are not part of the mod. */
  switches?: string[];
}

/** A file that was installed by hand, and whose mod has been taken into the list. `mod` is the id that it declares. */
export type Adopted = Target & { mod: string };

/** A file that the game or the user also writes, such as the load order. It is edited, never replaced. */
export interface OrderFile<Data = unknown, Memory = unknown> extends Target {
  /**
   * Returns `current` itself when it already says the right thing. `memory` is plain JSON,
   * and is whatever the previous edit returned. What the file says of `adopted` mods is ours to change,
   * and they stay out of it once they are removed from the list.
   */
  edit(
    current: Buffer | null,
    mods: ListedMod<Data>[],
    past: { memory: Memory; original: Buffer | null } | null,
    adopted: Adopted[],
  ): { bytes: Buffer | null; memory: Memory };
  /** A sentence on what someone else has undone of our last edit, or null if nothing was undone. */
  drift(current: Buffer | null, memory: Memory): string | null;
  /** The ids of the mods that we switched on and someone switched off. A reset of the whole file does not count. */
  turnedOff(current: Buffer | null, memory: Memory, mods: ListedMod<Data>[]): string[];
  /** The file's content after a purge: `original` itself, unless that would undo other people's changes. */
  withdraw(current: Buffer | null, past: { memory: Memory; original: Buffer | null }): Buffer | null;
}

/** A path that an earlier deploy took over. */
export interface Occupied extends Target {
  /** The file that was there before, and that a purge puts back. */
  original: ByteSource | null;
}

export type OpenMod<Data = unknown> = (mod: ListedMod<Data>) => FileTree;

export interface DeployParts<Data = unknown> {
  /**
   * Where each mod's files go, for enabled and disabled mods alike, by mod id. The patch is among them. Of two enabled
   * mods with one target, the one nearer the winning end of the list gets it.
   * `occupied` is for a layout that depends on other people's files, and so must tell them from ours.
   */
  layout(mods: ListedMod<Data>[], open: OpenMod<Data>, occupied: () => Occupied[]): Map<string, Placement[]>;
  orderFiles?: OrderFile<Data>[];
  /** The folders in which the game takes each subfolder for a mod. Absent where mods are not folders. */
  modsDirs?(): DiskPath[];
  /** Every mod in the game's folders, ours too, in the order of the list. Absent where mods cannot be told from the game. */
  installed?(): FoundInGame[];
  /** For games whose saves or order go by a mod's folder: changes `info` so that the mod deploys under `name`. */
  stayingIn?(info: ModInfo<Data>, name: string): ModInfo<Data>;
  /** True where a file that we replaced was a copy of the mod. It then does not come back while the mod is disabled. */
  isCopyOf?(file: ByteSource, mod: ListedMod<Data>): boolean;
  /** Finds problems in the game's folders that a deploy would not fix. */
  survey?(mods: ListedMod<Data>[], isOurs: (file: DiskPath) => boolean, open: OpenMod<Data>): Finding[];
}
