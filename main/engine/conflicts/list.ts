// Works out the list of conflicts.
//
// A claim says "this mod defines this thing", and its slot identifies the thing. A slot that several packages claim is
// contested, whether or not their mods are enabled. For each contested slot, the enabled mods' claims are ranked by the
// rule of their kind. They clash if one undoes another. Claims that clash or are identical make a conflict, whose id is
// the slot. Its state then follows from the marks (marks.ts) and from the user's stored choice.
import { UserError } from '../../../shared/errors.ts';
import type { Conflict, Resolution } from '../../../shared/model.ts';
import type { Rival } from '../../games/contract/index.ts';
import { hashValue } from '../../platform/hash.ts';
import { readMarksStamp } from '../../store/claim-marks.ts';
import type { PackageClaim } from '../../store/claims.ts';
import { readResolutions, type StoredResolution } from '../../store/resolutions.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { enabledMods, type LibraryMod } from '../library/mods.ts';
import { type Resumable, runInTurns, runToEnd } from '../turns.ts';
import { type ContestedSlot, contestedSlotsOf } from './contested.ts';
import { withDuplicate, withoutParts } from './duplicates.ts';
import { LoadedClaims } from './loaded-claims.ts';
import { ClaimMarks } from './marks.ts';
import { asRival, type ModClaim, modClaimFilter } from './mod-claims.ts';
import { rankClaims } from './rank-claims.ts';
import { refreshIndex } from './reindex.ts';
import { withMergeSafety } from './safe-merge.ts';

export interface ConflictWithClaims {
  conflict: Conflict;
  /** In list order. */
  claims: ModClaim[];
  rivals: Rival[];
}

/** A hash of what a choice was made about, to notice when it goes stale. For `accept`, that includes who wins. */
export function choiceInputsHash({ claims, conflict }: ConflictWithClaims, choice: Resolution): string {
  const values = claims.map(({ mod, value }) => `${mod} ${value}`).sort();
  return hashValue([values, choice.mode === 'accept' ? conflict.winner : null]);
}

function withResolution(
  game: Game,
  item: ConflictWithClaims,
  stored: StoredResolution | undefined,
): ConflictWithClaims {
  const { conflict } = item;
  if (!stored || conflict.identical) return item;
  const { choice } = stored;
  const stale = stored.inputs !== choiceInputsHash(item, choice);
  // A mod that no patch can beat may have been enabled since the choice was made.
  const canWin = game.records?.canPatch(conflict.kind, item.rivals) === true;
  const fits =
    choice.mode === 'use' ? conflict.mods.includes(choice.mod) : choice.mode === 'merge' || conflict.duplicate;
  const holds = choice.mode === 'accept' ? !stale : canWin && fits;
  const state = !holds ? conflict.state : stored.disagreements > 0 ? 'partly' : 'resolved';
  const resolved = state === 'resolved' || state === 'healed' || state === 'meant';
  return { ...item, conflict: { ...conflict, state, resolved, resolution: choice, stale } };
}

function conflictOf(game: Game, id: string, claims: ModClaim[]): ConflictWithClaims | null {
  const [first] = claims;
  if (!first || claims.length < 2) return null;
  const kind = game.claims.kind(first.kind, first.key);
  const { outcome, winner, certain } = rankClaims(kind, claims);
  if (outcome === 'combined' || kind.isIntended?.(claims.map(asRival))) return null;
  const identical = outcome === 'identical';
  const conflict: Conflict = {
    id,
    kind: first.kind,
    kindLabel: kind.label,
    key: first.key,
    label: first.label ?? first.key,
    mods: claims.map((claim) => claim.mod),
    winner: winner?.mod ?? null,
    certain,
    identical,
    resolved: false,
    state: identical ? 'identical' : 'open',
    duplicate: false,
    reason: null,
    unsafe: false,
    resolution: null,
    stale: false,
    healing: null,
    mergeable: kind.holds === 'fields',
    places: claims.map(({ mod, file, line }) => ({ mod, file, line })),
  };
  return { conflict, claims, rivals: claims.map(asRival) };
}

function withHealing(game: Game, item: ConflictWithClaims, mods: LibraryMod[]): ConflictWithClaims {
  const { conflict, rivals } = item;
  const healing = conflict.identical ? null : game.records?.healing?.(conflict.kind, rivals, mods);
  if (!healing) return item;
  return {
    ...item,
    conflict: { ...conflict, healing: healing.note, resolved: healing.fully, state: healing.fully ? 'healed' : 'open' },
  };
}

/**
 * Drops a conflict (null) where only unchanged copies of the game's record lose, and resolves one that an add-on wins
 * on purpose. An unchanged copy that wins is still a conflict, as it undoes another mod's change.
 */
function withMarks(game: Game, item: ConflictWithClaims, marks: ClaimMarks): ConflictWithClaims | null {
  const { conflict, claims } = item;
  const winner = claims.find(({ mod }) => mod === conflict.winner);
  if (conflict.state !== 'open') return item;
  if (claims.some((claim) => marks.isUnchanged(claim))) {
    const kind = game.claims.kind(conflict.kind, conflict.key);
    const { ranked } = rankClaims(kind, claims);
    const firstChange = ranked.findIndex((claim) => !marks.isUnchanged(claim));
    const rest = claims.filter((claim) => firstChange >= 0 && ranked.indexOf(claim) >= firstChange);
    if ((winner || rest.length === 0) && (rest.length < 2 || rankClaims(kind, rest).outcome !== 'clash')) return null;
  }
  const losers = claims.filter((claim) => claim.value !== winner?.value && !marks.isUnchanged(claim));
  const isMeant = winner && losers.length > 0 && losers.every((claim) => marks.isAddOn(winner, claim));
  return isMeant ? { ...item, conflict: { ...conflict, state: 'meant', resolved: true } } : item;
}

const SLOTS_PER_STEP = 200;

/** The last result is cached, as the window asks for it several times after each change. */
const lastFound = new WeakMap<ContestedSlot[], { from: string; items: ConflictWithClaims[] }>();

/** Uses only the stored claims, and opens no mod. A slot is ranked again only when its enabled mods have changed. */
function* conflictComputation(
  context: Context,
  game: Game,
  considered?: LibraryMod[],
): Resumable<ConflictWithClaims[]> {
  const contestedSlots = yield* contestedSlotsOf(context, game);
  const mods = considered ?? enabledMods(context, game);
  const resolutions = readResolutions(context.db, game.id);
  const state = JSON.stringify([
    mods.map((mod) => [mod.id, mod.package]),
    [...resolutions],
    readMarksStamp(context.db, game.id),
  ]);
  const known = lastFound.get(contestedSlots);
  if (known?.from === state) return known.items;

  const marks = new ClaimMarks(context.db, game, mods);
  const ofMods = modClaimFilter(mods);
  const owners = new Map(mods.map((mod, position) => [mod.package, { id: mod.id, position }]));
  const positionOf = (claim: PackageClaim): number => owners.get(claim.package)?.position ?? 0;
  let files: Map<string, ContestedSlot> | undefined;
  const loaded = new LoadedClaims(game, resolutions, (file) => {
    files ??= new Map(contestedSlots.filter(({ claims }) => claims[0]?.kind === 'file').map((it) => [it.slot, it]));
    return ofMods(files.get(file)?.claims ?? []);
  });
  const all: ConflictWithClaims[] = [];
  for (const [done, contested] of contestedSlots.entries()) {
    if (done % SLOTS_PER_STEP === 0) yield;
    const enabled = contested.claims
      .filter((it) => owners.has(it.package))
      .sort((a, b) => positionOf(a) - positionOf(b));
    const claims = loaded.among(enabled);
    const from = claims.map((claim) => `${claim.package} ${owners.get(claim.package)?.id}`).join();
    if (contested.last?.from !== from)
      contested.last = { from, item: conflictOf(game, contested.slot, ofMods(claims)) };
    const { item } = contested.last;
    const stored = resolutions.get(contested.slot);
    // A conflict with a stored choice stays listed, so that the choice can be taken back.
    const shown = item && (withMarks(game, withHealing(game, item, mods), marks) ?? (stored && item));
    if (shown) all.push(withResolution(game, withDuplicate(game, shown, marks), stored));
  }
  const items = withoutParts(game, all, marks);
  if (!considered) lastFound.set(contestedSlots, { from: state, items });
  return items;
}

export const computeConflictsSync = (context: Context, game: Game): ConflictWithClaims[] =>
  runToEnd(conflictComputation(context, game));

/** Lets other calls run meanwhile. Pass `mods` to see the conflicts of an order that is not the saved one. */
export const computeConflicts = (context: Context, game: Game, mods?: LibraryMod[]): Promise<ConflictWithClaims[]> =>
  runInTurns(conflictComputation(context, game, mods));

/** With `of`, it lists only the conflicts that involve one of these mod ids. */
export async function listConflicts(context: Context, game: Game, of?: string[]): Promise<Conflict[]> {
  await refreshIndex(context, game);
  const conflicts = await withMergeSafety(context, game, await computeConflicts(context, game));
  const wanted = new Set(of);
  return of ? conflicts.filter(({ mods }) => mods.some((id) => wanted.has(id))) : conflicts;
}

export function findConflict(items: ConflictWithClaims[], id: string): ConflictWithClaims {
  const [match, ...others] = items.filter(({ conflict }) => conflict.id.startsWith(id.toLowerCase()));
  if (match && others.length === 0) return match;
  throw new UserError(match ? `Several conflicts' ids start with "${id}".` : `There is no conflict "${id}".`);
}
