// Claims show only that two mods differ. A mark is a stored note on a contested claim, which says more: that it is an
// unchanged copy of the game's record, that the game has no such record, or that it is an add-on to another mod's.

import type { NamedMod } from '../../games/contract/index.ts';
import { perObject } from '../../platform/memoised.ts';
import { MADE_UP, readMarks, readMarksStamp, UNCHANGED } from '../../store/claim-marks.ts';
import { hasContestedSlots, readClaimsRevision } from '../../store/claims.ts';
import type { Database } from '../../store/database.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { libraryOf } from '../library/mods.ts';
import { baseStamp } from './base.ts';
import type { ModClaim } from './mod-claims.ts';
import { modSetOf } from './mod-set.ts';

/** Calls share a refresh that is under way, as the window asks several times after each change. */
const underWay = perObject((_: Context) => new Map<string, Promise<void>>());

export async function refreshMarks(context: Context, game: Game): Promise<void> {
  const { db } = context;
  if (!game.records?.base || !hasContestedSlots(db, game.id)) return;
  const { files, stamp: base } = baseStamp(game);
  const stamp = { base, claims: readClaimsRevision(db, game.id) };
  const marked = readMarksStamp(db, game.id);
  const hasNothingToCompare = files.length === 0 && !game.records.isAddOn && marked?.base === null;
  if (hasNothingToCompare || (marked?.base === base && marked.claims === stamp.claims)) return;

  const running = underWay(context);
  const key = JSON.stringify([game.id, stamp]);
  const start = () =>
    context.pool.run('markClaims', { modSet: modSetOf(context, game, libraryOf(context, game)), stamp });
  if (!running.has(key))
    running.set(
      key,
      start().finally(() => running.delete(key)),
    );
  await running.get(key);
}

export class ClaimMarks {
  private readonly marks: Set<string>;
  private readonly ids: Map<string, string>;
  private readonly parents: Map<string, string[]>;

  constructor(db: Database, game: Game, mods: NamedMod[]) {
    this.marks = new Set(readMarks(db, game.id).map((it) => `${it.package} ${it.slot} ${it.mark}`));
    this.ids = new Map(mods.map(({ id, info }) => [id, info.id]));
    const needsOf = ({ info }: NamedMod): string[] => info.needs.flatMap(({ id, optional }) => (optional ? [] : id));
    this.parents = new Map(mods.map((mod) => [mod.id, game.records?.parentsOf?.(mod.info) ?? needsOf(mod)]));
  }

  isUnchanged(claim: ModClaim): boolean {
    return this.marks.size > 0 && this.marks.has(`${claim.package} ${claim.slot} ${UNCHANGED}`);
  }

  isMadeUp(claim: ModClaim): boolean {
    return this.marks.size > 0 && this.marks.has(`${claim.package} ${claim.slot} ${MADE_UP}`);
  }

  /** A mod is an add-on if it names the parent as a need, or ships the parent's file with some rows left out. */
  isAddOn(child: ModClaim, parent: ModClaim): boolean {
    const isNamed = this.parents.get(child.mod)?.includes(this.ids.get(parent.mod) ?? '') === true;
    return isNamed || this.marks.has(`${child.package} ${child.slot} ${parent.package}`);
  }
}
