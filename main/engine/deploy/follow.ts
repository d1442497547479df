// Turns a cell of the table into a step, a line of the record, and copies to keep.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { pathKey } from '../../platform/paths.ts';
import { finding } from '../rules.ts';
import { TABLE, type Wish } from './decide.ts';
import { observe, same, sizeAndDate } from './observe.ts';
import type { Case } from './owner.ts';
import { isLinkable, isLinkedTo } from './place.ts';
import type { Keep, SitePlan, Step } from './plan.ts';

export const inTheWay = (file: string): UserError =>
  new UserError('this is in the way of a file that a mod needs; move it elsewhere and deploy again', { file });

/** True for a file that the plan removes, or a folder of ours that it leaves empty. */
export function makesWay(sitePlan: SitePlan, file: string, isFolder: boolean): boolean {
  const { site, steps } = sitePlan;
  const path = pathKey(site.pathOf(file));
  if (!isFolder) return steps.get(`${site.root}/${path}`)?.to === null;
  return (
    site.folders.some((folder) => pathKey(folder) === path) &&
    readdirSync(file, { withFileTypes: true }).every((it) => makesWay(sitePlan, join(file, it.name), it.isDirectory()))
  );
}

/** True for a file of ours with a name that it should not have, as earlier releases made one file of equal ones. */
function sharesEdits(sitePlan: SitePlan, { key, found: { content, stats } }: Case, method: Step['method']): boolean {
  if (!content || !stats || stats.nlink === 1) return false;
  const { site } = sitePlan;
  const names = [site.witnessPath(key), ...(method === 'link' ? [site.library.contents.path(content)] : [])];
  return stats.nlink > 1 + names.filter((name) => isLinkedTo(stats, name)).length && sitePlan.isStored(content);
}

function whyKept({ owner, entry }: Case, version: 'found' | 'original'): Keep['why'] {
  const isOverOriginal = owner === 'edited' && entry?.original;
  if (version === 'found') return owner === 'onlyCopy' ? owner : isOverOriginal ? 'editedOver' : 'edited';
  return owner === 'unclear' && entry?.content ? owner : 'older';
}

/** A `rewritten` file is one that the game writes to. */
export function follow(sitePlan: SitePlan, it: Case, wish: Wish, rewritten = false): void {
  const { site, plan } = sitePlan;
  const { key, path, mod, content, entry, found, owner } = it;
  const { file, stats } = found;
  const { put, aside, keep } = TABLE[owner][wish];
  const versions = { mod: content, found: found.content, original: entry?.original ?? null, nothing: null };

  let result = versions[put];
  if (result && stats && !found.content && !makesWay(sitePlan, file, stats.isDirectory())) {
    if (put === 'mod') throw inTheWay(file);
    sitePlan.save(key, file, result, 'homeless');
    result = null;
  } else if (put === 'original' && result && !same(result, found.content)) {
    const copy = site.copyOf(key, result);
    if (!copy || !(sitePlan.isStored(result) || same(observe(copy).content, result))) {
      const message = `The file that a mod replaced here ${copy ? 'was changed while it was set aside' : 'is gone'}.`;
      const fix = 'Have your store verify the game, or install that file again.';
      plan.findings.push(finding('original-lost', message, { file, fix }));
    }
    if (!copy) result = null;
  }

  const [placed, original] = [put === 'nothing' ? null : content, aside && versions[aside]];
  const edit = put === 'found' ? found.content?.hash : undefined;
  const line = { key, root: site.root, path, mod, content: placed, original, shared: null, edit };
  sitePlan.remember(key, aside && (placed || original) ? line : null);

  // An adopted file is the user's own, and stays or comes back as it was.
  const isOurs = put === 'mod' && content !== null && !(sitePlan.adopted.has(key) && same(content, original));
  const method = !isOurs ? 'restore' : !rewritten && isLinkable(path, content) ? 'link' : 'copy';
  const isForeign = found.content !== null && owner !== 'ours';
  const isChange = !same(found.content, result);
  // Someone else's file gives way even to an equal one, so that an edit of ours cannot be taken for theirs.
  if (isChange || (isOurs && (isForeign || sharesEdits(sitePlan, it, method)))) {
    const setsAside = isForeign || (found.content !== null && versions.original !== null);
    const seen = found.content && sizeAndDate(stats);
    sitePlan.steps.set(key, { path: site.pathOf(file), from: found.content, to: result, method, setsAside, seen });
    if (isForeign && stats && entry?.content && isLinkedTo(stats, site.library.contents.path(entry.content)))
      plan.spoiled.push(entry.content);
  }
  if (isChange) {
    const action = put === 'mod' ? (found.content ? 'replace' : 'add') : result ? 'restore' : 'remove';
    plan.changes.push({ action, path: file, mod, backup: isForeign });
  }
  for (const version of keep) {
    const lost = versions[version];
    if (lost && !same(lost, result)) sitePlan.save(key, file, lost, whyKept(it, version));
  }
}
