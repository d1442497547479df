import type { Resolution } from '../../../shared/model.ts';
import type { ClaimKind } from '../../games/contract/index.ts';
import { memoised } from '../../platform/memoised.ts';
import type { PackageClaim } from '../../store/claims.ts';
import type { StoredResolution } from '../../store/resolutions.ts';
import type { Game } from '../game.ts';
import type { ModClaim } from './mod-claims.ts';
import { rankClaims } from './rank-claims.ts';

/** The one mod whose copy of a shared file the game reads; null where that is not known, or they all count. */
function copyThatLoads(kind: ClaimKind, claims: ModClaim[], choice: Resolution | undefined): ModClaim | null {
  if (claims.length < 2) return null;
  const chosen = choice?.mode === 'use' && claims.find(({ mod }) => mod === choice.mod);
  if (chosen) return chosen;
  const { outcome, winner } = rankClaims(kind, claims);
  return outcome === 'combined' ? null : winner;
}

/**
 * Which claims of the enabled mods reach the game. A claim that is `within` a file does not when the game reads another
 * mod's copy of that file, unless the user has merged the file.
 */
export class LoadedClaims {
  private readonly choiceFor: (file: string) => Resolution | undefined;
  private readonly copyThatLoads: (file: string) => ModClaim | null;

  /** Files are named by their slots. `copiesOf` gives the enabled mods' claims on one, in list order. */
  constructor(game: Game, resolutions: Map<string, StoredResolution>, copiesOf: (file: string) => ModClaim[]) {
    this.choiceFor = (file) => resolutions.get(file)?.choice;
    this.copyThatLoads = memoised((file: string) => {
      const copies = copiesOf(file);
      return copyThatLoads(game.claims.kind('file', copies[0]?.key ?? ''), copies, this.choiceFor(file));
    });
  }

  /** True where the game gets the thing, from this mod or through a merge. */
  defines(claim: ModClaim): boolean {
    return this.isInLoadedFile(claim) || this.isInMergedFile(claim);
  }

  /** Filters the claims on one thing. If only hidden copies of a merged file define it, the first of those counts. */
  among<Claim extends PackageClaim>(claims: Claim[]): Claim[] {
    const isBroughtBack = (claim: Claim): boolean => {
      if (!this.isInMergedFile(claim)) return false;
      const copies = claims.filter(({ within }) => within === claim.within);
      return copies[0] === claim && !copies.some((copy) => this.isInLoadedFile(copy));
    };
    return claims.filter((claim) => this.isInLoadedFile(claim) || isBroughtBack(claim));
  }

  private isInLoadedFile({ within, package: own }: PackageClaim): boolean {
    return within === null || (this.copyThatLoads(within)?.package ?? own) === own;
  }

  private isInMergedFile({ within }: PackageClaim): boolean {
    return within !== null && this.choiceFor(within)?.mode === 'merge';
  }
}
