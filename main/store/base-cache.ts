import { mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { DamagedDatabase, Database } from './database.ts';

const SCHEMA = `
CREATE TABLE groups (name TEXT PRIMARY KEY, stamp TEXT NOT NULL) STRICT;
CREATE TABLE records (
  grp TEXT NOT NULL, kind TEXT NOT NULL, key TEXT NOT NULL, label TEXT NOT NULL, row ANY NOT NULL,
  UNIQUE (kind, key)
) STRICT;
`;

/** Rows of this length or more are compressed, as a game may have tens of thousands of several kilobytes each. */
const DEFLATE_FROM = 1024;

export interface CachedRecord<Row> {
  kind: string;
  key: string;
  label: string;
  row: Row;
}

type Stored = CachedRecord<string | Buffer>;

/** Caches the game's own records. It is a database of its own, so that it can be deleted at any time. */
export class BaseCache<Row> {
  private readonly db: Database;

  constructor(file: string) {
    mkdirSync(dirname(file), { recursive: true });
    try {
      this.db = new Database(file, [SCHEMA]);
      if (this.db.isSuspect()) {
        this.db.close();
        throw new DamagedDatabase('it is damaged');
      }
    } catch {
      for (const suffix of ['', '-wal', '-shm', '.suspect']) rmSync(file + suffix, { force: true });
      this.db = new Database(file, [SCHEMA]);
    }
  }

  /** Calls `read` unless the group was already read from files with this stamp. */
  fill(group: string, stamp: string, read: () => Iterable<CachedRecord<Row>>): void {
    const isFresh = () => this.db.get('SELECT 1 FROM groups WHERE name = ? AND stamp = ?', group, stamp);
    if (isFresh()) return;
    this.db.transaction(() => {
      if (isFresh()) return;
      this.db.run('DELETE FROM records WHERE grp = ?', group);
      for (const { kind, key, label, row } of read()) {
        const json = JSON.stringify(row);
        const stored = json.length < DEFLATE_FROM ? json : deflateRawSync(json, { level: 1 });
        this.db.run('INSERT OR REPLACE INTO records VALUES (?, ?, ?, ?, ?)', group, kind, key, label, stored);
      }
      this.db.run('INSERT OR REPLACE INTO groups VALUES (?, ?)', group, stamp);
    });
  }

  hasKind(group: string, kind: string): boolean {
    return this.db.get('SELECT 1 FROM records WHERE kind = ? AND grp = ?', kind, group) !== undefined;
  }

  get(kind: string, key: string): CachedRecord<Row> | null {
    const stored = this.db.get<Stored>('SELECT * FROM records WHERE kind = ? AND key = ?', kind, key);
    return stored ? this.parse(stored) : null;
  }

  all(kind: string): CachedRecord<Row>[] {
    return this.db.all<Stored>('SELECT * FROM records WHERE kind = ?', kind).map((stored) => this.parse(stored));
  }

  close(): void {
    this.db.close();
  }

  private parse(stored: Stored): CachedRecord<Row> {
    const json = typeof stored.row === 'string' ? stored.row : inflateRawSync(stored.row).toString();
    return { ...stored, row: JSON.parse(json) };
  }
}
