import { UserError } from '../../../shared/errors.ts';
import { type ByteSource, chunksOf } from '../../formats/bytes.ts';
import { hashChunks } from '../../platform/hash.ts';
import { pathKey } from '../../platform/paths.ts';
import type { FileTree, TreeFile } from '../contract/index.ts';

export function treeOf(name: string, files: TreeFile[]): FileTree {
  const byKey = Map.groupBy(files, (file) => pathKey(file.path));
  const find = (path: string): TreeFile | undefined => {
    const matches = byKey.get(pathKey(path));
    return matches?.find((file) => file.path === path) ?? matches?.[0];
  };
  const open = (path: string): ByteSource => {
    const file = find(path);
    if (!file) throw new UserError('this file is missing', { file: path });
    return file.open();
  };
  return { name, files, paths: files.map((file) => file.path), find, open, read: (path) => readAll(open(path)) };
}

export const readAll = (source: ByteSource): Buffer => source.read(0, source.size);

export const hashOf = (file: TreeFile): string => file.hash ?? hashChunks(chunksOf(file.open()));

/** Ignores letter case. `prefix` is empty, or ends in a slash. */
export const isBelow = (prefix: string, path: string): boolean => pathKey(path).startsWith(pathKey(prefix));

export function subtree(tree: FileTree, prefix: string): FileTree {
  const depth = prefix.split('/').length - 1;
  const files = tree.files.filter(({ path }) => isBelow(prefix, path));
  return treeOf(
    tree.name,
    files.map((file) => ({ ...file, path: file.path.split('/').slice(depth).join('/') })),
  );
}
