import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { UserError } from '../../shared/errors.ts';
import { migrations } from './migrations/index.ts';

type Parameter = string | number | bigint | Buffer | null | Record<string, string | number>;

export const libraryFile = (home: string): string => join(home, 'modwright.db');

export class DamagedDatabase extends UserError {}

const REASONS: [prefix: string, reason: string][] = [
  ['SQLITE_FULL', 'the disk is full; free some space and try again'],
  ['SQLITE_READONLY', 'it is read-only; check its permissions'],
  ['SQLITE_BUSY', 'another program is keeping it busy; try again'],
];

const ROWS_PER_INSERT = 50;

/** A connection that prepares each statement once. */
export class Database {
  private readonly file: string;
  private readonly connection: Sqlite.Database;
  private readonly statements = new Map<string, Sqlite.Statement>();

  constructor(file: string, schema: string[] = migrations) {
    this.file = file;
    this.connection = this.guarded(() => new Sqlite(file, { timeout: 30_000 }));
    try {
      this.refuseNewer(schema);
      this.connection.pragma('journal_mode = WAL');
      // A deploy's journal must outlive a power cut.
      this.connection.pragma('synchronous = FULL');
      this.connection.pragma('foreign_keys = ON');
      this.connection.pragma('temp_store = MEMORY');
      if (this.version() < schema.length) this.migrate(schema);
    } catch (error) {
      this.connection.close();
      throw this.toUserError(error);
    }
  }

  all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.guarded(() => this.prepare(sql).all(...parameters) as Row[]);
  }

  get<Row>(sql: string, ...parameters: Parameter[]): Row | undefined {
    return this.guarded(() => this.prepare(sql).get(...parameters) as Row | undefined);
  }

  /** Returns the id of the last row inserted. */
  run(sql: string, ...parameters: Parameter[]): number {
    return this.guarded(() => Number(this.prepare(sql).run(...parameters).lastInsertRowid));
  }

  /** Inserts many rows with each statement, which is much faster than one by one. `into` is the SQL before VALUES. */
  insertAll<Item>(into: string, items: Item[], rowOf: (item: Item) => Parameter[]): void {
    for (let start = 0; start < items.length; ) {
      const count = items.length - start < ROWS_PER_INSERT ? 1 : ROWS_PER_INSERT;
      const values: Parameter[] = [];
      for (const end = start + count; start < end; start++) values.push(...rowOf(items[start] as Item));
      const id = `${count} ${into}`;
      if (!this.statements.has(id)) {
        const row = `(${Array(values.length / count)
          .fill('?')
          .join()})`;
        this.statements.set(id, this.prepare(`${into} VALUES ${Array(count).fill(row).join()}`));
      }
      this.guarded(() => this.statements.get(id)?.run(values));
    }
  }

  /** Takes the write lock at the start, so that what `work` reads stays true while another process runs. */
  transaction<T>(work: () => T): T {
    return this.guarded(() => this.connection.transaction(work).immediate());
  }

  /** Commits without waiting for the disk, for data that a power cut may lose. The next ordinary commit flushes it. */
  withoutFlush<T>(work: () => T): T {
    this.connection.pragma('synchronous = NORMAL');
    try {
      return work();
    } finally {
      this.connection.pragma('synchronous = FULL');
    }
  }

  /** Changes whenever another connection commits. */
  outsideRevision(): number {
    return this.connection.pragma('data_version', { simple: true }) as number;
  }

  /** True when a query has met damage since the last `verify`. */
  isSuspect(): boolean {
    return existsSync(`${this.file}.suspect`);
  }

  verify(): void {
    const verdict = this.guarded(() => this.connection.pragma('quick_check(1)', { simple: true }));
    if (verdict !== 'ok') throw new DamagedDatabase('it is damaged', { file: this.file });
    rmSync(`${this.file}.suspect`, { force: true });
  }

  /** Copies a consistent view of another database with the same schema into this empty one. */
  copyTablesFrom(file: string, except: string[]): void {
    this.connection.pragma('foreign_keys = OFF');
    this.run('ATTACH ? AS source', file);
    const tables = this.all<{ name: string }>(`SELECT name FROM main.sqlite_schema WHERE type = 'table'`);
    // Deferred, so that the source is only read and its writers carry on.
    this.connection.transaction(() => {
      for (const { name } of tables)
        if (!except.includes(name)) this.run(`INSERT INTO main.${name} SELECT * FROM source.${name}`);
    })();
    this.run('DETACH source');
  }

  close(): void {
    this.connection.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  private guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.toUserError(error);
    }
  }

  private toUserError(error: unknown): unknown {
    if (!(error instanceof Sqlite.SqliteError) || error.code.startsWith('SQLITE_CONSTRAINT')) return error;
    const { file } = this;
    if (/^SQLITE_(CORRUPT|NOTADB)/.test(error.code)) {
      writeFileSync(`${file}.suspect`, '');
      return new DamagedDatabase(`${error.message}; at its next start Modwright restores it, if there is a backup`, {
        file,
      });
    }
    return new UserError(REASONS.find(([prefix]) => error.code.startsWith(prefix))?.[1] ?? error.message, { file });
  }

  private prepare(sql: string): Sqlite.Statement {
    let statement = this.statements.get(sql);
    if (!statement) {
      statement = this.connection.prepare(sql);
      this.statements.set(sql, statement);
    }
    return statement;
  }

  private version(): number {
    return this.connection.pragma('user_version', { simple: true }) as number;
  }

  private refuseNewer(schema: string[]): void {
    if (this.version() > schema.length) {
      throw new UserError('a newer Modwright wrote this library; update Modwright to open it', { file: this.file });
    }
  }

  private migrate(schema: string[]): void {
    this.transaction(() => {
      for (const migration of schema.slice(this.version())) this.connection.exec(migration);
      this.connection.pragma(`user_version = ${schema.length}`);
    });
  }
}
