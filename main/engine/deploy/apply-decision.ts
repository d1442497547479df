// Turns a decision from the table in decide.ts into a step, an entry of the deploy record, and files to keep.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { pathKey } from '../../platform/paths.ts';
import { finding } from '../rules.ts';
import { TABLE, type Wish } from './decide.ts';
import { observe, sameContent, sizeAndDate } from './observe.ts';
import type { PathState } from './owner.ts';
import { isLinkable, isLinkedTo } from './place.ts';
import type { FileStep, FileToKeep, RootPlan } from './plan.ts';

export const inTheWay = (file: string): UserError =>
  new UserError('this is in the way of a file that a mod needs; move it elsewhere and deploy again', { file });

/** True for a file that the plan removes, or a folder of ours that it leaves empty. */
export function willBeRemoved(rootPlan: RootPlan, file: string, isFolder: boolean): boolean {
  const { deployRoot, steps } = rootPlan;
  const path = pathKey(deployRoot.pathOf(file));
  if (!isFolder) return steps.get(`${deployRoot.root}/${path}`)?.to === null;
  return (
    deployRoot.folders.some((folder) => pathKey(folder) === path) &&
    readdirSync(file, { withFileTypes: true }).every((it) =>
      willBeRemoved(rootPlan, join(file, it.name), it.isDirectory()),
    )
  );
}

/**
 * True for a file of ours with more hard links than it should have. Earlier releases linked equal files together, so
 * that editing one changed the others.
 */
function hasExtraLinks(
  rootPlan: RootPlan,
  { key, found: { content, stats } }: PathState,
  method: FileStep['method'],
): boolean {
  if (!content || !stats || stats.nlink === 1) return false;
  const { deployRoot } = rootPlan;
  const names = [
    deployRoot.witnessPath(key),
    ...(method === 'link' ? [deployRoot.library.contents.path(content)] : []),
  ];
  return stats.nlink > 1 + names.filter((name) => isLinkedTo(stats, name)).length && rootPlan.isStored(content);
}

function whyKept({ owner, entry }: PathState, version: 'found' | 'original'): FileToKeep['why'] {
  const isOverOriginal = owner === 'edited' && entry?.original;
  if (version === 'found') return owner === 'onlyCopy' ? owner : isOverOriginal ? 'editedOver' : 'edited';
  return owner === 'unclear' && entry?.content ? owner : 'older';
}

/** A `rewritten` file is one that the game writes to. */
export function applyDecision(rootPlan: RootPlan, it: PathState, wish: Wish, rewritten = false): void {
  const { deployRoot, plan } = rootPlan;
  const { key, path, mod, content, entry, found, owner } = it;
  const { file, stats } = found;
  const { put, aside, keep } = TABLE[owner][wish];
  const versions = { mod: content, found: found.content, original: entry?.original ?? null, nothing: null };

  let result = versions[put];
  if (result && stats && !found.content && !willBeRemoved(rootPlan, file, stats.isDirectory())) {
    if (put === 'mod') throw inTheWay(file);
    rootPlan.keepVersion(key, file, result, 'homeless');
    result = null;
  } else if (put === 'original' && result && !sameContent(result, found.content)) {
    const copy = deployRoot.copyOf(key, result);
    if (!copy || !(rootPlan.isStored(result) || sameContent(observe(copy).content, result))) {
      const message = `The file that a mod replaced here ${copy ? 'was changed while it was set aside' : 'is gone'}.`;
      const fix = 'Have your store verify the game, or install that file again.';
      plan.findings.push(finding('original-lost', message, { file, fix }));
    }
    if (!copy) result = null;
  }

  const [placed, original] = [put === 'nothing' ? null : content, aside && versions[aside]];
  const edit = put === 'found' ? found.content?.hash : undefined;
  const line = { key, root: deployRoot.root, path, mod, content: placed, original, shared: null, edit };
  rootPlan.setEntry(key, aside && (placed || original) ? line : null);

  // An adopted file is the user's own, and stays or comes back as it was.
  const isOurs = put === 'mod' && content !== null && !(rootPlan.adopted.has(key) && sameContent(content, original));
  const method = !isOurs ? 'restore' : !rewritten && isLinkable(path, content) ? 'link' : 'copy';
  const isForeign = found.content !== null && owner !== 'ours';
  const isChange = !sameContent(found.content, result);
  // Someone else's file is replaced even by an equal one, so that a later edit of ours is not mistaken for theirs.
  if (isChange || (isOurs && (isForeign || hasExtraLinks(rootPlan, it, method)))) {
    const setsAside = isForeign || (found.content !== null && versions.original !== null);
    const seen = found.content && sizeAndDate(stats);
    rootPlan.steps.set(key, {
      path: deployRoot.pathOf(file),
      from: found.content,
      to: result,
      method,
      setsAside,
      seen,
    });
    if (isForeign && stats && entry?.content && isLinkedTo(stats, deployRoot.library.contents.path(entry.content)))
      plan.corrupted.push(entry.content);
  }
  if (isChange) {
    const action = put === 'mod' ? (found.content ? 'replace' : 'add') : result ? 'restore' : 'remove';
    plan.changes.push({ action, path: file, mod, backup: isForeign });
  }
  for (const version of keep) {
    const lost = versions[version];
    if (lost && !sameContent(lost, result)) rootPlan.keepVersion(key, file, lost, whyKept(it, version));
  }
}
