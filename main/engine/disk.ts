import { existsSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { orNull, UserError } from '../../shared/errors.ts';
import type { DiskPath, FileTree } from '../games/contract/index.ts';
import { readAll, treeOf } from '../games/kit/tree.ts';
import { fileSource, isFolder, namesIn } from '../platform/files.ts';
import { resolveInside } from '../platform/paths.ts';
import { spelledOnDisk } from '../platform/spelling.ts';
import { walk } from '../platform/walk.ts';

/** Stands in for the folders of a game that has not been added. */
export const NOWHERE: DiskPath = {
  path: '',
  name: '',
  at: () => NOWHERE,
  resolve: () => NOWHERE,
  exists: () => false,
  isFolder: () => false,
  list: () => [],
  stat: () => null,
  open() {
    throw new UserError('the game has not been added');
  },
  read: () => null,
  tree: () => treeOf('', []),
};

export function folderTree(
  dir: string,
  name: string,
  files: { path: string; size: number; modified?: number }[],
): FileTree {
  return treeOf(
    name,
    files.map(({ path, size, modified }) => ({ path, size, modified, open: () => fileSource(join(dir, path)) })),
  );
}

/** The path is worked out when it is first needed, so that describing a game does not wake its drive. */
function view(locate: () => string): DiskPath {
  let located: string | undefined;
  const path = (): string => (located ??= locate());
  const stat: DiskPath['stat'] = () => {
    const stats = orNull(() => statSync(path()));
    return stats?.isFile() ? { size: stats.size, modified: stats.mtimeMs, changed: stats.ctimeMs } : null;
  };
  return {
    get path() {
      return path();
    },
    get name() {
      return basename(path());
    },
    // In a folder that cannot be listed, the spelling that was asked for has to do.
    at: (below) =>
      view(() => (below ? (orNull(() => spelledOnDisk(path(), below)) ?? resolveInside(path(), below)) : path())),
    resolve: (other) => view(() => resolve(path(), other)),
    exists: () => existsSync(path()),
    isFolder: () => isFolder(path()),
    list: () => namesIn(path()).map((name) => onDisk(join(path(), name))),
    stat,
    open: () => fileSource(path()),
    read: () => stat() && readAll(fileSource(path())),
    tree: (skips = () => false) => folderTree(path(), basename(path()), walk(path(), skips)),
  };
}

/** The read-only view that games get of the disk. */
export const onDisk = (path: string): DiskPath => view(() => path);
