import { backUpLibrary } from '../store/backup.ts';
import type { Pool } from './pool/pool.ts';

const QUIET_MS = 3000;

/** Backs up the library once changes have paused, and when the engine closes. */
export class Backups {
  private readonly home: string;
  private readonly pool: Pool;
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<unknown> = Promise.resolve();

  constructor(home: string, pool: Pool) {
    this.home = home;
    this.pool = pool;
  }

  /** A backup that fails, on a full disk say, leaves the earlier one and must not fail the user's own work. */
  schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.running = this.running.then(() => this.pool.run('backUpLibrary', this.home)).catch(() => undefined);
    }, QUIET_MS).unref();
  }

  async finish(): Promise<void> {
    const isDue = this.timer !== undefined;
    clearTimeout(this.timer);
    // This runs on the engine's thread, which is idle by now. Starting a worker would take longer than the backup.
    await this.running.then(() => isDue && backUpLibrary(this.home)).catch(() => undefined);
  }
}
