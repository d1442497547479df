import type { Rival } from '../../games/contract/index.ts';
import type { PackageClaim } from '../../store/claims.ts';

export interface ModClaim extends PackageClaim {
  mod: string;
  position: number;
}

/** Returns the function that keeps the claims of these mods, in their order. */
export function ownedClaims(mods: { id: string; package: number }[]): (claims: PackageClaim[]) => ModClaim[] {
  const owners = new Map(mods.map((mod, position) => [mod.package, { mod: mod.id, position }]));
  return (claims) =>
    claims
      .filter((claim) => owners.has(claim.package))
      .map((claim) => Object.assign({}, claim, owners.get(claim.package)))
      .sort((a, b) => a.position - b.position);
}

/** Of the claims on one thing, those that reach the game. A merged file brings back what only its hidden copies define. */
export function inEffect<Claim extends PackageClaim>(
  claims: Claim[],
  isLoaded: (claim: Claim) => boolean,
  isMerged: (file: string) => boolean,
): Claim[] {
  const isRestored = (claim: Claim): boolean => {
    if (claim.within === null || !isMerged(claim.within)) return false;
    const copies = claims.filter(({ within }) => within === claim.within);
    return copies[0] === claim && !copies.some(isLoaded);
  };
  return claims.filter((claim) => isLoaded(claim) || isRestored(claim));
}

export const asRival = ({ key, entry, file, rank, position, fields }: ModClaim): Rival => ({
  key,
  entry: entry ?? file,
  rank,
  position,
  fields: fields ? JSON.parse(fields) : null,
});
