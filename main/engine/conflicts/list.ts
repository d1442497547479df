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
import { type Contest, contestsOf } from './contested.ts';
import { withDuplicate, withoutParts } from './duplicates.ts';
import { judge } from './judge.ts';
import { LoadedClaims } from './loaded-claims.ts';
import { Marks } from './marks.ts';
import { asRival, type ModClaim, ownedClaims } from './owners.ts';
import { refreshIndex } from './reindex.ts';
import { withFlags } from './safe-merge.ts';

export interface Clash {
  conflict: Conflict;
  /** In list order. */
  claims: ModClaim[];
  rivals: Rival[];
}

/** What a choice was made about. Accepting is about who wins, too. */
export function inputsOf({ claims, conflict }: Clash, choice: Resolution): string {
  const values = claims.map(({ mod, value }) => `${mod} ${value}`).sort();
  return hashValue([values, choice.mode === 'accept' ? conflict.winner : null]);
}

function withResolution(game: Game, clash: Clash, stored: StoredResolution | undefined): Clash {
  const { conflict } = clash;
  if (!stored || conflict.identical) return clash;
  const { choice } = stored;
  const stale = stored.inputs !== inputsOf(clash, choice);
  // A rival may have come since that no patch can beat.
  const canWin = game.records?.canPatch(conflict.kind, clash.rivals) === true;
  const fits =
    choice.mode === 'use' ? conflict.mods.includes(choice.mod) : choice.mode === 'merge' || conflict.duplicate;
  const holds = choice.mode === 'accept' ? !stale : canWin && fits;
  const state = !holds ? conflict.state : stored.disagreements > 0 ? 'partly' : 'resolved';
  const resolved = state === 'resolved' || state === 'healed' || state === 'meant';
  return { ...clash, conflict: { ...conflict, state, resolved, resolution: choice, stale } };
}

function clashOf(game: Game, id: string, claims: ModClaim[]): Clash | null {
  const [first] = claims;
  if (!first || claims.length < 2) return null;
  const kind = game.claims.kind(first.kind, first.key);
  const { outcome, winner, certain } = judge(kind, claims);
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

function withHealing(game: Game, clash: Clash, mods: LibraryMod[]): Clash {
  const { conflict, rivals } = clash;
  const healing = conflict.identical ? null : game.records?.healing?.(conflict.kind, rivals, mods);
  if (!healing) return clash;
  return {
    ...clash,
    conflict: { ...conflict, healing: healing.note, resolved: healing.fully, state: healing.fully ? 'healed' : 'open' },
  };
}

/** Null where the only ones to lose are untouched copies of the game's record. A copy that wins does undo a change. */
function withMarks(game: Game, clash: Clash, marks: Marks): Clash | null {
  const { conflict, claims } = clash;
  const winner = claims.find(({ mod }) => mod === conflict.winner);
  if (conflict.state !== 'open') return clash;
  if (claims.some((claim) => marks.isUnchanged(claim))) {
    const kind = game.claims.kind(conflict.kind, conflict.key);
    const { ranked } = judge(kind, claims);
    const firstChange = ranked.findIndex((claim) => !marks.isUnchanged(claim));
    const rest = claims.filter((claim) => firstChange >= 0 && ranked.indexOf(claim) >= firstChange);
    if ((winner || rest.length === 0) && (rest.length < 2 || judge(kind, rest).outcome !== 'clash')) return null;
  }
  const losers = claims.filter((claim) => claim.value !== winner?.value && !marks.isUnchanged(claim));
  const isMeant = winner && losers.length > 0 && losers.every((claim) => marks.isAddOn(winner, claim));
  return isMeant ? { ...clash, conflict: { ...conflict, state: 'meant', resolved: true } } : clash;
}

const JUDGED_PER_STEP = 200;

/** One change makes the window ask several times. */
const lastFound = new WeakMap<Contest[], { from: string; clashes: Clash[] }>();

/** From stored claims: no mod's file is opened, and only contests whose mods have changed are judged again. */
function* clashesOf(context: Context, game: Game, considered?: LibraryMod[]): Resumable<Clash[]> {
  const contests = yield* contestsOf(context, game);
  const mods = considered ?? enabledMods(context, game);
  const resolutions = readResolutions(context.db, game.id);
  const state = JSON.stringify([
    mods.map((mod) => [mod.id, mod.package]),
    [...resolutions],
    readMarksStamp(context.db, game.id),
  ]);
  const known = lastFound.get(contests);
  if (known?.from === state) return known.clashes;

  const marks = new Marks(context.db, game, mods);
  const owned = ownedClaims(mods);
  const owners = new Map(mods.map((mod, position) => [mod.package, { id: mod.id, position }]));
  const positionOf = (claim: PackageClaim): number => owners.get(claim.package)?.position ?? 0;
  let files: Map<string, Contest> | undefined;
  const loaded = new LoadedClaims(game, resolutions, (file) => {
    files ??= new Map(contests.filter(({ claims }) => claims[0]?.kind === 'file').map((it) => [it.slot, it]));
    return owned(files.get(file)?.claims ?? []);
  });
  const all: Clash[] = [];
  for (const [done, contest] of contests.entries()) {
    if (done % JUDGED_PER_STEP === 0) yield;
    const enabled = contest.claims.filter((it) => owners.has(it.package)).sort((a, b) => positionOf(a) - positionOf(b));
    const claims = loaded.among(enabled);
    const from = claims.map((claim) => `${claim.package} ${owners.get(claim.package)?.id}`).join();
    if (contest.last?.from !== from) contest.last = { from, clash: clashOf(game, contest.slot, owned(claims)) };
    const { clash } = contest.last;
    const stored = resolutions.get(contest.slot);
    // One that the user has made a choice for stays listed, so that the choice can be taken back.
    const shown = clash && (withMarks(game, withHealing(game, clash, mods), marks) ?? (stored && clash));
    if (shown) all.push(withResolution(game, withDuplicate(game, shown, marks), stored));
  }
  const clashes = withoutParts(game, all, marks);
  if (!considered) lastFound.set(contests, { from: state, clashes });
  return clashes;
}

export const findClashes = (context: Context, game: Game): Clash[] => runToEnd(clashesOf(context, game));

/** Lets other calls in meanwhile. `mods` may be in an order that is only being considered. */
export const listClashes = (context: Context, game: Game, mods?: LibraryMod[]): Promise<Clash[]> =>
  runInTurns(clashesOf(context, game, mods));

/** With `of`, only those that involve one of these mods, by id. */
export async function listConflicts(context: Context, game: Game, of?: string[]): Promise<Conflict[]> {
  await refreshIndex(context, game);
  const conflicts = await withFlags(context, game, await listClashes(context, game));
  const wanted = new Set(of);
  return of ? conflicts.filter(({ mods }) => mods.some((id) => wanted.has(id))) : conflicts;
}

export function findClash(clashes: Clash[], id: string): Clash {
  const [match, ...others] = clashes.filter(({ conflict }) => conflict.id.startsWith(id.toLowerCase()));
  if (match && others.length === 0) return match;
  throw new UserError(match ? `Several conflicts' ids start with "${id}".` : `There is no conflict "${id}".`);
}
