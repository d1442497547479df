import { HIGHEST_PRIORITY } from '../manifest/index.ts';

export interface Contender {
  /** Its own priority. */
  priority: number;
  /** What it costs to give it this one: 0 where all is well. */
  cost(priority: number): number;
  /** The position of the last mod before it that it clashes with or calls, or -1. */
  rival: number;
  /** Priorities near which a good one may lie, besides the mods' own. */
  landmarks: number[];
}

function candidatesFor(mods: Contender[]): number[] {
  const reach = mods.filter(({ rival }) => rival >= 0).length + 1;
  const values = new Set<number>();
  for (const anchor of new Set(mods.flatMap(({ priority, landmarks }) => [priority, ...landmarks]))) {
    for (let step = -reach; step <= reach; step++) values.add(anchor + step);
  }
  return [...values]
    .filter((value) => value <= HIGHEST_PRIORITY && value >= -HIGHEST_PRIORITY - 1)
    .sort((a, b) => a - b);
}

/**
 * The cheapest priorities that never fall along the list, and that differ between two mods that clash.
 * Each candidate value in turn goes to a run of mods, possibly empty, in which no two clash.
 */
export function assignPriorities(mods: Contender[]): number[] {
  const alreadyFit = mods.every(
    ({ priority, cost, rival }, at) =>
      cost(priority) === 0 && priority >= (mods[at - 1]?.priority ?? priority) && priority !== mods[rival]?.priority,
  );
  if (alreadyFit) return mods.map(({ priority }) => priority);

  const values = candidatesFor(mods);
  /** By the number of mods that have a priority so far. */
  let cheapest = [0, ...mods.map(() => Number.POSITIVE_INFINITY)];
  const runStarts = values.map((value) => {
    const costs = mods.map(({ cost }) => cost(value));
    const before = cheapest;
    const starts = before.map((_, end) => end);
    cheapest = before.map((best, end) => {
      let [run, rival] = [0, -1];
      for (let start = end - 1; start > rival; start--) {
        run += costs[start] as number;
        rival = Math.max(rival, (mods[start] as Contender).rival);
        const total = (before[start] as number) + run;
        if (total < best) [best, starts[end]] = [total, start];
      }
      return best;
    });
    return starts;
  });

  const priorities = mods.map(() => 0);
  let end = mods.length;
  for (let at = values.length - 1; at >= 0; at--) {
    const start = runStarts[at]?.[end] as number;
    priorities.fill(values[at] as number, start, end);
    end = start;
  }
  return priorities;
}
