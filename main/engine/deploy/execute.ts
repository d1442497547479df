import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fromErrorData, toErrorData } from '../../../shared/errors.ts';
import type { DeployResult } from '../../../shared/model.ts';
import { writeChunks } from '../../platform/files.ts';
import { hashBytes } from '../../platform/hash.ts';
import { isInside } from '../../platform/paths.ts';
import { forgetAdoptedFiles } from '../../store/adopted.ts';
import type { Content } from '../../store/contents.ts';
import {
  closeJournal,
  type DeployedFile,
  readJournal,
  readRecordHash,
  saveDeployedFiles,
  saveJournal,
  saveMadeFolders,
  saveRecordHash,
} from '../../store/deployment.ts';
import { recordBytes } from '../../store/game-record.ts';
import { release } from '../../store/packages.ts';
import type { Gauge } from './gauge.ts';
import { at, begin, changedMeanwhile, conclude, type Journal, rollBack, run } from './journal.ts';
import { same } from './observe.ts';
import { overwritten } from './payload.ts';
import { duplicate } from './place.ts';
import type { Plan, Step } from './plan.ts';
import type { Planner } from './planner.ts';
import { hashOfRecords, keyOf, type Library, ROOTS, type Site } from './site.ts';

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
    const steps = (note?.steps ?? [])
      .filter(({ file }) => isInside(site.dir, file))
      .map(
        ({ file, from, to, backUp }): Step => ({
          path: site.pathOf(file),
          from,
          to,
          method: 'copy',
          setsAside: backUp,
        }),
      );
    const newFolders = (note?.newFolders ?? []).filter((it) => it.startsWith(site.dir)).map((it) => site.pathOf(it));
    rollBack(site, { steps, newFolders, renames: [], added: [] });
  }
  const kept = sites.flatMap((site) => conclude(site, note?.committed));
  if (note) closeJournal(db, game);
  return kept;
}

/** What a site's plan comes to: its next record, and the files that must be set aside for it. */
function draft(planner: Planner, id: string) {
  const { site, steps, keep, renames, newFolders, entries } = planner;
  const { files, folders, unusedFolders } = planner.outcome();
  const liesInPlace = ({ key, content, original }: DeployedFile): boolean =>
    same(content, original) && planner.adopted.has(key);
  const needed = new Map<string, Content>();
  for (const file of files)
    if (file.original && !liesInPlace(file)) needed.set(site.asidePath(file.key, file.original), file.original);

  /** From the game where a step displaces it, and otherwise from the store. */
  const toSetAside = new Map<string, { content: Content; file?: string }>();
  for (const [aside, content] of needed) toSetAside.set(aside, { content });
  for (const { path, from, setsAside } of steps) {
    if (!from || !setsAside) continue;
    toSetAside.set(site.asidePath(keyOf({ root: site.root, path }), from), {
      content: from,
      file: join(site.dir, path),
    });
  }
  const earlier = [...entries.keys()].flatMap((key) => {
    const original = site.files.get(key)?.original;
    return original ? site.asidePath(key, original) : [];
  });
  const dropped = [...earlier, ...toSetAside.keys()].filter((aside) => !needed.has(aside));
  for (const [aside, { content, file }] of toSetAside) {
    const isAvailable = file || planner.plan.toStore.has(content.hash) || site.library.contents.has(content);
    if (!isAvailable || existsSync(aside)) toSetAside.delete(aside);
  }

  const keysOfSteps = steps.map(({ path }) => keyOf({ root: site.root, path }));
  const isOverOriginal = (key: string): boolean => Boolean((entries.get(key) ?? site.files.get(key))?.original);
  const forgotten = [...entries].flatMap(([key, entry]) => (entry ? [] : key));
  const journal: Journal = {
    id,
    steps,
    renames: [...renames].sort(([a], [b]) => b.length - a.length),
    newFolders,
    keep,
    added: [...toSetAside.keys()].map((aside) => basename(aside)),
    dropped: dropped.map((aside) => basename(aside)),
    witnessed: steps.filter(({ method }, at) => method !== 'restore' && isOverOriginal(keysOfSteps[at] as string)),
    unwitnessed: [...keysOfSteps, ...forgotten].filter((key) => site.files.get(key)?.original),
    isLast: files.length === 0,
  };
  const isUncarried = site.recordHash === null && files.length > 0;
  const hasWork = isUncarried || steps.length + keep.length + renames.size + entries.size + toSetAside.size > 0;
  const record = hasWork ? recordBytes({ files, folders }) : null;
  const recordHash = !record ? site.recordHash : journal.isLast ? null : hashBytes(record);
  const unused = unusedFolders.filter((folder) => !planner.sources.holding(planner.locate(folder)));
  return { planner, site, files, folders, unused, needed, toSetAside, journal, record, recordHash };
}

type Draft = ReturnType<typeof draft>;

/** Stores what the steps name by content. Originals go in too, so that they outlive the loss of either place. */
function fillStore({ db, contents }: Library, plan: Plan, drafts: Draft[], scratch: string): void {
  for (const { hash } of plan.spoiled) contents.remove(hash);
  const toStore = new Map(plan.toStore);
  for (const { needed, toSetAside } of drafts) {
    for (const [aside, { content, file }] of toSetAside)
      if (file && needed.has(aside) && !contents.has(content)) toStore.set(content.hash, file);
  }
  release(db, toStore.keys());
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
  const wasInStep = readRecordHash(db, game) === hashOfRecords(drafts.map(({ site }) => site.recordHash));
  for (const { site, planner, files, folders } of drafts) {
    const changed = [...planner.entries.values()].filter((entry) => entry !== null);
    const gone = [...planner.entries.keys()].filter((key) => site.files.has(key));
    saveDeployedFiles(db, game, site.root, wasInStep ? gone : null, wasInStep ? changed : files);
    // Folders that were adopted wait here for the deploy that records their files.
    const waiting = planner.adopted.size > 0 ? site.folders : [];
    saveMadeFolders(db, game, site.root, [...folders, ...waiting]);
  }
  forgetAdoptedFiles(db, game, plan.unadopted);
  const isWhole = drafts.length === ROOTS.length;
  saveRecordHash(db, game, isWhole ? hashOfRecords(drafts.map(({ recordHash }) => recordHash)) : null);
}

/** Journal, set aside, write, commit. After a failure or a cancellation the game's folders are as they were. */
export function execute(
  library: Library,
  plan: Plan,
  planners: Planner[],
  scratch: string,
  gauge: Gauge,
): DeployResult['kept'] {
  const { db, game, contents } = library;
  const id = newDeployId();
  const drafts = planners.map((planner) => draft(planner, id));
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
      for (const [aside, { content, file }] of toSetAside) {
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
    const isCommitted = readJournal<Note>(db, game)?.committed === id;
    try {
      kept.push(
        ...recover(
          library,
          drafts.map(({ site }) => site),
        ),
      );
    } catch {
      const error = toErrorData(failure);
      throw fromErrorData({ ...error, reason: `${error.reason}. The game is part-way changed until the next deploy.` });
    }
    if (isCommitted) return kept;
    throw failure;
  }
}
