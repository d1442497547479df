import { posix } from 'node:path';
import { unlessRefused } from '../../../../shared/errors.ts';
import { packReader } from '../../../formats/pack/read.ts';
import { liesIn, pathKey } from '../../../platform/paths.ts';
import type { FileTree, FoundMod } from '../../contract/index.ts';
import { subtree } from '../../kit/tree.ts';
import type { PackData } from '../manifest.ts';

/** Authors publish what a pack was made from along with it. Beside a pack, a source counts only as a sound mod of its own. */
export function withoutLeftovers(
  download: FileTree,
  found: FoundMod<PackData>[],
  build: (source: FileTree) => string[],
): FoundMod<PackData>[] {
  if (found.every(({ form }) => form === 'ready')) return found;
  const packs = found.flatMap(({ form, where }) => {
    const pack = form === 'ready' && unlessRefused(() => packReader.open(download.open(where)));
    return pack ? { where, paths: pack.entries.map(({ path }) => pathKey(path)) } : [];
  });
  if (packs.length === 0) return found;
  const packed = new Set(packs.flatMap(({ paths }) => paths));
  const stemOf = (path: string): string => posix.basename(pathKey(path), '.pack');
  return found.filter(({ form, where }) => {
    if (form === 'ready') return true;
    if (packs.some((pack) => liesIn(where, pack.where) || stemOf(pack.where) === stemOf(where))) return false;
    const paths = unlessRefused(() => build(subtree(download, `${where}/`)));
    return paths?.some((path) => packed.has(pathKey(path))) === false;
  });
}
