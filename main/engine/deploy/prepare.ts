// Turns a root's plan into what execute.ts writes: the next record, the journal, and the files to set aside first.
import { basename, join } from 'node:path';
import { statIfThere } from '../../platform/files.ts';
import { hashBytes } from '../../platform/hash.ts';
import { foldersAbove, pathKey } from '../../platform/paths.ts';
import type { Content } from '../../store/contents.ts';
import { recordBytes } from '../../store/deploy-record.ts';
import type { DeployedFile } from '../../store/deployment.ts';
import type { Journal } from './journal.ts';
import { sameContent } from './observe.ts';
import type { RootPlan } from './plan.ts';

/** A folder that we made stays in the record while any entry is in it. It is `unused` once no file of ours is in it. */
function foldersAfter(rootPlan: RootPlan, files: DeployedFile[]): { folders: string[]; unused: string[] } {
  const { deployRoot, newFolders, sources } = rootPlan;
  const recorded = foldersAbove(files.map(({ key }) => key));
  const filled = foldersAbove(files.flatMap(({ key, content }) => (content ? key : [])));
  const keyOf = (folder: string): string => `${deployRoot.root}/${pathKey(folder)}`;
  const made = new Map([...deployRoot.folders, ...newFolders].map((folder) => [keyOf(folder), folder]));
  return {
    folders: [...made].flatMap(([key, folder]) => (recorded.has(key) ? folder : [])),
    unused: deployRoot.folders.filter((it) => !filled.has(keyOf(it)) && !sources.sourceContaining(rootPlan.locate(it))),
  };
}

/**
 * The files to put in `originals`, and those to drop from there afterwards. A file comes from the game if a step
 * displaces it, and otherwise from the store.
 */
function filesToSetAside(rootPlan: RootPlan, files: DeployedFile[]) {
  const { deployRoot, steps, entries, adopted } = rootPlan;
  const all = new Map<string, { content: Content; file?: string }>();
  for (const { key, content, original } of files) {
    const liesInPlace = sameContent(content, original) && adopted.has(key);
    if (original && !liesInPlace) all.set(deployRoot.asidePath(key, original), { content: original });
  }
  const originals = new Set(all.keys());
  for (const [key, { path, from, setsAside }] of steps)
    if (from && setsAside)
      all.set(deployRoot.asidePath(key, from), { content: from, file: join(deployRoot.dir, path) });
  const earlier = [...entries.keys()].flatMap((key) => {
    const original = deployRoot.files.get(key)?.original;
    return original ? deployRoot.asidePath(key, original) : [];
  });
  return {
    toSetAside: [...all]
      .filter(
        ([aside, { content, file }]) =>
          statIfThere(aside)?.size !== content.size && (file || rootPlan.isStored(content)),
      )
      .map(([aside, it]) => ({ aside, ...it, isOriginal: originals.has(aside) })),
    dropped: [...earlier, ...all.keys()].filter((aside) => !originals.has(aside)),
  };
}

export function prepareRoot(rootPlan: RootPlan, id: string) {
  const { deployRoot, steps, keep, renames, newFolders, entries } = rootPlan;
  const unchanged = [...deployRoot.files.values()].filter(({ key }) => !entries.has(key));
  const files = [...unchanged, ...entries.values()].filter((file) => file !== null);
  const { folders, unused } = foldersAfter(rootPlan, files);
  const { toSetAside, dropped } = filesToSetAside(rootPlan, files);

  const isOverOriginal = (key: string): boolean => Boolean((entries.get(key) ?? deployRoot.files.get(key))?.original);
  const forgotten = [...entries].flatMap(([key, entry]) => (entry ? [] : key));
  const journal: Journal = {
    id,
    steps: [...steps.values()],
    renames: [...renames].sort(([a], [b]) => b.length - a.length),
    newFolders,
    keep,
    added: toSetAside.map(({ aside }) => basename(aside)),
    dropped: dropped.map((aside) => basename(aside)),
    witnessed: [...steps].flatMap(([key, step]) => (step.method !== 'restore' && isOverOriginal(key) ? step : [])),
    unwitnessed: [...steps.keys(), ...forgotten].filter((key) => deployRoot.files.get(key)?.original),
    isLast: files.length === 0,
  };
  const lacksRecord = deployRoot.recordHash === null && files.length > 0;
  const hasWork = lacksRecord || steps.size + keep.length + renames.size + entries.size + toSetAside.length > 0;
  const record = hasWork ? recordBytes({ files, folders }) : null;
  const recordHash = !record ? deployRoot.recordHash : journal.isLast ? null : hashBytes(record);
  return { rootPlan, deployRoot, files, folders, unused, toSetAside, journal, record, recordHash };
}

export type PreparedRoot = ReturnType<typeof prepareRoot>;
