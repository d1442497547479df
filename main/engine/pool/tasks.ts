import { backUpLibrary } from '../../store/backup.ts';
import { decompileFolder } from '../archives/decompile.task.ts';
import { extractArchive, listArchive, moveExtracted } from '../archives/extract.task.ts';
import { appendLargeEntry, crcOfFile, encodeEntries, storeArchive, storeFiles } from '../build/make.task.ts';
import { isSourceStale, readSource, readTouchedSource } from '../build/source.task.ts';
import { cleanHome } from '../clean.task.ts';
import { explainConflict } from '../conflicts/detail.task.ts';
import { markClaims } from '../conflicts/marks.task.ts';
import { runDeploy } from '../deploy/deploy.task.ts';
import { describeAdopted, listModsInGame } from '../library/adopt.task.ts';
import { cardsOfMod } from '../library/cards.task.ts';
import { findMods, readSingleSource } from '../library/find.task.ts';
import { validateOption } from '../library/options.task.ts';
import { clearUnused, reindexPackage, storePackage } from '../library/package.task.ts';
import { listPackage } from '../library/package-tree.ts';
import { writePatchSources } from '../patch/patch.task.ts';
import { checkMergeSafety } from '../patch/safety.task.ts';
import { findInstalledGames, listUserDirs, planLaunch } from '../play/play.task.ts';
import { runChecks } from '../problems/check.task.ts';
import { repakOutputDir, writeRpaks } from '../tools/repak.task.ts';
import { replaceFiles } from '../tools/replace.task.ts';
import { describeWrap, encodeWrapItems, findUnchanged, listWrapItems, streamWrapItem } from '../tools/wrapper.task.ts';

/** What a worker can do. Each takes plain data and the store, and may block. */
export const tasks = {
  appendLargeEntry,
  backUpLibrary,
  cardsOfMod,
  cleanHome,
  clearUnused,
  crcOfFile,
  decompileFolder,
  describeAdopted,
  describeWrap,
  writePatchSources,
  encodeEntries,
  encodeWrapItems,
  explainConflict,
  extractArchive,
  findInstalledGames,
  findMods,
  findUnchanged,
  isSourceStale,
  checkMergeSafety,
  listArchive,
  listModsInGame,
  listPackage,
  listUserDirs,
  listWrapItems,
  markClaims,
  moveExtracted,
  planLaunch,
  readSingleSource,
  readSource,
  readTouchedSource,
  reindexPackage,
  repakOutputDir,
  replaceFiles,
  runChecks,
  runDeploy,
  storeArchive,
  storeFiles,
  storePackage,
  streamWrapItem,
  validateOption,
  writeRpaks,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<N extends TaskName> = Parameters<(typeof tasks)[N]>[0];
export type TaskOutput<N extends TaskName> = Awaited<ReturnType<(typeof tasks)[N]>>;
