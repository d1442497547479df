import { compareText } from '../../platform/paths.ts';
import { type PackageClaim, readClaimsRevision, readContestedClaims } from '../../store/claims.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import type { Resumable } from '../turns.ts';
import type { ConflictWithClaims } from './list.ts';

/** All the claims on one thing, of enabled and disabled mods alike. */
export interface ContestedSlot {
  slot: string;
  claims: PackageClaim[];
  /** The conflict that was last worked out for this slot, and the claims that it came from. */
  last?: { from: string; item: ConflictWithClaims | null };
}

/** A read of the contested slots, perhaps unfinished. Callers that overlap share it, each advancing it in turn. */
interface Reading {
  revision: number;
  steps: Resumable<ContestedSlot[]>;
  contestedSlots?: ContestedSlot[];
}

const readings = new WeakMap<Context, Map<string, Reading>>();

function* readContestedSlots({ db }: Context, game: Game): Resumable<ContestedSlot[]> {
  const bySlot = new Map<string, ContestedSlot>();
  for (const claims of readContestedClaims(db, game.id)) {
    for (const claim of claims) {
      if (!bySlot.has(claim.slot)) bySlot.set(claim.slot, { slot: claim.slot, claims: [] });
      bySlot.get(claim.slot)?.claims.push(claim);
    }
    yield;
  }
  const sortable: [label: string, ContestedSlot][] = [];
  for (const contested of bySlot.values()) {
    const [{ kind, key, label }, rival] = contested.claims as [PackageClaim, PackageClaim?];
    if (rival) sortable.push([`${game.claims.kind(kind, key).label}\n${label ?? key}\n${contested.slot}`, contested]);
  }
  yield;
  return sortable.sort(([a], [b]) => compareText(a, b)).map(([, contested]) => contested);
}

/** The slots that several packages claim, sorted by kind and label. They are cached until the stored claims change. */
export function* contestedSlotsOf(context: Context, game: Game): Resumable<ContestedSlot[]> {
  const byGame = readings.get(context) ?? new Map<string, Reading>();
  readings.set(context, byGame);
  const revision = readClaimsRevision(context.db, game.id);
  const known = byGame.get(game.id);
  const reading: Reading =
    known?.revision === revision ? known : { revision, steps: readContestedSlots(context, game) };
  byGame.set(game.id, reading);

  for (; !reading.contestedSlots; yield) {
    const step = reading.steps.next();
    // The shared read ended with an error in another caller, so start it again.
    if (step.done && !step.value) reading.steps = readContestedSlots(context, game);
    else if (step.done) reading.contestedSlots = step.value;
  }
  return reading.contestedSlots;
}
