// A root's journal lies beside its record, so that a deploy that died can be finished or undone without its library.
//
//   next.json alone            nothing has been done yet
//   next.json and the journal  under way: undone, unless the library says that it was committed
//   the journal alone          committed, as next.json has become the record; only tidying is left
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { blameFile, fromErrorData, toErrorData, UserError } from '../../../shared/errors.ts';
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
import { type DeployRoot, keyOf } from './deploy-root.ts';
import { observe, sameContent, sizeAndDateOf } from './observe.ts';
import { copyForeignFile, isLinkable, linkIfAble, placeStored, writeAtomicallySync } from './place.ts';
import { type FileStep, type FileToKeep, KEPT_REASONS } from './plan.ts';

export interface Journal {
  /** The deploy's id, which is the same in both roots. It also names the deploy's folder in `kept`. */
  id: string;
  steps: FileStep[];
  /** Changes of letter case, deepest path first. */
  renames: [path: string, name: string][];
  newFolders: string[];
  keep: FileToKeep[];
  /** Names in `originals`: those that this deploy adds, and those that are needless once it is committed. */
  added: string[];
  dropped: string[];
  /** The steps whose files get a witness (see `witnessPath`) after the commit, and the keys that lose theirs. */
  witnessed: FileStep[];
  unwitnessed: string[];
  /** Nothing is deployed afterwards, so the record goes too. */
  isLast: boolean;
}

const journalOf = (deployRoot: DeployRoot): string => join(deployRoot.recordDir, 'journal.json');
const nextOf = (deployRoot: DeployRoot): string => join(deployRoot.recordDir, 'next.json');
const originalsOf = (deployRoot: DeployRoot): string => join(deployRoot.recordDir, 'originals');

export const isUnfinished = (deployRoot: DeployRoot): boolean => existsSync(journalOf(deployRoot));

export const changedMeanwhile = (file: string): UserError =>
  new UserError('another program changed it just now; close the game and try again', { file });

/** Makes any error from `work` name the game's file, even one that already names our temporary file. */
export function blameGameFile<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fromErrorData({ ...toErrorData(error), file });
  }
}

export function writeJournal(deployRoot: DeployRoot, record: Buffer, journal: Journal): void {
  const text = JSON.stringify(journal, (name, value) => (name === 'seen' ? undefined : value));
  for (const [file, bytes] of [
    [nextOf(deployRoot), record],
    [journalOf(deployRoot), text],
  ] as const) {
    writeAtomicallySync(file, (temporary) => {
      writeFileSync(temporary, bytes);
      flushFile(temporary);
    });
  }
}

/**
 * Writes someone else's file to `target`, from `originals` or else from the store. Returns false if neither has it. A
 * file whose name is in `leaving` is about to be deleted from `originals`, so it can be hard-linked. Any other is
 * copied, so that editing one copy cannot change the other.
 */
function restore(
  deployRoot: DeployRoot,
  path: string,
  content: Content,
  target: string,
  leaving: Set<string>,
): boolean {
  const { contents } = deployRoot.library;
  const aside = observe(deployRoot.asidePath(keyOf({ root: deployRoot.root, path }), content));
  // The file that was set aside may have been changed through another hard link.
  const isWhole = sameContent(aside.content, content);
  if (!isWhole && contents.has(content)) copyForeignFile(contents.path(content), target, 'now');
  else if (aside.content) copyForeignFile(aside.file, target, leaving.has(basename(aside.file)) ? 'link' : 'date');
  else return false;
  return true;
}

function removeFolders(deployRoot: DeployRoot, folders: string[]): void {
  const spelling = new Spelling();
  const deepestFirst = folders
    .toSorted((a, b) => b.length - a.length)
    .map((it) => spelling.resolve(deployRoot.dir, it));
  for (const folder of deepestFirst) removeIfEmpty(folder);
}

/** Removals come first, and then the folders that they empty, so that a file can take a folder's name or the reverse. */
export function runSteps(
  deployRoot: DeployRoot,
  journal: Journal,
  unusedFolders: string[],
  beforeStep: () => void,
): void {
  const dropped = new Set(journal.dropped);
  const take = ({ path, to, method, seen }: FileStep): void => {
    const file = join(deployRoot.dir, path);
    beforeStep();
    if (sizeAndDateOf(file) !== seen) throw changedMeanwhile(file);
    blameGameFile(file, () => {
      if (!to) removeFile(file);
      else if (method !== 'restore') placeStored(file, to, deployRoot.library.contents, method === 'link');
      else if (!restore(deployRoot, path, to, file, dropped)) throw new UserError('its stored copy is missing');
    });
  };
  for (const step of journal.steps) if (!step.to) take(step);
  removeFolders(deployRoot, unusedFolders);
  for (const step of journal.steps) if (step.to) take(step);
  for (const [path, name] of journal.renames)
    moveFile(join(deployRoot.dir, path), join(deployRoot.dir, folderOf(path), name));
}

/** Undoes the steps that ran. It can itself be interrupted and run again, and leaves alone what others changed since. */
export function rollBack(
  deployRoot: DeployRoot,
  { steps, renames, newFolders, added }: Pick<Journal, 'steps' | 'renames' | 'newFolders' | 'added'>,
): void {
  const { contents } = deployRoot.library;
  for (const [path, name] of renames.toReversed()) {
    const folder = dirname(resolveInside(deployRoot.dir, path));
    const names = isFolder(folder) ? readdirSync(folder) : [];
    if (names.includes(name) && !names.includes(nameOf(path))) moveFile(join(folder, name), join(folder, nameOf(path)));
  }
  const leaving = new Set(added);
  const undo = ({ path, from, to, setsAside }: FileStep): void => {
    const file = resolveInside(deployRoot.dir, path);
    if (sizeAndDateOf(temporaryNameFor(file))) removeFile(temporaryNameFor(file));
    const { content, stats } = observe(file);
    if ((stats && !content) || !sameContent(content, to)) return;
    if (from && setsAside) restore(deployRoot, path, from, file, leaving);
    else if (from && contents.has(from)) placeStored(file, from, contents, isLinkable(path, from));
    // The store no longer has our earlier file. The next deploy sees it as missing, and nothing of the user's is lost.
    else removeFile(file);
  };
  for (const step of steps.toReversed()) if (step.to) undo(step);
  removeFolders(deployRoot, newFolders);
  for (const step of steps) if (!step.to) undo(step);
}

/** Copies a file to the kept folder, and returns what to tell the user. The result is empty if no copy is left. */
export function keepCopy(
  deployRoot: DeployRoot,
  id: string,
  { path, content, why }: FileToKeep,
  dropped = new Set<string>(),
): DeployResult['kept'] {
  const { home, game } = deployRoot.library;
  const version = ['edited', 'editedOver', 'onlyCopy'].includes(why) ? '' : 'earlier/';
  const keptAt = resolveInside(join(home, 'kept', game), `${id}/${version}${deployRoot.root}/${path}`);
  const aside = deployRoot.asidePath(keyOf({ root: deployRoot.root, path }), content);
  const isAlone = statSync(aside, { throwIfNoEntry: false })?.nlink === 1;
  const isKept = existsSync(keptAt) || restore(deployRoot, path, content, keptAt, isAlone ? dropped : new Set());
  return isKept ? [{ path: join(deployRoot.dir, path), keptAt, reason: KEPT_REASONS[why] }] : [];
}

function renewWitnesses(deployRoot: DeployRoot, { witnessed, unwitnessed }: Journal): void {
  for (const key of unwitnessed) removeFile(deployRoot.witnessPath(key));
  const spelling = new Spelling();
  for (const { path, to } of witnessed) {
    const file = spelling.resolve(deployRoot.dir, path);
    if (to && isSealed(statIfThere(file), to))
      linkIfAble(file, deployRoot.witnessPath(keyOf({ root: deployRoot.root, path })));
  }
}

function readJournal(deployRoot: DeployRoot): Journal | null {
  if (!isUnfinished(deployRoot)) return null;
  return blameFile(journalOf(deployRoot), () => {
    const journal: Journal = JSON.parse(readFileSync(journalOf(deployRoot), 'utf8'));
    for (const { from, to } of journal.steps) [from, to].forEach(checkedContent);
    for (const { content } of journal.keep) checkedContent(content);
    return journal;
  });
}

/**
 * Finishes or undoes what the root's journal describes. `committed` is the id of the deploy that the library committed.
 */
export function finishOrRollBack(
  deployRoot: DeployRoot,
  committed: string | undefined,
  journal = readJournal(deployRoot),
): DeployResult['kept'] {
  if (!existsSync(dirname(deployRoot.recordDir))) return [];
  const record = join(deployRoot.recordDir, RECORD_FILE);
  let kept: DeployResult['kept'] = [];
  if (journal && isUnfinished(deployRoot)) {
    if (journal.id === committed && existsSync(nextOf(deployRoot))) moveFile(nextOf(deployRoot), record);
    const dropped = new Set(journal.dropped);
    const isUndone = existsSync(nextOf(deployRoot));
    if (isUndone) rollBack(deployRoot, journal);
    else renewWitnesses(deployRoot, journal);
    if (!isUndone) kept = journal.keep.flatMap((it) => keepCopy(deployRoot, journal.id, it, dropped));
    for (const name of isUndone ? journal.added : journal.dropped) {
      const file = resolveInside(originalsOf(deployRoot), name);
      for (const it of [file, temporaryNameFor(file)]) if (sizeAndDateOf(it)) removeFile(it);
    }
    if (!isUndone && journal.isLast) removeFile(record);
  }
  for (const file of [journalOf(deployRoot), nextOf(deployRoot)].flatMap((it) => [it, temporaryNameFor(it)]))
    if (sizeAndDateOf(file)) removeFile(file);
  for (const folder of [
    originalsOf(deployRoot),
    dirname(deployRoot.witnessPath('')),
    deployRoot.recordDir,
    dirname(deployRoot.recordDir),
  ])
    removeIfEmpty(folder);
  return kept;
}
