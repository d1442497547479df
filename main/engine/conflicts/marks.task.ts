import { orFault, UserError } from '../../../shared/errors.ts';
import type { Row } from '../../games/contract/index.ts';
import { loaded } from '../../games/kit/fields.ts';
import {
  CHANGED,
  type ClaimMark,
  MADE_UP,
  type MarksStamp,
  readMarks,
  readMarksStamp,
  saveMarks,
  UNCHANGED,
} from '../../store/claim-marks.ts';
import { readContestedClaims } from '../../store/claims.ts';
import type { ContentStore } from '../../store/contents.ts';
import { sameFields } from '../merge/merge-row.ts';
import { type ModClaim, modClaimFilter } from './mod-claims.ts';
import { type ModSet, RecordLookup } from './record-lookup.ts';

/** Compares each contested claim that has no mark yet with the game's own record. `modSet` includes disabled mods. */
export function markClaims({ modSet, stamp }: { modSet: ModSet; stamp: MarksStamp }, contents: ContentStore): void {
  using lookup = new RecordLookup(modSet, contents);
  const { db, game } = lookup;
  const earlier = readMarksStamp(db, game.id)?.base === stamp.base ? readMarks(db, game.id, { all: true }) : [];
  const done = new Set(earlier.map((it) => `${it.package} ${it.slot}`));
  const contested = modClaimFilter(modSet.mods)([...readContestedClaims(db, game.id)].flat());
  const rowOf = (claim: ModClaim): Row | null => {
    const row = orFault(() => lookup.rowOf(claim));
    return row instanceof UserError ? null : row;
  };

  const { duplicates } = game.records ?? {};
  const marks: ClaimMark[] = [];
  for (const [slot, claims] of Map.groupBy(contested, (claim) => claim.slot)) {
    const { kind, key, value } = claims[0] as ModClaim;
    const fresh = claims.filter((claim) => !done.has(`${claim.package} ${slot}`));
    if (
      fresh.length === 0 ||
      (claims.every((it) => it.value === value) && kind !== duplicates?.kind) ||
      game.claims.kind(kind, key).holds !== 'fields'
    )
      continue;
    const base = lookup.base.get({ kind, key })?.row;
    const isMadeUp = !base && duplicates && lookup.base.knows(duplicates.kind);
    for (const claim of fresh) {
      const row = base && rowOf(claim);
      const isUnchanged =
        row &&
        (game.records?.isShadowed?.(row, base) ||
          sameFields(loaded(base.fields, [row]), base.fields, (field) => game.records?.rule?.(kind, field) ?? {}));
      marks.push({ package: claim.package, slot, mark: isUnchanged ? UNCHANGED : isMadeUp ? MADE_UP : CHANGED });
    }
    const copies =
      kind === 'file' && game.records?.isAddOn ? claims.map((claim) => ({ claim, row: rowOf(claim) })) : [];
    for (const child of copies)
      for (const parent of copies)
        if (child.row && parent.row && game.records?.isAddOn?.(child.row, parent.row, base ?? null))
          marks.push({ package: child.claim.package, slot, mark: parent.claim.package });
  }
  db.withoutFlush(() => saveMarks(db, game.id, marks, stamp));
}
