import type { Rival } from '../../games/contract/index.ts';
import type { PackageClaim } from '../../store/claims.ts';

export interface ModClaim extends PackageClaim {
  mod: string;
  position: number;
}

/** Returns a function that keeps only these mods' claims, adds each one's mod and position, and sorts by position. */
export function modClaimFilter(mods: { id: string; package: number }[]): (claims: PackageClaim[]) => ModClaim[] {
  const owners = new Map(mods.map((mod, position) => [mod.package, { mod: mod.id, position }]));
  return (claims) =>
    claims
      .filter((claim) => owners.has(claim.package))
      .map((claim) => Object.assign({}, claim, owners.get(claim.package)))
      .sort((a, b) => a.position - b.position);
}

export const asRival = ({ key, entry, file, rank, position, fields }: ModClaim): Rival => ({
  key,
  entry: entry ?? file,
  rank,
  position,
  fields: fields ? JSON.parse(fields) : null,
});
