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
import { type ModClaim, ownedClaims } from './owners.ts';
import { type Setting, Workbench } from './workbench.ts';

/** Compares each contested claim with the game's own record, once. `setting` has the disabled mods too. */
export function markClaims({ setting, stamp }: { setting: Setting; stamp: MarksStamp }, contents: ContentStore): void {
  using bench = new Workbench(setting, contents);
  const { db, game } = bench;
  const earlier = readMarksStamp(db, game.id)?.base === stamp.base ? readMarks(db, game.id, { all: true }) : [];
  const done = new Set(earlier.map((it) => `${it.package} ${it.slot}`));
  const contested = ownedClaims(setting.mods)([...readContestedClaims(db, game.id)].flat());
  const rowOf = (claim: ModClaim): Row | null => {
    const row = orFault(() => bench.rowOf(claim));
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
    const base = bench.base.get({ kind, key })?.row;
    const isMadeUp = !base && duplicates && bench.base.knows(duplicates.kind);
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
