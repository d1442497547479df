import type { ClaimKind } from '../../games/contract/index.ts';
import { asRival, type ModClaim } from './mod-claims.ts';

export interface Ranking {
  /** `combined`: the game keeps what each mod says. */
  outcome: 'identical' | 'combined' | 'clash';
  /** Weakest first. */
  ranked: ModClaim[];
  winner: ModClaim | null;
  certain: boolean;
}

function undoes(later: ModClaim, earlier: ModClaim): boolean {
  if (later.value === earlier.value || later.effect === 'appends') return false;
  if (later.effect === 'replaces') return true;
  // A patch on top of another mod's whole definition is normal, and no clash.
  if (earlier.effect !== 'patches') return false;
  const before = new Map(Object.entries<string>(JSON.parse(earlier.fields ?? '{}')));
  return Object.entries(JSON.parse(later.fields ?? '{}')).some(
    ([name, value]) => (before.get(name) ?? value) !== value,
  );
}

/** Works out which of the claims on one thing wins, and whether any undoes another. `claims` are in list order. */
export function rankClaims(kind: ClaimKind, claims: ModClaim[]): Ranking {
  const compare = (a: ModClaim, b: ModClaim): number =>
    a.rank - b.rank || (kind.compare?.(asRival(a), asRival(b)) ?? 0);
  const ranked = (kind.wins === 'first' ? claims.toReversed() : claims).toSorted(compare);
  const [strongest, runnerUp = strongest] = ranked.toReversed() as [ModClaim, ModClaim?];
  const isOutright = compare(strongest, runnerUp) !== 0;
  const overrider = ranked.findLast((claim, index) => ranked.slice(0, index).some((earlier) => undoes(claim, earlier)));
  const identical = ranked.every((claim) => claim.value === strongest.value && claim.effect !== 'appends');
  const hasWinner = kind.wins !== 'nobody' && (isOutright || kind.wins !== 'unknown');
  return {
    outcome: overrider ? 'clash' : identical ? 'identical' : 'combined',
    ranked,
    winner: (hasWinner && ranked.findLast(({ value }) => value === (overrider ?? strongest).value)) || null,
    certain: typeof kind.certain === 'function' ? kind.certain(ranked.map(asRival)) : isOutright || kind.certain,
  };
}
