import type { Finding } from '../../shared/model.ts';
import type { Content } from './contents.ts';
import type { Database } from './database.ts';

export interface StoredFile extends Content {
  path: string;
  at?: string;
}

export function findPackage(db: Database, game: string, hash: string): number | undefined {
  return db.get<{ id: number }>('SELECT id FROM packages WHERE game = ? AND hash = ?', game, hash)?.id;
}

export function insertPackage(
  db: Database,
  game: string,
  hash: string,
  { info, files, warnings }: { info: unknown; files: StoredFile[]; warnings: Finding[] },
): number {
  const id = db.run(
    `INSERT INTO packages (game, hash, info, size, index_version, findings, build_findings)
     VALUES (?, ?, ?, ?, '', '[]', ?)`,
    game,
    hash,
    JSON.stringify(info),
    files.reduce((total, file) => total + file.size, 0),
    JSON.stringify(warnings),
  );
  db.insertAll('INSERT INTO package_files', files, ({ path, hash, size, at = null }) => [id, path, hash, size, at]);
  return id;
}

export function readPackageFiles(db: Database, id: number): StoredFile[] {
  return db
    .all<StoredFile>('SELECT path, hash, size, at FROM package_files WHERE package = ? ORDER BY path', id)
    .map(({ at, ...file }) => (at ? { ...file, at } : file));
}

export function readPackageInfo<Info>(db: Database, id: number): Info {
  return JSON.parse(db.get<{ info: string }>('SELECT info FROM packages WHERE id = ?', id)?.info ?? 'null');
}

interface PackageIndex {
  findings: Finding[];
  /** Null for a package that could not be read. */
  facts: unknown;
}

/**
 * This is appended to a package's index version once its claims have been compared with the other packages'. If two
 * packages have never been compared with each other, at least one of them lacks it.
 */
const COMPARED = ' compared';

export function setCompared(db: Database, id: number, version: number | string): void {
  db.run('UPDATE packages SET index_version = ? WHERE id = ?', `${version}${COMPARED}`, id);
}

export function setUncompared(db: Database, id: number): void {
  db.run(`UPDATE packages SET index_version = replace(index_version, ?, '') WHERE id = ?`, COMPARED, id);
}

/** True for a package whose claims are up to date, but have yet to be compared with the other packages'. */
export function awaitsComparing(db: Database, id: number, version: number | string): boolean {
  return db.get('SELECT 1 FROM packages WHERE id = ? AND index_version = ?', id, String(version)) !== undefined;
}

export function saveIndexResult(
  db: Database,
  id: number,
  version: number | string,
  { findings, facts }: PackageIndex,
): void {
  const values = [String(version), JSON.stringify(findings), JSON.stringify(facts)];
  db.run('UPDATE packages SET index_version = ?, findings = ?, facts = ? WHERE id = ?', ...values, id);
}

/** The findings include the warnings from the package's build. */
export function readPackageIndex(db: Database, id: number): PackageIndex {
  const {
    findings = '[]',
    built = '[]',
    facts = 'null',
  } = db.get<Record<string, string>>(
    'SELECT findings, build_findings AS built, facts FROM packages WHERE id = ?',
    id,
  ) ?? {};
  return { findings: [...JSON.parse(built), ...JSON.parse(findings)], facts: JSON.parse(facts) };
}

/** Of the listed mods' packages, those that have to be indexed or compared. */
export function packagesNotIndexedBy(db: Database, game: string, version: number | string): number[] {
  const sql = 'SELECT id FROM packages WHERE game = ? AND index_version <> ? AND id IN (SELECT package FROM mods)';
  return db.all<{ id: number }>(sql, game, `${version}${COMPARED}`).map((row) => row.id);
}

const UNUSED = `packages WHERE id NOT IN (SELECT package FROM mods UNION SELECT package FROM patches WHERE package)
  AND coalesce(kept_for, 0) NOT IN (SELECT id FROM history)`;

export function hasAnythingUnused(db: Database): boolean {
  return db.get(`SELECT 1 FROM ${UNUSED}`) !== undefined || db.get('SELECT 1 FROM released') !== undefined;
}

export function deleteUnusedPackages(db: Database): void {
  db.run(`DELETE FROM ${UNUSED}`);
}

export const isInAnyPackage = (db: Database, hash: string): boolean =>
  db.get('SELECT 1 FROM package_files WHERE hash = ?', hash) !== undefined;

/** Notes stored files that may no longer be needed, for `takeUnusedHashes` to check. */
export function queueForCleanup(db: Database, hashes: Iterable<string>): void {
  // A hash that a package holds is skipped here. A trigger queues it when that package is deleted.
  const sql = 'INSERT OR IGNORE INTO released SELECT ? WHERE NOT EXISTS (SELECT 1 FROM package_files WHERE hash = ?)';
  db.transaction(() => {
    for (const hash of hashes) db.run(sql, hash, hash);
  });
}

/** Null while a deploy is unfinished, as rolling it back may need any stored file. */
export function hashesInUse(db: Database): Set<string> | null {
  if (isDeployUnfinished(db)) return null;
  const sql =
    'SELECT hash FROM package_files UNION SELECT hash FROM deployed_files UNION SELECT original_hash FROM deployed_files';
  return new Set(db.all<{ hash: string }>(sql).map((row) => row.hash));
}

export const isDeployUnfinished = (db: Database): boolean => Boolean(db.get('SELECT 1 FROM journals'));

/**
 * Empties the cleanup queue and returns the hashes that nothing uses. It waits while a deploy may need rolling back.
 */
export function takeUnusedHashes(db: Database): string[] {
  if (isDeployUnfinished(db) || !db.get('SELECT 1 FROM released')) return [];
  return db.transaction(() => {
    const unused = db.all<{ hash: string }>(
      `SELECT hash FROM released
       WHERE NOT EXISTS (SELECT 1 FROM package_files WHERE hash = released.hash)
         AND hash NOT IN (SELECT hash FROM deployed_files WHERE hash IN released)
         AND NOT EXISTS (SELECT 1 FROM deployed_files WHERE original_hash = released.hash)`,
    );
    db.run('DELETE FROM released');
    return unused.map((row) => row.hash);
  });
}
