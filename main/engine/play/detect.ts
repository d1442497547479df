import type { Output } from '../../../shared/api.ts';
import type { Context } from '../context.ts';
import { knownGames } from '../known-games.ts';

/** This runs in a worker, as a store's library on a sleeping disk or a lost share takes seconds to answer. */
export async function detectGames({ pool, home }: Context): Promise<Output<'games.detect'>> {
  return { found: await pool.run('findInstalledGames', knownGames(home).games) };
}
