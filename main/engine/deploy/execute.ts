import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { fromErrorData, toErrorData } from '../../../shared/errors.ts';
import type { DeployResult } from '../../../shared/model.ts';
import { writeChunks } from '../../platform/files.ts';
import { hashValue } from '../../platform/hash.ts';
import { forgetAdoptedFiles } from '../../store/adopted.ts';
import {
  closeJournal,
  readJournal,
  readRecordHash,
  saveDeployedFiles,
  saveJournal,
  saveMadeFolders,
  saveRecordHash,
} from '../../store/deployment.ts';
import { queueForCleanup } from '../../store/packages.ts';
import { type DeployRoot, type LibraryHandle, ROOTS } from './deploy-root.ts';
import { blameGameFile, changedMeanwhile, finishOrRollBack, rollBack, runSteps, writeJournal } from './journal.ts';
import { overwritten } from './payload.ts';
import { copyForeignFile } from './place.ts';
import type { FileStep, Plan, RootPlan } from './plan.ts';
import { type PreparedRoot, prepareRoot } from './prepare.ts';
import type { SharedProgress } from './shared-progress.ts';

/** The library's note that a deploy is under way. Earlier releases kept the whole journal here, with absolute paths. */
interface JournalNote {
  committed?: string;
  steps?: (Pick<FileStep, 'from' | 'to'> & { file: string; backUp: boolean })[];
  newFolders?: string[];
}

export const newDeployId = (): string =>
  `${new Date().toISOString().slice(0, 19).replaceAll(':', '.')} ${randomUUID().slice(0, 6)}`;

/** Finishes or undoes a deploy that stopped. The caller holds the lock, so its process is dead or is this one. */
export function recover({ db, game }: LibraryHandle, deployRoots: DeployRoot[]): DeployResult['kept'] {
  const note = readJournal<JournalNote>(db, game);
  for (const deployRoot of note?.steps ? deployRoots : []) {
    const steps = (note?.steps ?? []).flatMap(({ file, backUp: setsAside, ...step }): FileStep | [] =>
      file.startsWith(deployRoot.dir) ? { ...step, path: deployRoot.pathOf(file), method: 'copy', setsAside } : [],
    );
    const newFolders = (note?.newFolders ?? [])
      .filter((it) => it.startsWith(deployRoot.dir))
      .map((it) => deployRoot.pathOf(it));
    rollBack(deployRoot, { steps, newFolders, renames: [], added: [] });
  }
  const kept = deployRoots.flatMap((deployRoot) => finishOrRollBack(deployRoot, note?.committed));
  if (note) closeJournal(db, game);
  return kept;
}

/** Stores the content that the steps need. Originals are stored too, as a second copy beside the one set aside. */
function fillStore({ db, contents }: LibraryHandle, plan: Plan, prepared: PreparedRoot[], scratch: string): void {
  for (const { hash } of plan.corrupted) contents.remove(hash);
  const toStore = new Map(plan.toStore);
  for (const { content, file, isOriginal } of prepared.flatMap(({ toSetAside }) => toSetAside))
    if (file && isOriginal && !contents.has(content)) toStore.set(content.hash, file);
  queueForCleanup(db, toStore.keys());
  for (const [hash, source] of toStore) {
    if (Buffer.isBuffer(source)) contents.addBytes(source);
    else if (typeof source === 'string') {
      if (blameGameFile(source, () => contents.addCopyOf(source, scratch)).hash !== hash)
        throw changedMeanwhile(source);
    } else if (!contents.has({ hash, size: source.base.size })) {
      writeChunks(join(scratch, 'derived'), overwritten(source, contents));
      contents.addByMoving(join(scratch, 'derived'));
    }
  }
}

/** Updates the library's copy of the deploy records. */
function copyToLibrary({ db, game }: LibraryHandle, plan: Plan, prepared: PreparedRoot[]): void {
  const wasInStep = readRecordHash(db, game) === hashValue(prepared.map(({ deployRoot }) => deployRoot.recordHash));
  for (const { deployRoot, rootPlan, files, folders } of prepared) {
    const changed = [...rootPlan.entries.values()].filter((entry) => entry !== null);
    const gone = [...rootPlan.entries.keys()].filter((key) => deployRoot.files.has(key));
    saveDeployedFiles(db, game, deployRoot.root, wasInStep ? gone : null, wasInStep ? changed : files);
    // An adopted mod's folders stay in the library's copy until a deploy puts their files in the record.
    const waiting = rootPlan.adopted.size > 0 ? deployRoot.folders : [];
    saveMadeFolders(db, game, deployRoot.root, [...folders, ...waiting]);
  }
  forgetAdoptedFiles(db, game, plan.unadopted);
  const isWhole = prepared.length === ROOTS.length;
  saveRecordHash(db, game, isWhole ? hashValue(prepared.map(({ recordHash }) => recordHash)) : null);
}

/**
 * Carries a plan out: writes the journals, sets files aside, changes the game's files, and commits. After a failure or
 * a cancellation the game's folders are as they were.
 */
export function execute(
  library: LibraryHandle,
  plan: Plan,
  rootPlans: RootPlan[],
  scratch: string,
  sharedProgress: SharedProgress,
): DeployResult['kept'] {
  const { db, game, contents } = library;
  const id = newDeployId();
  const prepared = rootPlans.map((rootPlan) => prepareRoot(rootPlan, id));
  const busy = prepared.filter(({ record }) => record);
  if (busy.length === 0) {
    db.transaction(() => copyToLibrary(library, plan, prepared));
    return [];
  }

  sharedProgress.throwIfCancelled();
  sharedProgress.set('Backing up');
  fillStore(library, plan, busy, scratch);
  saveJournal(db, game, {} satisfies JournalNote);
  const kept: DeployResult['kept'] = [];
  try {
    const total = busy.reduce((sum, { journal }) => sum + journal.steps.length, 0);
    let done = 0;
    for (const { deployRoot, record, journal, toSetAside, unused } of busy) {
      writeJournal(deployRoot, record as Buffer, journal);
      for (const { aside, content, file } of toSetAside) {
        sharedProgress.throwIfCancelled();
        if (file) blameGameFile(file, () => copyForeignFile(file, aside, 'link'));
        else copyForeignFile(contents.path(content), aside, 'now');
      }
      runSteps(deployRoot, journal, unused, () => {
        sharedProgress.throwIfCancelled();
        sharedProgress.set('Writing to the game', done++, total);
      });
    }
    db.transaction(() => {
      copyToLibrary(library, plan, prepared);
      saveJournal(db, game, { committed: id } satisfies JournalNote);
    });
    for (const { deployRoot, journal } of busy) kept.push(...finishOrRollBack(deployRoot, id, journal));
    closeJournal(db, game);
    return kept;
  } catch (failure) {
    sharedProgress.set('Putting things back');
    const deployRoots = prepared.map(({ deployRoot }) => deployRoot);
    const isCommitted = readJournal<JournalNote>(db, game)?.committed === id;
    try {
      kept.push(...recover(library, deployRoots));
    } catch {
      const error = toErrorData(failure);
      throw fromErrorData({ ...error, reason: `${error.reason}. The game is part-way changed until the next deploy.` });
    }
    if (isCommitted) return kept;
    throw failure;
  }
}
