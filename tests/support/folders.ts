import { createHash } from 'node:crypto';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';

/** The space, apostrophe and brackets are there to trip careless path handling. */
export const makeTempDir = () => realpathSync(mkdtempSync(join(tmpdir(), "modwright's [test] ")));

export const removeDir = (dir) => rmSync(dir, { recursive: true, force: true, maxRetries: 5 });

export function writeFiles(dir, files) {
  mkdirSync(dir, { recursive: true });
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
  return dir;
}

const entriesBelow = (dir) =>
  readdirSync(dir, { recursive: true, withFileTypes: true }).map((entry) => {
    const file = join(entry.parentPath, entry.name);
    return { file, path: relative(dir, file).replaceAll('\\', '/'), isFolder: entry.isDirectory() };
  });

export const readFiles = (dir) =>
  Object.fromEntries(
    entriesBelow(dir)
      .filter((entry) => !entry.isFolder)
      .map((entry) => [entry.path, readFileSync(entry.file)]),
  );

/** Unlike `cpSync`, the copy is writable whatever the original is. */
export const copyFolder = (from, to) => writeFiles(to, readFiles(from));

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** Every file's hash and every folder, for before-and-after comparisons. */
export const snapshot = (dir) =>
  Object.fromEntries(
    entriesBelow(dir).map((entry) => [entry.path, entry.isFolder ? 'folder' : sha256(readFileSync(entry.file))]),
  );

/** As `snapshot`, without the record that a deployed game carries. */
export const withoutRecord = (dir) =>
  Object.fromEntries(Object.entries(snapshot(dir)).filter(([path]) => !path.startsWith('.modwright')));

/** Saves as editors and updaters do that write a new file and rename it over the old one. */
export function replaceFile(file, content) {
  writeFileSync(`${file}.new`, content);
  renameSync(`${file}.new`, file);
}

/** A file with several names counts once. */
export function bytesUsed(...dirs) {
  const stats = dirs.flatMap(entriesBelow).map(({ file }) => statSync(file, { bigint: true }));
  const sizes = new Map(stats.filter((it) => it.isFile()).map(({ ino, size }) => [ino, Number(size)]));
  return sizes.values().reduce((sum, size) => sum + size, 0);
}
