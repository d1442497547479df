// Works out what the list wants at each path, which picks the column of the table in decide.ts.
import { join } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import type { Target } from '../../games/contract/index.ts';
import { fileSource, statIfThere } from '../../platform/files.ts';
import { foldersAbove } from '../../platform/paths.ts';
import { RECORD_FOLDER } from '../../store/deploy-record.ts';
import { isInAnyPackage } from '../../store/packages.ts';
import { type Game, orderFilesOf } from '../game.ts';
import { finding } from '../rules.ts';
import { applyDecision, inTheWay, willBeRemoved } from './apply-decision.ts';
import { planCaseRenames } from './case-renames.ts';
import type { Owner } from './decide.ts';
import { keyOf } from './deploy-root.ts';
import { observe, sameContent } from './observe.ts';
import { examinePath, type PathState } from './owner.ts';
import { contentOfPayload } from './payload.ts';
import { isLinkable, isLinkedTo } from './place.ts';
import type { RootPlan } from './plan.ts';
import { isWanted, type Winner } from './wanted.ts';
import { protectWorkingFolders } from './working-folders.ts';

const DRIFT: Partial<Record<Owner, string>> = {
  missing: 'It was deleted after it was deployed.',
  original: 'The file that it replaced is back, perhaps after a repair of the game.',
  edited: 'It was changed after it was deployed.',
  updated: 'It was changed after it was adopted.',
  unclear: 'It was replaced after it was deployed, by a game update or by an edit.',
};

function pathStateOf(rootPlan: RootPlan, key: string, winner: Winner | undefined): PathState | null {
  const { deployRoot, adopted } = rootPlan;
  const wanted = winner && isWanted(winner) ? winner : undefined;
  const { path } = (wanted?.placement ?? deployRoot.files.get(key) ?? adopted.get(key)) as Target;
  if (key.startsWith(`${deployRoot.root}/${RECORD_FOLDER}/`))
    throw new UserError(`no mod may have files in ${RECORD_FOLDER}`, { file: path });
  const it = examinePath(
    rootPlan,
    key,
    path,
    wanted ? contentOfPayload(wanted.placement.content, deployRoot.library.contents) : null,
  );
  if (it && wanted) it.mod = wanted.mod.id;
  return it;
}

/** Editing a hard-linked file corrupts the stored one too. This finds intact copies in the game to store again. */
export function findIntactCopies(rootPlan: RootPlan): void {
  const { contents, db } = rootPlan.deployRoot.library;
  for (const { path, content } of rootPlan.deployRoot.files.values()) {
    if (!content || !isLinkable(path, content) || rootPlan.isStored(content) || !isInAnyPackage(db, content.hash))
      continue;
    const found = observe(rootPlan.locate(path), content);
    if (found.stats && sameContent(found.content, content) && !isLinkedTo(found.stats, contents.path(content)))
      rootPlan.plan.toStore.set(content.hash, found.file);
  }
}

/** Plans one path. `staysEmpty` says whether the original must stay aside when no mod's file is wanted there. */
function planFile(rootPlan: RootPlan, it: PathState, winner: Winner | undefined, staysEmpty: () => boolean): void {
  const { plan } = rootPlan;
  const { found, entry, content, owner } = it;
  const placed = entry?.content;
  const rewritten = winner?.placement.rewritten === true;
  const isUnchanged = content !== null && sameContent(content, placed);
  const isKept = found.content !== null && found.content.hash === entry?.edit;
  const isAccepted = isUnchanged && (isKept || (rewritten && found.content !== null));
  const message = placed && !isKept && !isAccepted && DRIFT[owner];
  if (message) plan.drift.push({ kind: found.content ? 'modified' : 'missing', path: found.file, message });
  if (isAccepted && !rewritten) plan.edits.push(found.file);

  const payload = winner?.placement.content;
  if (content && payload && !('hash' in payload) && !(isUnchanged && owner === 'ours'))
    plan.toStore.set(content.hash, payload);
  if (message && isUnchanged && found.content && !rootPlan.isStored(content)) {
    const text = 'This file was changed, and the library has no whole copy to put back, so the changed version stays.';
    const fix = 'Install the mod again to get its own file back, or keep your version.';
    plan.findings.push(finding('edited-through-link', text, { mod: it.mod, file: found.file, fix }));
    return;
  }
  if (placed && owner === 'ours' && !isUnchanged && !sameContent(placed, entry.original) && !rootPlan.isStored(placed))
    it.owner = 'onlyCopy';
  // A file that the game's own mod manager has updated stays, as that manager would only download it again.
  const isEmptied = !content && (owner !== 'updated' || isKept) && staysEmpty();
  applyDecision(rootPlan, it, content ? (isAccepted ? 'accept' : 'place') : isEmptied ? 'empty' : 'leave', rewritten);
}

/** True when what we set aside is the user's own copy of a mod that is now off or removed. */
function isHandInstalled(
  { deployRoot, adopted }: RootPlan,
  game: Game,
  { key, entry }: PathState,
  winner?: Winner,
): boolean {
  if (!entry?.original) return false;
  if (adopted.has(key)) return true;
  const copy = winner && deployRoot.copyOf(key, entry.original);
  return Boolean(copy && game.deploy.isCopyOf?.(fileSource(copy), winner.mod));
}

/** Plans to make the root's files match `winners`. With null it is a purge, which gives adopted files back too. */
export function planFiles(rootPlan: RootPlan, game: Game, winners: Map<string, Winner> | null): void {
  const { deployRoot, plan } = rootPlan;
  protectWorkingFolders(rootPlan, game, winners);
  const keys = new Set<string>();
  for (const [key, winner] of winners ?? [])
    if (winner.placement.root === deployRoot.root && isWanted(winner)) keys.add(key);
  const neededFolders = foldersAbove(keys);
  for (const key of deployRoot.files.keys()) keys.add(key);
  for (const key of winners ? rootPlan.adopted.keys() : []) keys.add(key);
  // Order files are planned separately. One that the game no longer names is treated like any other file.
  for (const orderFile of orderFilesOf(game)) keys.delete(keyOf(orderFile));

  const [blocked, inOtherCase, last] = [new Map<string, Winner>(), [] as PathState[], [] as (() => void)[]];
  for (const key of keys) {
    const winner = winners?.get(key);
    const it = pathStateOf(rootPlan, key, winner);
    if (!it && winner?.mod.enabled) blocked.set(winner.mod.id, winner);
    if (!it) continue;
    if (it.content && deployRoot.pathOf(it.found.file) !== it.path) inOtherCase.push(it);
    const staysEmpty = () =>
      winners !== null && (neededFolders.has(key) || isHandInstalled(rootPlan, game, it, winner));
    // A path that is now a folder is planned last, once it is known whether the plan empties that folder.
    if (it.found.stats?.isDirectory()) last.push(() => planFile(rootPlan, it, winner, staysEmpty));
    else planFile(rootPlan, it, winner, staysEmpty);
  }
  for (const planLast of last) planLast();
  if (winners && inOtherCase.length > 0) planCaseRenames(rootPlan, inOtherCase, [...winners.values()].filter(isWanted));

  for (const { mod, placement } of blocked.values()) {
    const message = `Files of ${mod.info.name} belong inside this linked source, which is never written to, so they are left out.`;
    const file = rootPlan.sources.sourceContaining(rootPlan.locate(placement.path));
    if (file && rootPlan.sources.unlinked.has(file)) continue;
    const fix = 'Move the source out of the game, and link it there.';
    plan.findings.push(finding('source-in-the-way', message, { mod: mod.id, file, fix }));
  }
}

/** Plans to keep or revert changed files, all or those in `paths`. It goes by what was deployed, not by the list. */
export function planEdits(
  rootPlan: RootPlan,
  game: Game,
  action: 'keep' | 'revert',
  winners: Map<string, Winner>,
  paths?: string[],
): void {
  protectWorkingFolders(rootPlan, game, winners);
  for (const key of new Set([...rootPlan.deployRoot.files.keys(), ...rootPlan.adopted.keys()])) {
    const it = pathStateOf(rootPlan, key, winners.get(key));
    if (!it?.entry?.content || it.entry.shared || it.owner === 'ours') continue;
    const { file, content, stats } = it.found;
    if (paths?.includes(file) === false || (!content && (stats || action === 'keep'))) continue;
    rootPlan.plan.edits.push(file);
    const owner = it.owner === 'unclear' || it.owner === 'updated' ? 'edited' : it.owner;
    const wish = action === 'keep' ? 'accept' : 'place';
    applyDecision(rootPlan, { ...it, ...it.entry, owner }, wish, winners.get(key)?.placement.rewritten);
  }
}

/** Notes the folders that the steps will make, and refuses a file that stands where one of them is needed. */
export function planFolders(rootPlan: RootPlan): void {
  const { deployRoot, steps, spelling } = rootPlan;
  const needed = foldersAbove([...steps.values()].flatMap(({ path, to }) => (to ? path : [])));
  rootPlan.newFolders = [...spelling.missingFolders].map((it) => deployRoot.pathOf(it)).filter((it) => needed.has(it));
  for (const folder of rootPlan.newFolders.map((it) => join(deployRoot.dir, it)))
    if (statIfThere(folder) && !willBeRemoved(rootPlan, folder, false)) throw inTheWay(folder);
}
