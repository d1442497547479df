import { join } from 'node:path';
import { foldersAbove, nameOf, pathKey } from '../../platform/paths.ts';
import type { PathState } from './owner.ts';
import type { RootPlan } from './plan.ts';
import type { Winner } from './wanted.ts';

/** Plans a rename for each file or folder of ours that every mod now spells in another letter case. */
export function planCaseRenames(rootPlan: RootPlan, inOtherCase: PathState[], wanted: Winner[]): void {
  const { deployRoot, plan, renames } = rootPlan;
  const paths = wanted.flatMap(({ placement }) => (placement.root === deployRoot.root ? placement.path : []));
  const spellings = Map.groupBy([...paths, ...foldersAbove(paths)], pathKey);
  const ourFolders = new Set(deployRoot.folders.map(pathKey));

  for (const { path: whole, mod, entry, found } of inOtherCase) {
    const folders = [...foldersAbove([whole])].filter((folder) => ourFolders.has(pathKey(folder)));
    const isOurFile = found.content && entry && !entry.original;
    for (const path of isOurFile ? [whole, ...folders] : folders) {
      const { file, exists } = rootPlan.spelling.find(deployRoot.dir, path);
      const onDisk = deployRoot.pathOf(file);
      const isStillSpelledSo = spellings.get(pathKey(path))?.some((it) => nameOf(it) === nameOf(onDisk));
      if (!exists || isStillSpelledSo || renames.has(onDisk)) continue;
      renames.set(onDisk, nameOf(path));
      plan.changes.push({ action: 'replace', path: join(file, '..', nameOf(path)), mod, backup: false });
    }
  }
}
