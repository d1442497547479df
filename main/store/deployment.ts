// The library's copy of each game's deploy record, and its note of a deploy that is under way.
import type { Content } from './contents.ts';
import type { Database } from './database.ts';

export type Root = 'game' | 'user';

/** One entry of a deploy record. */
export interface DeployedFile {
  /** The root and path, in the form that `pathKey` gives. */
  key: string;
  root: Root;
  path: string;
  mod: string | null;
  /** What we placed there. Null when we keep the path empty and hold its original aside. */
  content: Content | null;
  /** What was there before us. */
  original: Content | null;
  /** The hash of the user's own version, which they have chosen to keep there. */
  edit?: string;
  /** Set for an order file: the game's `memory` of our last edit, and whether anyone else has written to it since. */
  shared: { memory: unknown; touched: boolean } | null;
}

interface Row extends Pick<DeployedFile, 'key' | 'root' | 'path' | 'mod'> {
  hash: string | null;
  size: number;
  original_hash: string | null;
  original_size: number;
  shared: string | null;
  edit_hash: string | null;
}

export function readDeployedFiles(db: Database, game: string, root: Root): DeployedFile[] {
  return db.all<Row>('SELECT * FROM deployed_files WHERE game = ? AND root = ?', game, root).map((row) => ({
    key: row.key,
    root: row.root,
    path: row.path,
    mod: row.mod,
    content: row.hash ? { hash: row.hash, size: row.size } : null,
    original: row.original_hash ? { hash: row.original_hash, size: row.original_size } : null,
    shared: row.shared ? JSON.parse(row.shared) : null,
    edit: row.edit_hash ?? undefined,
  }));
}

/** Deletes the keys in `gone`, or with null all of the root's, and then inserts `files`. */
export function saveDeployedFiles(
  db: Database,
  game: string,
  root: Root,
  gone: string[] | null,
  files: DeployedFile[],
): void {
  if (!gone) db.run('DELETE FROM deployed_files WHERE game = ? AND root = ?', game, root);
  for (const key of gone ?? []) db.run('DELETE FROM deployed_files WHERE game = ? AND key = ?', game, key);
  db.insertAll('INSERT INTO deployed_files', files, ({ key, path, mod, content, original, shared, edit = null }) => {
    const contents = [content?.hash ?? null, content?.size ?? null, original?.hash ?? null, original?.size ?? null];
    return [game, key, root, path, mod, ...contents, shared && JSON.stringify(shared), edit];
  });
}

export function countDeployedFiles(db: Database, game: string): number {
  const sql = 'SELECT count(*) AS count FROM deployed_files WHERE game = ? AND shared IS NULL';
  return db.get<{ count: number }>(sql, game)?.count ?? 0;
}

export function readTargetsOf(db: Database, game: string, mod: string): Pick<DeployedFile, 'root' | 'path'>[] {
  return db.all('SELECT root, path FROM deployed_files WHERE game = ? AND mod = ? AND hash IS NOT NULL', game, mod);
}

export function readRecordHash(db: Database, game: string): string | null {
  return db.get<{ hash: string | null }>('SELECT record_hash AS hash FROM games WHERE id = ?', game)?.hash ?? null;
}

export function saveRecordHash(db: Database, game: string, hash: string | null): void {
  db.run('UPDATE games SET record_hash = ? WHERE id = ?', hash, game);
}

export function setDeployedAt(db: Database, game: string, time: number | null): void {
  db.run('UPDATE games SET deployed_at = ? WHERE id = ?', time, game);
}

export function readMadeFolders(db: Database, game: string, root: Root): string[] {
  const sql = 'SELECT path FROM made_folders WHERE game = ? AND root = ?';
  return db.all<{ path: string }>(sql, game, root).map((row) => row.path);
}

export function saveMadeFolders(db: Database, game: string, root: Root, folders: string[]): void {
  db.run('DELETE FROM made_folders WHERE game = ? AND root = ?', game, root);
  db.insertAll('INSERT OR IGNORE INTO made_folders', folders, (path) => [game, root, path]);
}

export function saveJournal(db: Database, game: string, journal: unknown): void {
  db.run('INSERT OR REPLACE INTO journals VALUES (?, ?)', game, JSON.stringify(journal));
}

export function hasJournal(db: Database, game: string): boolean {
  return db.get('SELECT 1 FROM journals WHERE game = ?', game) !== undefined;
}

export function readJournal<Journal>(db: Database, game: string): Journal | null {
  const row = db.get<{ journal: string }>('SELECT journal FROM journals WHERE game = ?', game);
  return row ? JSON.parse(row.journal) : null;
}

export function closeJournal(db: Database, game: string): void {
  db.run('DELETE FROM journals WHERE game = ?', game);
}
