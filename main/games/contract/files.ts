import type { ByteSource } from '../../formats/bytes.ts';

export interface TreeFile {
  /** Relative, with `/`. */
  path: string;
  size: number;
  /** Milliseconds since 1970. Only a source folder's files have one. */
  modified?: number;
  /** A hash of its content. Only a package's files have one. */
  hash?: string;
  open(): ByteSource;
}

/** A read-only view of a download, a source folder or a package. Look-ups ignore letter case. */
export interface FileTree {
  /** What the user calls it: the folder's name, or the download's without its extension. */
  name: string;
  files: TreeFile[];
  paths: string[];
  find(path: string): TreeFile | undefined;
  /** This and `read` throw for a file that is missing. */
  open(path: string): ByteSource;
  read(path: string): Buffer;
}

/** A read-only view of a file or folder on the disk, which need not exist. It is a game's only way to the disk. */
export interface DiskPath {
  /** Absolute. */
  path: string;
  name: string;
  /** A path below this one, found in any letter case. It throws for a path that would lead outside. */
  at(path: string): DiskPath;
  /** A path relative to this one, spelled exactly. It may lead outside, as `../../workshop` does. */
  resolve(path: string): DiskPath;
  exists(): boolean;
  isFolder(): boolean;
  /** Sorted by name. Empty for anything but a folder. */
  list(): DiskPath[];
  /** Null for anything but a file. Both times are in milliseconds; only `changed` cannot be set back. */
  stat(): { size: number; modified: number; changed: number } | null;
  open(): ByteSource;
  /** Null for anything but a file. */
  read(): Buffer | null;
  /** Every file below a folder. */
  tree(skips?: (path: string) => boolean): FileTree;
}

/** The folders that the user gave for a game. Mods are deployed below these and nowhere else. */
export interface Folders {
  game: DiskPath;
  /** The game's own folder again, unless `locate.userDir` says otherwise. */
  user: DiskPath;
}
