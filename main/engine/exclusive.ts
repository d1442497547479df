import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { acquireLock } from '../store/lock.ts';
import { hasAnythingUnused } from '../store/packages.ts';
import type { Context } from './context.ts';
import type { Game } from './game.ts';
import type { Progress } from './jobs.ts';
import { log } from './log.ts';

export function lockHome({ home }: Context, { signal, report }: Progress): Promise<() => void> {
  mkdirSync(home, { recursive: true });
  return acquireLock(join(home, 'lock'), signal, () => report('Waiting for another Modwright to finish'));
}

/** A job that changes the store or a game's folders, alone among all processes that share the home. */
export function exclusively<T>(
  context: Context,
  game: Game | null,
  label: string,
  work: (progress: Progress) => Promise<T>,
): Promise<T> {
  return context.jobs.run(game?.id ?? null, label, async (progress) => {
    const unlock = await lockHome(context, progress);
    log(context.home, `${game?.id ?? ''} ${label}`);
    try {
      return await work(progress);
    } finally {
      // A failed cleanup only wastes space, and must not hide the job's own outcome.
      await clearUnused(context).catch(() => undefined);
      unlock();
      if (game) context.changed(game);
    }
  });
}

async function clearUnused({ db, pool, home }: Context): Promise<void> {
  if (hasAnythingUnused(db)) await pool.run('clearUnused', home);
}
