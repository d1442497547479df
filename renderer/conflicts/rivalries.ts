import type { Conflict } from '../../shared/model.ts';

/** One mod's conflicts with another. Those neither won nor lost are merged, undecided, or won by a third. */
export interface Score {
  total: number;
  won: number;
  lost: number;
}

export type Standing = 'wins' | 'loses' | 'mixed' | 'level';

/** The mod whose version the game gets, the user's choice included; null after a merge. */
export function prevailing({ state, resolution, winner }: Conflict): string | null {
  if (state === 'open' || state === 'meant' || resolution?.mode === 'accept') return winner;
  return resolution?.mode === 'use' ? resolution.mod : null;
}

export function standingOf({ won, lost }: Score): Standing {
  if (won > 0) return lost > 0 ? 'mixed' : 'wins';
  return lost > 0 ? 'loses' : 'level';
}

/** The mod's score against each of its rivals. */
export function scoresOf(mod: string, conflicts: Conflict[]): Map<string, Score> {
  const scores = new Map<string, Score>();
  for (const conflict of conflicts) {
    if (!conflict.mods.includes(mod)) continue;
    const winner = prevailing(conflict);
    for (const rival of conflict.mods) {
      if (rival === mod) continue;
      const { total = 0, won = 0, lost = 0 } = scores.get(rival) ?? {};
      scores.set(rival, { total: total + 1, won: won + Number(winner === mod), lost: lost + Number(winner === rival) });
    }
  }
  return scores;
}

export function groupByMod(conflicts: Conflict[]): Map<string, Conflict[]> {
  const groups = new Map<string, Conflict[]>();
  for (const conflict of conflicts) {
    for (const mod of conflict.mods) {
      const group = groups.get(mod);
      if (group) group.push(conflict);
      else groups.set(mod, [conflict]);
    }
  }
  return groups;
}
