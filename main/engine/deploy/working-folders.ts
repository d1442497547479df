// An author's folder can take the place of a deployed one without being linked there.
// Its files then equal ours, and only the missing seal shows that we did not put them there.
import { dirname, join } from 'node:path';
import { statIfThere } from '../../platform/files.ts';
import { folderOf, foldersAbove, isInside, pathKey } from '../../platform/paths.ts';
import { Spelling } from '../../platform/spelling.ts';
import { isSealed } from '../../store/contents.ts';
import { type Game, modsDirsOf } from '../game.ts';
import { finding } from '../rules.ts';
import type { RootPlan } from './plan.ts';
import { isWanted, type Winner } from './wanted.ts';

const SIGNS = {
  link: 'This is a link to a folder with files that Modwright did not put there, so it is left alone.',
  moved: 'A linked source is gone from its place and this folder may be it, so it is left alone.',
};
const FIX = 'If you work in it, link it as a source. If not, delete it and deploy again.';

/** Treats such folders as linked sources, so that nothing is written to them or removed from them. */
export function protectWorkingFolders(rootPlan: RootPlan, game: Game, winners: Map<string, Winner> | null): void {
  const { deployRoot, sources, adopted, plan } = rootPlan;
  const targets = new Map<string, { path: string; mod: string | null }>(deployRoot.files);
  for (const [key, winner] of winners ?? [])
    if (winner.placement.root === deployRoot.root && isWanted(winner) && !targets.has(key))
      targets.set(key, { path: winner.placement.path, mod: winner.mod.id });

  // This uses a `Spelling` of its own, as the plan's would note each missing folder as one to make.
  const spelling = new Spelling();
  const modsDirs = modsDirsOf(game);
  const made = new Set(deployRoot.folders.map(pathKey));
  const ofLostSources = foldersAbove([...targets.values()].flatMap((it) => (sources.isLost(it.mod) ? it.path : [])));

  const isWorkedIn = (folder: string): boolean => {
    const prefix = `${deployRoot.root}/${pathKey(folder)}/`;
    const there = [...targets].flatMap(([key, { path }]) => {
      const stats = key.startsWith(prefix) && statIfThere(spelling.resolve(deployRoot.dir, path));
      const placed = deployRoot.files.get(key)?.content;
      return stats ? adopted.has(key) || Boolean(placed && isSealed(stats, placed)) : [];
    });
    return there.length > 0 && !there.includes(true);
  };

  for (const folder of foldersAbove([...targets.values()].map(({ path }) => path))) {
    const isModFolder = modsDirs.some((it) => pathKey(it) === pathKey(dirname(join(deployRoot.dir, folder))));
    if (!isModFolder && !(made.has(pathKey(folder)) && folderOf(folder))) continue;
    const { file, exists } = spelling.find(deployRoot.dir, folder);
    if (!exists || modsDirs.some((it) => isInside(file, it))) continue;
    const sign = statIfThere(file)?.isSymbolicLink() ? 'link' : isModFolder && ofLostSources.has(folder) && 'moved';
    if (!sign || sources.sourceContaining(join(file, 'any')) || !isWorkedIn(folder)) continue;
    sources.protect(file);
    plan.findings.push(finding('working-folder', SIGNS[sign], { file, fix: FIX }));
  }
}
