import type { Content } from './contents.ts';
import type { Database } from './database.ts';

/** A file of a mod that was installed by hand, as it was when the mod was taken into the list. */
export interface AdoptedFile extends Content {
  key: string;
  root: 'game' | 'user';
  path: string;
  /** The id that the mod declares. */
  mod: string;
  /** Its size and date when it was hashed. While they are unchanged, it need not be read again. */
  seen: string | null;
}

/**
 * The ids of adopted mods. A removed mod stays here, so that its files stay set aside. Only an undo takes an id out.
 */
export function readAdoptedMods(db: Database, game: string): string[] {
  return JSON.parse(db.get<{ adopted: string }>('SELECT adopted FROM games WHERE id = ?', game)?.adopted ?? '[]');
}

export function saveAdoptedMods(db: Database, game: string, mods: string[]): void {
  db.run('UPDATE games SET adopted = ? WHERE id = ?', JSON.stringify([...new Set(mods)]), game);
}

export function readAdoptedFiles(db: Database, game: string): AdoptedFile[] {
  const sql = `SELECT key, root, path, mod, hash, size, seen FROM adopted_files
    WHERE game = :game AND mod IN (SELECT value FROM json_each((SELECT adopted FROM games WHERE id = :game)))`;
  return db.all<AdoptedFile>(sql, { game });
}

export function addAdoptedFiles(db: Database, game: string, files: AdoptedFile[]): void {
  db.insertAll('INSERT OR REPLACE INTO adopted_files', files, (it) => [
    game,
    it.key,
    it.root,
    it.path,
    it.mod,
    it.hash,
    it.size,
    it.seen,
  ]);
  saveAdoptedMods(db, game, [...readAdoptedMods(db, game), ...files.map(({ mod }) => mod)]);
}

export function forgetAdoptedFiles(db: Database, game: string, keys: string[]): void {
  for (const key of keys) db.run('DELETE FROM adopted_files WHERE game = ? AND key = ?', game, key);
}
