import { join } from 'node:path';
import { foldersAbove, nameOf, pathKey } from '../../platform/paths.ts';
import type { Planner } from './planner.ts';
import type { Winner } from './wanted.ts';

/** Plans a rename for each file or folder of ours that every mod now spells in another letter case. */
export function respell(planner: Planner, wanted: Map<string, Winner>): void {
  const { site, plan, renames } = planner;
  const moved = [...wanted].filter(
    ([key, { placement }]) => (site.files.get(key)?.path ?? placement.path) !== placement.path,
  );
  if (moved.length === 0) return;
  const paths = [...wanted.values()].map(({ placement }) => placement.path);
  const spellings = Map.groupBy([...paths, ...foldersAbove(paths)], pathKey);
  const ours = new Set(site.folders.map(pathKey));

  for (const [key, { mod, placement }] of moved) {
    const isOwnFile = !site.files.get(key)?.original;
    for (const path of [placement.path, ...foldersAbove([placement.path])]) {
      const { file, exists } = planner.spelling.find(site.dir, path);
      const onDisk = site.pathOf(file);
      const isOurs = path === placement.path ? isOwnFile : ours.has(pathKey(path));
      const isStillSpelledSo = spellings.get(pathKey(path))?.some((it) => nameOf(it) === nameOf(onDisk));
      if (!exists || !isOurs || isStillSpelledSo || renames.has(onDisk) || planner.sources.holding(file)) continue;
      renames.set(onDisk, nameOf(path));
      plan.changes.push({ action: 'replace', path: join(file, '..', nameOf(path)), mod: mod.id, backup: false });
    }
  }
}
