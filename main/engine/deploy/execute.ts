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
import { type Draft, draftOf } from './draft.ts';
import type { Gauge } from './gauge.ts';
import { at, begin, changedMeanwhile, conclude, rollBack, run } from './journal.ts';
import { overwritten } from './payload.ts';
import { duplicate } from './place.ts';
import type { Plan, SitePlan, Step } from './plan.ts';
import { type Library, ROOTS, type Site } from './site.ts';

/** The library's note that a deploy is under way. Earlier releases kept the whole journal here, with absolute paths. */
interface Note {
  committed?: string;
  steps?: (Pick<Step, 'from' | 'to'> & { file: string; backUp: boolean })[];
  newFolders?: string[];
}

export const newDeployId = (): string =>
  `${new Date().toISOString().slice(0, 19).replaceAll(':', '.')} ${randomUUID().slice(0, 6)}`;

/** Finishes or undoes a deploy that stopped. The caller holds the lock, so its process is dead or is this one. */
export function recover({ db, game }: Library, sites: Site[]): DeployResult['kept'] {
  const note = readJournal<Note>(db, game);
  for (const site of note?.steps ? sites : []) {
    const steps = (note?.steps ?? []).flatMap(({ file, backUp: setsAside, ...step }): Step | [] =>
      file.startsWith(site.dir) ? { ...step, path: site.pathOf(file), method: 'copy', setsAside } : [],
    );
    const newFolders = (note?.newFolders ?? []).filter((it) => it.startsWith(site.dir)).map((it) => site.pathOf(it));
    rollBack(site, { steps, newFolders, renames: [], added: [] });
  }
  const kept = sites.flatMap((site) => conclude(site, note?.committed));
  if (note) closeJournal(db, game);
  return kept;
}

/** Stores what the steps name by content. Originals go in too, so that they outlive the loss of either place. */
function fillStore({ db, contents }: Library, plan: Plan, drafts: Draft[], scratch: string): void {
  for (const { hash } of plan.spoiled) contents.remove(hash);
  const toStore = new Map(plan.toStore);
  for (const { content, file, isOriginal } of drafts.flatMap(({ toSetAside }) => toSetAside))
    if (file && isOriginal && !contents.has(content)) toStore.set(content.hash, file);
  queueForCleanup(db, toStore.keys());
  for (const [hash, source] of toStore) {
    if (Buffer.isBuffer(source)) contents.addBytes(source);
    else if (typeof source === 'string') {
      if (at(source, () => contents.addCopyOf(source, scratch)).hash !== hash) throw changedMeanwhile(source);
    } else if (!contents.has({ hash, size: source.base.size })) {
      writeChunks(join(scratch, 'derived'), overwritten(source, contents));
      contents.addByMoving(join(scratch, 'derived'));
    }
  }
}

/** Brings the library's copy in step with the records. */
function copyToLibrary({ db, game }: Library, plan: Plan, drafts: Draft[]): void {
  const wasInStep = readRecordHash(db, game) === hashValue(drafts.map(({ site }) => site.recordHash));
  for (const { site, sitePlan, files, folders } of drafts) {
    const changed = [...sitePlan.entries.values()].filter((entry) => entry !== null);
    const gone = [...sitePlan.entries.keys()].filter((key) => site.files.has(key));
    saveDeployedFiles(db, game, site.root, wasInStep ? gone : null, wasInStep ? changed : files);
    // Folders that were adopted wait here for the deploy that records their files.
    const waiting = sitePlan.adopted.size > 0 ? site.folders : [];
    saveMadeFolders(db, game, site.root, [...folders, ...waiting]);
  }
  forgetAdoptedFiles(db, game, plan.unadopted);
  const isWhole = drafts.length === ROOTS.length;
  saveRecordHash(db, game, isWhole ? hashValue(drafts.map(({ recordHash }) => recordHash)) : null);
}

/** Journal, set aside, write, commit. After a failure or a cancellation the game's folders are as they were. */
export function execute(
  library: Library,
  plan: Plan,
  sitePlans: SitePlan[],
  scratch: string,
  gauge: Gauge,
): DeployResult['kept'] {
  const { db, game, contents } = library;
  const id = newDeployId();
  const drafts = sitePlans.map((sitePlan) => draftOf(sitePlan, id));
  const busy = drafts.filter(({ record }) => record);
  if (busy.length === 0) {
    db.transaction(() => copyToLibrary(library, plan, drafts));
    return [];
  }

  gauge.throwIfCancelled();
  gauge.set('Backing up');
  fillStore(library, plan, busy, scratch);
  saveJournal(db, game, {} satisfies Note);
  const kept: DeployResult['kept'] = [];
  try {
    const total = busy.reduce((sum, { journal }) => sum + journal.steps.length, 0);
    let done = 0;
    for (const { site, record, journal, toSetAside, unused } of busy) {
      begin(site, record as Buffer, journal);
      for (const { aside, content, file } of toSetAside) {
        gauge.throwIfCancelled();
        if (file) at(file, () => duplicate(file, aside, 'link'));
        else duplicate(contents.path(content), aside, 'now');
      }
      run(site, journal, unused, () => {
        gauge.throwIfCancelled();
        gauge.set('Writing to the game', done++, total);
      });
    }
    db.transaction(() => {
      copyToLibrary(library, plan, drafts);
      saveJournal(db, game, { committed: id } satisfies Note);
    });
    for (const { site, journal } of busy) kept.push(...conclude(site, id, journal));
    closeJournal(db, game);
    return kept;
  } catch (failure) {
    gauge.set('Putting things back');
    const sites = drafts.map(({ site }) => site);
    const isCommitted = readJournal<Note>(db, game)?.committed === id;
    try {
      kept.push(...recover(library, sites));
    } catch {
      const error = toErrorData(failure);
      throw fromErrorData({ ...error, reason: `${error.reason}. The game is part-way changed until the next deploy.` });
    }
    if (isCommitted) return kept;
    throw failure;
  }
}
