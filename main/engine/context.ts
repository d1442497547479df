import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { EngineEvent } from '../../shared/api.ts';
import { UserError } from '../../shared/errors.ts';
import { Scratch } from '../platform/scratch.ts';
import { openLibrary } from '../store/backup.ts';
import { type Database, libraryFile } from '../store/database.ts';
import { type GameSetup, readSetup } from '../store/games.ts';
import { Backups } from './backups.ts';
import { type Game, gameOf } from './game.ts';
import { Jobs } from './jobs.ts';
import { knownGame } from './known-games.ts';
import { Pool } from './pool/pool.ts';

/** What every part of the engine works with. */
export class Context {
  readonly home: string;
  readonly pool: Pool;
  /** Deploys all run on one thread, so that its caches of hashes and package files serve the next plan. */
  readonly deployThread: Pool;
  readonly jobs: Jobs;
  readonly scratch: Scratch;
  /** What happened at start-up that the user must hear of. */
  readonly notices: string[] = [];
  private readonly backups: Backups;
  private readonly listeners = new Set<(event: EngineEvent) => void>();
  private database: Database | null = null;

  constructor(home: string) {
    this.home = home;
    this.pool = new Pool(home);
    this.deployThread = new Pool(home, 1);
    this.backups = new Backups(home, this.pool);
    this.jobs = new Jobs((jobs) => this.emit({ type: 'jobs', jobs }));
    this.scratch = new Scratch(join(home, 'tmp'));
  }

  /** Opened on first use, so that the archive tools leave no home behind. */
  get db(): Database {
    if (!this.database) {
      mkdirSync(this.home, { recursive: true });
      const { db, notice } = openLibrary(this.home);
      this.database = db;
      if (notice) this.notices.push(notice);
    }
    return this.database;
  }

  /** A game that the user has added, with its folders and options applied. */
  added(id: string): { game: Game; setup: GameSetup } {
    const game = this.anyGame(id);
    const setup = readSetup(this.db, game.id);
    if (!setup) throw new UserError(`${game.name} has not been added yet: modwright game add ${game.id} <folder>`);
    return { game, setup };
  }

  /** Any known game, added or not, with `options` overriding the saved ones. It never creates the library. */
  anyGame(given: string, options: Record<string, string> = {}): Game {
    const setupOf = (id: string) =>
      this.database || existsSync(libraryFile(this.home)) ? readSetup(this.db, id) : null;
    const { id, definition } = knownGame(this.home, given, (it) => Boolean(setupOf(it)));
    const setup = setupOf(id);
    const folders = setup && { dir: setup.dir, userDir: setup.userDir };
    return gameOf({
      id,
      definition,
      folders,
      chosenOptions: { ...setup?.options, ...options },
      cacheDir: join(this.home, 'cache', id),
    });
  }

  subscribe(listener: (event: EngineEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  emit(event: EngineEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  changed(game: Game): void {
    this.backups.schedule();
    this.emit({ type: 'changed', game: game.id });
  }

  async close(): Promise<void> {
    await this.jobs.stop();
    await this.backups.finish();
    await Promise.all([this.pool.close(), this.deployThread.close()]);
    await this.scratch.close();
    this.database?.close();
  }
}
