import type { Finding } from '../../../shared/model.ts';
import type { ClaimKind } from '../../games/contract/index.ts';
import { readClaimKinds } from '../../store/claims.ts';
import { type ConflictWithClaims, computeConflicts } from '../conflicts/list.ts';
import type { ModClaim } from '../conflicts/mod-claims.ts';
import { rankClaims } from '../conflicts/rank-claims.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { enabledMods, type LibraryMod } from '../library/mods.ts';
import { joined } from '../merge/losses.ts';
import { finding } from '../rules.ts';

interface Fatal {
  kind: ClaimKind;
  label: string;
  /** In list order. */
  culprits: ModClaim[];
}

function asFatal(game: Game, { conflict, claims }: ConflictWithClaims): Fatal[] {
  const kind = game.claims.kind(conflict.kind, conflict.key);
  // The user can dismiss a clash that is only probably fatal, but not one that surely is.
  if (!kind.fatal || conflict.identical || (conflict.resolved && kind.fatal === 'probably')) return [];
  // Only mods that clash with another are to blame. A third may claim the name without clashing.
  const culprits = claims.filter((claim) =>
    claims.some((other) => rankClaims(kind, [other, claim]).outcome === 'clash'),
  );
  return culprits.length > 1 ? [{ kind, label: conflict.label, culprits }] : [];
}

function findingOf(game: Game, mods: LibraryMod[], { kind, label, culprits }: Fatal, more: number): Finding {
  const involved = mods.filter(({ id }) => culprits.some(({ mod }) => mod === id));
  const isNeeded = ({ id, info }: LibraryMod): boolean =>
    mods.some((other) => other.id !== id && other.info.needs.some((need) => need.id === info.id && !need.optional));
  const toDisable = involved.findLast((mod) => !game.protects?.(mod.info) && !isNeeded(mod));
  const { mod, file, line } = culprits.find((claim) => claim.mod === toDisable?.id) ?? (culprits.at(-1) as ModClaim);

  const names = joined(
    involved.map(({ info }) => info.name),
    Infinity,
  );
  const what = `${kind.label.toLowerCase()} ${label}${more > 0 ? ` and ${more} more` : ''}`;
  const milder = kind.fatal !== 'surely';
  return finding(
    'fatal-clash',
    `${names} each have the ${what}, which ${milder ? 'probably stops' : 'stops'} the game.`,
    {
      fix: `Disable ${involved.length > 2 ? 'all but one' : 'one'} of them. No order helps.`,
      mod,
      file,
      line,
      milder,
      remedy: toDisable && { action: 'disable', mod: toDisable.id },
    },
  );
}

/** Reports clashes that stop the game. Those of one kind between the same mods make one finding. */
export async function fatalClashes(context: Context, game: Game): Promise<Finding[]> {
  // Most games have no such kind, and a command that only asks for their status should not read their conflicts.
  if (!readClaimKinds(context.db, game.id).some((kind) => game.claims.kind(kind, '').fatal)) return [];
  const fatal = (await computeConflicts(context, game)).flatMap((item) => asFatal(game, item));
  const mods = enabledMods(context, game);
  const groups = Map.groupBy(fatal, ({ kind, culprits }) => [kind.label, ...culprits.map(({ mod }) => mod)].join('\n'));
  return [...groups.values()].map(([first, ...more]) => findingOf(game, mods, first as Fatal, more.length));
}
