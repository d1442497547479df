import { join } from 'node:path';
import { foldersAbove, nameOf, pathKey } from '../../platform/paths.ts';
import type { Case } from './owner.ts';
import type { SitePlan } from './plan.ts';
import type { Winner } from './wanted.ts';

/** Plans a rename for each file or folder of ours that every mod now spells in another letter case. */
export function respell(sitePlan: SitePlan, misspelled: Case[], wanted: Winner[]): void {
  const { site, plan, renames } = sitePlan;
  const paths = wanted.flatMap(({ placement }) => (placement.root === site.root ? placement.path : []));
  const spellings = Map.groupBy([...paths, ...foldersAbove(paths)], pathKey);
  const ourFolders = new Set(site.folders.map(pathKey));

  for (const { path: whole, mod, entry, found } of misspelled) {
    const folders = [...foldersAbove([whole])].filter((folder) => ourFolders.has(pathKey(folder)));
    const isOurFile = found.content && entry && !entry.original;
    for (const path of isOurFile ? [whole, ...folders] : folders) {
      const { file, exists } = sitePlan.spelling.find(site.dir, path);
      const onDisk = site.pathOf(file);
      const isStillSpelledSo = spellings.get(pathKey(path))?.some((it) => nameOf(it) === nameOf(onDisk));
      if (!exists || isStillSpelledSo || renames.has(onDisk)) continue;
      renames.set(onDisk, nameOf(path));
      plan.changes.push({ action: 'replace', path: join(file, '..', nameOf(path)), mod, backup: false });
    }
  }
}
