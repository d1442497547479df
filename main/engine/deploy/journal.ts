// A site's journal lies beside its record, so that a deploy that died can be settled even without its library.
//
//   next.json alone            nothing has been done yet
//   next.json and the journal  under way: undone, unless the library says that it was committed
//   the journal alone          committed, as next.json has become the record; only tidying is left
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fromErrorData, naming, toErrorData, UserError } from '../../../shared/errors.ts';
import type { DeployResult } from '../../../shared/model.ts';
import {
  flushFile,
  isFolder,
  moveFile,
  removeFile,
  removeIfEmpty,
  statIfThere,
  temporaryNameFor,
} from '../../platform/files.ts';
import { folderOf, nameOf, resolveInside } from '../../platform/paths.ts';
import { Spelling } from '../../platform/spelling.ts';
import { type Content, isSealed } from '../../store/contents.ts';
import { checkedContent, RECORD_FILE } from '../../store/deploy-record.ts';
import { glanceAt, observe, same } from './observe.ts';
import { duplicate, isLinkable, linkIfAble, placeStored, writeWhole } from './place.ts';
import { KEPT_REASONS, type Keep, type Step } from './plan.ts';
import { keyOf, type Site } from './site.ts';

export interface Journal {
  /** The same in each of the game's folders. It also names the deploy's folder in `kept`. */
  id: string;
  steps: Step[];
  /** Deepest first. */
  renames: [path: string, name: string][];
  newFolders: string[];
  keep: Keep[];
  /** Names in `originals`: those that this deploy adds, and those that are needless once it is committed. */
  added: string[];
  dropped: string[];
  /** The steps whose files get a witness once the deploy is committed, and the keys that lose theirs. */
  witnessed: Step[];
  unwitnessed: string[];
  /** Nothing is deployed afterwards, so the record goes too. */
  isLast: boolean;
}

const journalOf = (site: Site): string => join(site.recordDir, 'journal.json');
const nextOf = (site: Site): string => join(site.recordDir, 'next.json');
const originalsOf = (site: Site): string => join(site.recordDir, 'originals');

export const isUnfinished = (site: Site): boolean => existsSync(journalOf(site));

export const changedMeanwhile = (file: string): UserError =>
  new UserError('another program changed it just now; close the game and try again', { file });

/** Errors name the game's file, not our temporary one. */
export function at<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fromErrorData({ ...toErrorData(error), file });
  }
}

export function begin(site: Site, record: Buffer, journal: Journal): void {
  const text = JSON.stringify(journal, (name, value) => (name === 'seen' ? undefined : value));
  for (const [file, bytes] of [
    [nextOf(site), record],
    [journalOf(site), text],
  ] as const) {
    writeWhole(file, (temporary) => {
      writeFileSync(temporary, bytes);
      flushFile(temporary);
    });
  }
}

/**
 * Someone else's file, from where it was set aside or else from the store. False if neither has it.
 * One whose name in `originals` is `leaving` comes back as the very same file. Any other is copied, so as to share no edits.
 */
function restore(site: Site, path: string, content: Content, target: string, leaving: Set<string>): boolean {
  const { contents } = site.library;
  const aside = observe(site.asidePath(keyOf({ root: site.root, path }), content));
  // One that had a second name may have been changed through it.
  const isWhole = same(aside.content, content);
  if (!isWhole && contents.has(content)) duplicate(contents.path(content), target, 'now');
  else if (aside.content) duplicate(aside.file, target, leaving.has(basename(aside.file)) ? 'link' : 'date');
  else return false;
  return true;
}

function removeFolders(site: Site, folders: string[]): void {
  const spelling = new Spelling();
  const deepestFirst = folders.toSorted((a, b) => b.length - a.length).map((it) => spelling.resolve(site.dir, it));
  for (const folder of deepestFirst) removeIfEmpty(folder);
}

/** Removals come first, and then the folders that they empty, so that a file can take a folder's name or the reverse. */
export function run(site: Site, journal: Journal, unusedFolders: string[], beforeStep: () => void): void {
  const dropped = new Set(journal.dropped);
  const take = ({ path, to, method, seen }: Step): void => {
    const file = join(site.dir, path);
    beforeStep();
    if (glanceAt(file) !== seen) throw changedMeanwhile(file);
    at(file, () => {
      if (!to) removeFile(file);
      else if (method !== 'restore') placeStored(file, to, site.library.contents, method === 'link');
      else if (!restore(site, path, to, file, dropped)) throw new UserError('its stored copy is missing');
    });
  };
  for (const step of journal.steps) if (!step.to) take(step);
  removeFolders(site, unusedFolders);
  for (const step of journal.steps) if (step.to) take(step);
  for (const [path, name] of journal.renames) moveFile(join(site.dir, path), join(site.dir, folderOf(path), name));
}

/** Undoes the steps that ran. It can itself be interrupted and run again, and leaves alone what others changed since. */
export function rollBack(
  site: Site,
  { steps, renames, newFolders, added }: Pick<Journal, 'steps' | 'renames' | 'newFolders' | 'added'>,
): void {
  const { contents } = site.library;
  for (const [path, name] of renames.toReversed()) {
    const folder = dirname(resolveInside(site.dir, path));
    const names = isFolder(folder) ? readdirSync(folder) : [];
    if (names.includes(name) && !names.includes(nameOf(path))) moveFile(join(folder, name), join(folder, nameOf(path)));
  }
  const leaving = new Set(added);
  const undo = ({ path, from, to, setsAside }: Step): void => {
    const file = resolveInside(site.dir, path);
    if (glanceAt(temporaryNameFor(file))) removeFile(temporaryNameFor(file));
    const { content, stats } = observe(file);
    if ((stats && !content) || !same(content, to)) return;
    if (from && setsAside) restore(site, path, from, file, leaving);
    else if (from && contents.has(from)) placeStored(file, from, contents, isLinkable(path, from));
    // Our own file may be beyond restoring. The next deploy then sees it as missing, and nothing of the user's is lost.
    else removeFile(file);
  };
  for (const step of steps.toReversed()) if (step.to) undo(step);
  removeFolders(site, newFolders);
  for (const step of steps) if (!step.to) undo(step);
}

export function keepCopy(
  site: Site,
  id: string,
  { path, content, why }: Keep,
  dropped = new Set<string>(),
): DeployResult['kept'] {
  const { home, game } = site.library;
  const version = ['edited', 'editedOver', 'onlyCopy'].includes(why) ? '' : 'earlier/';
  const keptAt = resolveInside(join(home, 'kept', game), `${id}/${version}${site.root}/${path}`);
  const aside = site.asidePath(keyOf({ root: site.root, path }), content);
  const isAlone = statSync(aside, { throwIfNoEntry: false })?.nlink === 1;
  const isKept = existsSync(keptAt) || restore(site, path, content, keptAt, isAlone ? dropped : new Set());
  return isKept ? [{ path: join(site.dir, path), keptAt, reason: KEPT_REASONS[why] }] : [];
}

function renewWitnesses(site: Site, { witnessed, unwitnessed }: Journal): void {
  for (const key of unwitnessed) removeFile(site.witnessPath(key));
  const spelling = new Spelling();
  for (const { path, to } of witnessed) {
    const file = spelling.resolve(site.dir, path);
    if (to && isSealed(statIfThere(file), to)) linkIfAble(file, site.witnessPath(keyOf({ root: site.root, path })));
  }
}

function readJournal(site: Site): Journal | null {
  if (!isUnfinished(site)) return null;
  return naming(journalOf(site), () => {
    const journal: Journal = JSON.parse(readFileSync(journalOf(site), 'utf8'));
    for (const { from, to } of journal.steps) [from, to].forEach(checkedContent);
    for (const { content } of journal.keep) checkedContent(content);
    return journal;
  });
}

/** Finishes or undoes what the site's journal describes. `committed` is the id of the deploy that the library committed. */
export function conclude(site: Site, committed: string | undefined, journal = readJournal(site)): DeployResult['kept'] {
  if (!existsSync(dirname(site.recordDir))) return [];
  const record = join(site.recordDir, RECORD_FILE);
  let kept: DeployResult['kept'] = [];
  if (journal && isUnfinished(site)) {
    if (journal.id === committed && existsSync(nextOf(site))) moveFile(nextOf(site), record);
    const dropped = new Set(journal.dropped);
    const isUndone = existsSync(nextOf(site));
    if (isUndone) rollBack(site, journal);
    else renewWitnesses(site, journal);
    if (!isUndone) kept = journal.keep.flatMap((it) => keepCopy(site, journal.id, it, dropped));
    for (const name of isUndone ? journal.added : journal.dropped) {
      const file = resolveInside(originalsOf(site), name);
      for (const it of [file, temporaryNameFor(file)]) if (glanceAt(it)) removeFile(it);
    }
    if (!isUndone && journal.isLast) removeFile(record);
  }
  for (const file of [journalOf(site), nextOf(site)].flatMap((it) => [it, temporaryNameFor(it)]))
    if (glanceAt(file)) removeFile(file);
  for (const folder of [originalsOf(site), dirname(site.witnessPath('')), site.recordDir, dirname(site.recordDir)])
    removeIfEmpty(folder);
  return kept;
}
