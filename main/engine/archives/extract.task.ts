import {
  closeSync,
  futimesSync,
  mkdirSync,
  openSync,
  readdirSync,
  rmSync,
  statfsSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { inFile, toErrorData, UserError } from '../../../shared/errors.ts';
import type { Listing } from '../../../shared/model.ts';
import type { Archive } from '../../formats/archive.ts';
import { linkLeftOut, passwordRefused } from '../../formats/compression/refusals.ts';
import { checkEntryCount, checkUnpackedSize } from '../../formats/limits.ts';
import { archiveReaders } from '../../formats/readers.ts';
import { isEncryptedZip, needsSevenZip, zipReader } from '../../formats/zip/read.ts';
import { fileSource, moveFile, removeFile } from '../../platform/files.ts';
import { hashFile } from '../../platform/hash-file.ts';
import { pathKey, safeSegments } from '../../platform/paths.ts';
import { extractWithSevenZip, listWithSevenZip, sevenZipFormat } from '../../platform/seven-zip.ts';
import { Spelling, spelledOnDisk } from '../../platform/spelling.ts';
import { walk } from '../../platform/walk.ts';
import { isSplit, mainPartOf } from './split.ts';

interface OpenArchive extends Listing {
  /** Absent for what 7-Zip reads. */
  archive?: Archive;
  warnings: string[];
  extract(dir: string): Promise<void>;
}

/** True for zip, 7z and rar, which mods are downloaded in, and false for the games' own archive formats. */
export function isDownloadArchive(file: string): boolean {
  const source = fileSource(file);
  return (
    sevenZipFormat(source) !== null ||
    isSplit(file) ||
    archiveReaders.find((reader) => reader.recognises(source)) === zipReader
  );
}

async function openWithSevenZip(file: string, format: string, password?: string): Promise<OpenArchive> {
  const { files, links, isEncrypted } = await listWithSevenZip(file, password);
  async function extract(dir: string): Promise<void> {
    if (isEncrypted && password === undefined) throw passwordRefused();
    await extractWithSevenZip(file, dir, { password, without: links });
    dropNamesakes(dir);
  }
  return { format, details: {}, entries: files, warnings: links.map(linkLeftOut), extract };
}

async function openArchive(given: string, password?: string): Promise<OpenArchive> {
  const file = mainPartOf(given);
  const source = fileSource(file);
  const foreign = sevenZipFormat(source) ?? (isSplit(file) || isEncryptedZip(source) ? 'zip' : null);
  if (foreign) return openWithSevenZip(file, foreign, password);

  const reader = archiveReaders.find((candidate) => candidate.recognises(source));
  if (!reader)
    throw new UserError(source.size === 0 ? 'the file is empty' : 'this is not an archive that Modwright knows');
  const archive = reader.open(source, (rename) => fileSource(spelledOnDisk(dirname(file), rename(basename(file)))));
  return {
    format: reader.format,
    archive,
    details: archive.details,
    entries: archive.entries.map(({ path, size, details }) => ({ path, size, ...details })),
    warnings: archive.warnings ?? [],
    extract: async (dir) =>
      reader === zipReader && needsSevenZip(source)
        ? (await openWithSevenZip(file, 'zip')).extract(dir)
        : writeEntries(archive, dir),
  };
}

/** Keeps one of each set of names that differ only in letter case. On Linux, 7-Zip writes them all. */
function dropNamesakes(dir: string): void {
  for (const [, ...others] of Map.groupBy(
    walk(dir, () => false),
    ({ path }) => pathKey(path),
  ).values()) {
    for (const { path } of others) removeFile(join(dir, path));
  }
}

async function writeEntries(archive: Archive, dir: string): Promise<void> {
  const spelling = new Spelling();
  const written = new Set<string>();
  for (const entry of archive.unpacked ?? archive.entries) {
    const file = spelling.resolve(dir, entry.path);
    if (written.has(file)) continue;
    written.add(file);
    mkdirSync(dirname(file), { recursive: true });
    const handle = openSync(file, 'wx');
    try {
      for await (const chunk of entry.chunks()) writeFileSync(handle, chunk);
      if (entry.modified) futimesSync(handle, new Date(), new Date(entry.modified));
    } finally {
      closeSync(handle);
    }
  }
}

/** Returns a warning for each name that Windows cannot tell from an earlier one. */
function checkBeforeExtracting(file: string, entries: { path: string; size: number }[], dir: string): string[] {
  checkEntryCount(entries.length);
  const needed = entries.reduce((total, entry) => total + entry.size, 0);
  checkUnpackedSize(needed, statSync(file).size);
  const { bavail, bsize } = statfsSync(dir);
  if (needed > bavail * bsize) {
    throw new UserError(`unpacking it takes ${Math.ceil(needed / 2 ** 20)} MB, more than is free on the disk`);
  }
  const seen = new Map<string, string>();
  return entries.flatMap(({ path }) => {
    const key = pathKey(safeSegments(path).join('/'));
    const first = seen.get(key);
    seen.set(key, first ?? path);
    return first ? [`${path} was left out: on Windows it is the same file as ${first}.`] : [];
  });
}

export async function listArchive(file: string): Promise<Listing> {
  try {
    const { format, details, entries } = await openArchive(file);
    return { format, details, entries };
  } catch (error) {
    throw inFile(file, error);
  }
}

/** Returns the archive's warnings. */
async function extractOnce(file: string, dir: string, password?: string): Promise<string[]> {
  const { archive, entries, warnings, extract } = await openArchive(file, password);
  const namesakes = checkBeforeExtracting(file, archive?.unpacked ?? entries, dir);
  await extract(dir);
  return [...namesakes, ...warnings];
}

/** `dir` is an empty folder of our own. Returns the archive's warnings. */
export async function extractArchive(input: { file: string; dir: string; passwords?: string[] }): Promise<string[]> {
  const { file, dir, passwords: [password, ...others] = [] } = input;
  try {
    return await extractOnce(file, dir, password);
  } catch (error) {
    if (!toErrorData(error).needsPassword || others.length === 0) throw inFile(file, error);
    // A wrong password leaves files of nonsense.
    for (const name of readdirSync(dir)) rmSync(join(dir, name), { recursive: true });
    return extractArchive({ file, dir, passwords: others });
  }
}

/** Moves nothing if it would overwrite a file with other content. */
export function moveExtracted({ from, to }: { from: string; to: string }): string[] {
  const spelling = new Spelling();
  const moves = walk(from, () => false).map(({ path }) => ({
    source: join(from, path),
    target: spelling.resolve(to, path),
  }));
  for (const { source, target } of moves) {
    if (statSync(target, { throwIfNoEntry: false }) && hashFile(target) !== hashFile(source)) {
      throw new UserError('unpacking would overwrite this file; choose an empty folder', { file: target });
    }
  }
  mkdirSync(to, { recursive: true });
  for (const { source, target } of moves) {
    mkdirSync(dirname(target), { recursive: true });
    moveFile(source, target);
  }
  return moves.map((move) => move.target);
}
