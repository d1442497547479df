import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { HistoryEntry } from '../../shared/model.ts';
import type { Database } from './database.ts';

const ENTRIES_KEPT = 200;

export interface StoredEntry extends Omit<HistoryEntry, 'undone'> {
  undoes: number | null;
}

export function addEntry(
  db: Database,
  game: string,
  entry: Pick<StoredEntry, 'kind' | 'label' | 'undoes'>,
  before: string,
): number {
  const values = [game, Date.now(), entry.kind, entry.label, entry.undoes, deflateRawSync(before, { level: 1 })];
  const id = db.run('INSERT INTO history (game, at, kind, label, undoes, before) VALUES (?, ?, ?, ?, ?, ?)', ...values);
  const oldest = 'SELECT id FROM history WHERE game = ? ORDER BY id DESC LIMIT 1 OFFSET ?';
  db.run(`DELETE FROM history WHERE game = ? AND id <= (${oldest})`, game, game, ENTRIES_KEPT);
  return id;
}

/** Newest first. */
export function readEntries(db: Database, game: string): StoredEntry[] {
  return db.all('SELECT id, at, kind, label, undoes FROM history WHERE game = ? ORDER BY id DESC', game);
}

export function readStateBefore(db: Database, id: number): string {
  return inflateRawSync(
    db.get<{ before: Buffer }>('SELECT before FROM history WHERE id = ?', id)?.before ?? '',
  ).toString();
}

export function keepPackage(db: Database, id: number, entry: number): void {
  db.run('UPDATE packages SET kept_for = ? WHERE id = ?', entry, id);
}

export function stopKeepingPackages(db: Database): void {
  db.run('UPDATE packages SET kept_for = NULL');
}
