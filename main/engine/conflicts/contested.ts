import { compareText } from '../../platform/paths.ts';
import { type PackageClaim, readClaimsRevision, readContestedClaims } from '../../store/claims.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import type { Resumable } from '../turns.ts';
import type { Clash } from './list.ts';

/** All the claims on one thing, of enabled and disabled mods alike. */
export interface Contest {
  slot: string;
  claims: PackageClaim[];
  /** The last verdict, and a signature of what it was reached from. */
  last?: { from: string; clash: Clash | null };
}

/** Callers that overlap share the work, each taking the next step. */
interface Reading {
  revision: number;
  steps: Resumable<Contest[]>;
  contests?: Contest[];
}

const readings = new WeakMap<Context, Map<string, Reading>>();

function* readContests({ db }: Context, game: Game): Resumable<Contest[]> {
  const bySlot = new Map<string, Contest>();
  for (const claims of readContestedClaims(db, game.id)) {
    for (const claim of claims) {
      if (!bySlot.has(claim.slot)) bySlot.set(claim.slot, { slot: claim.slot, claims: [] });
      bySlot.get(claim.slot)?.claims.push(claim);
    }
    yield;
  }
  const sortable: [label: string, Contest][] = [];
  for (const contest of bySlot.values()) {
    const [{ kind, key, label }, rival] = contest.claims as [PackageClaim, PackageClaim?];
    if (rival) sortable.push([`${game.claims.kind(kind, key).label}\n${label ?? key}\n${contest.slot}`, contest]);
  }
  yield;
  return sortable.sort(([a], [b]) => compareText(a, b)).map(([, contest]) => contest);
}

/** By kind and label. They are read again only after a mod has been indexed. */
export function* contestsOf(context: Context, game: Game): Resumable<Contest[]> {
  const byGame = readings.get(context) ?? new Map<string, Reading>();
  readings.set(context, byGame);
  const revision = readClaimsRevision(context.db, game.id);
  const known = byGame.get(game.id);
  const reading: Reading = known?.revision === revision ? known : { revision, steps: readContests(context, game) };
  byGame.set(game.id, reading);

  for (; !reading.contests; yield) {
    const step = reading.steps.next();
    // Another caller has met an error, which ended the reading.
    if (step.done && !step.value) reading.steps = readContests(context, game);
    else if (step.done) reading.contests = step.value;
  }
  return reading.contests;
}
