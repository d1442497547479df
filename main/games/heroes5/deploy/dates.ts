import { dosTimeAfter } from '../../../formats/zip/dates.ts';
import { dosDateTime } from '../../../formats/zip/write.ts';
import type { GameArchive } from '../build/archive.ts';
import { isGameFile } from '../build/paths.ts';

/** Later than the game and most hand-installed mods, yet past: whether the game takes future dates is unverified. */
export const EARLIEST = Date.UTC(2025, 0, 1);

/** Above this, the format's last day leaves no room for a list of mods. */
export const LAST_BEATABLE = dosDateTime(Date.UTC(2107, 11, 30));

function newestRival(mod: GameArchive, others: GameArchive[]): number {
  let newest = 0;
  for (const other of others) {
    const [fewer, more] = mod.entries.size < other.entries.size ? [mod, other] : [other, mod];
    for (const key of fewer.entries.keys()) {
      const date = more.entries.has(key) && isGameFile(key) ? (other.entries.get(key)?.dosTime ?? 0) : 0;
      if (date <= LAST_BEATABLE) newest = Math.max(newest, date);
    }
  }
  return newest;
}

/**
 * One date for each mod: the first that is after the mod before it, and after every other archive's copy of its paths.
 * Disabled mods keep their turn, so that a toggle moves no date, and the clock has no say.
 */
export function datesFor(mods: GameArchive[], others: GameArchive[]): number[] {
  let date = dosDateTime(EARLIEST);
  return mods.map((mod) => {
    date = dosTimeAfter(Math.max(date, newestRival(mod, others)));
    return date;
  });
}
