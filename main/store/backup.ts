import { copyFileSync, existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { DamagedDatabase, Database, libraryFile } from './database.ts';

/** The backup leaves these out. They are most of a large library's size, and all but the history can be made again. */
const DERIVED_TABLES = [
  'claim_blocks',
  'claim_marks',
  'claim_slots',
  'contested',
  'build_caches',
  'history',
  'sqlite_sequence',
];
/** Up to this size a full check takes milliseconds. A larger library is checked only after a query has met damage. */
const ALWAYS_CHECKED_BYTES = 8 * 1024 * 1024;

const backupFile = (home: string): string => `${libraryFile(home)}.backup`;

function removeDatabase(file: string): void {
  for (const suffix of ['', '-wal', '-shm']) rmSync(file + suffix, { force: true });
}

/** The earlier backup stays until the new one is whole. */
export function backUpLibrary(home: string): void {
  const partial = `${backupFile(home)}.${process.pid}`;
  removeDatabase(partial);
  try {
    const copy = new Database(partial);
    try {
      copy.copyTablesFrom(libraryFile(home), DERIVED_TABLES);
      copy.run('UPDATE games SET marked_base = NULL');
      copy.run(`UPDATE packages SET index_version = ''`);
    } finally {
      copy.close();
    }
    renameSync(partial, backupFile(home));
  } finally {
    removeDatabase(partial);
  }
}

function openChecked(file: string): Database {
  const db = new Database(file);
  try {
    if (statSync(file).size <= ALWAYS_CHECKED_BYTES || db.isSuspect()) db.verify();
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** A damaged library is set aside, never deleted, and its backup takes its place. */
export function openLibrary(home: string): { db: Database; notice: string | null } {
  const file = libraryFile(home);
  const hasBackup = existsSync(backupFile(home));
  try {
    if (!hasBackup || statSync(file, { throwIfNoEntry: false })?.size) return { db: openChecked(file), notice: null };
  } catch (error) {
    if (!hasBackup || !(error instanceof DamagedDatabase)) throw error;
  }
  const aside = `${file}.damaged-${Date.now()}`;
  for (const suffix of ['', '-wal', '-shm']) if (existsSync(file + suffix)) renameSync(file + suffix, aside + suffix);
  copyFileSync(backupFile(home), file);
  const when = statSync(backupFile(home)).mtime.toLocaleString();
  const kept = existsSync(aside) ? ` The damaged file is kept as ${aside}.` : '';
  return {
    db: openChecked(file),
    notice: `The library was damaged, and has been restored from its backup of ${when}. Earlier steps can no longer be undone.${kept}`,
  };
}
