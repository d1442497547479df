import type { Conflict } from '../../../shared/model.ts';
import type { CheckContext, Fields } from '../../games/contract/index.ts';
import { itemsOf } from '../../games/kit/fields.ts';
import { memoised } from '../../platform/memoised.ts';
import type { ContentStore } from '../../store/contents.ts';
import { ClaimMarks } from '../conflicts/marks.ts';
import type { ModClaim } from '../conflicts/mod-claims.ts';
import { type ModSet, RecordLookup } from '../conflicts/record-lookup.ts';
import { fieldNames, meaningOf, type Side } from '../merge/merge-row.ts';
import { whyUnsafe } from '../merge/safety.ts';
import { fieldLabel } from '../merge/table.ts';
import { applyChoice, MERGE, MERGE_LISTS, type PatchChoice } from './apply-choice.ts';

export type MergeCandidate = Pick<Conflict, 'id' | 'kind' | 'key' | 'label' | 'mods' | 'resolution' | 'duplicate'>;

export interface MergeSafety {
  /** Why merging the whole record is not safe. Null if it is safe. */
  reason: string | null;
  /** Why even uniting its lists that only grow is not safe. Null if it is safe. */
  listsReason: string | null;
  /** A line for each field that the safe merge changes. If only the lists can be merged, it covers only those. */
  changes: string[];
}

const LONGEST_VALUE = 120;
const DUPLICATE = 'The mods made up different things under one key, so a merge would mix them.';

class SafetyChecker {
  private readonly lookup: RecordLookup;
  private readonly marks: ClaimMarks;
  private readonly context: CheckContext;

  constructor(lookup: RecordLookup) {
    this.lookup = lookup;
    this.marks = new ClaimMarks(lookup.db, lookup.game, lookup.mods);
    this.context = lookup.checkContext([], lookup.game.folders);
  }

  thingOf(conflict: MergeCandidate): string {
    return this.lookup.game.records?.thingOf?.(conflict, this.context) ?? conflict.id;
  }

  /** Checks one record by itself, without the records that it belongs with. */
  readonly examine = memoised(
    (conflict: MergeCandidate) => {
      const { lookup, marks } = this;
      const { records } = lookup.game;
      const versions = lookup.versions(conflict);
      const current = applyChoice(versions, null).fields;
      const picks = conflict.resolution?.mode === 'merge' ? conflict.resolution.picks : {};
      const claimOf = ({ mod }: Side) => lookup.claimsOn(conflict).find((claim) => claim.mod === mod) as ModClaim;
      const base = lookup.base.get(conflict)?.row;
      const reason = conflict.duplicate
        ? DUPLICATE
        : whyUnsafe({
            ...versions,
            picks,
            isFile: conflict.kind === 'file',
            knowsBase: lookup.base.knows(conflict.kind, conflict.key),
            isAddOn: (child, parent) => marks.isAddOn(claimOf(child), claimOf(parent)),
            isOutdated: ({ row, mod }) => Boolean(base && records?.isOutdated?.(row, base, mod, this.context)),
            nameOf: lookup.nameOf,
          });
      const outcomeOf = (choice: PatchChoice) => {
        const { fields, effect } = applyChoice(versions, choice);
        const { rule } = versions;
        const changed = fieldNames(versions).filter(
          (it) => meaningOf(fields[it], rule(it)) !== meaningOf(current[it], rule(it)),
        );
        const row = { kind: conflict.kind, key: conflict.key, fields, effect, origins: versions.origins };
        return {
          fault: (changed.length > 0 && records?.faultIn?.(row, current, this.context)) || null,
          takesAway: changed.some(
            (it) => Array.isArray(current[it]) && itemsOf(current[it]).length > itemsOf(fields[it]).length,
          ),
          describe: () =>
            changed.map((name) => `${fieldLabel(name, rule(name))}: ${this.change(current[name], fields[name])}`),
        };
      };
      const whole = reason ? null : outcomeOf({ ...MERGE, picks });
      return { reason: reason ?? whole?.fault ?? null, whole, lists: outcomeOf(MERGE_LISTS) };
    },
    ({ id }) => id,
  );

  private change(from: Fields[string] | undefined, to: Fields[string] | undefined): string {
    const shown = (text: string): string => {
      const whole = this.lookup.game.records?.display?.(text, this.lookup) ?? text;
      return whole.length > LONGEST_VALUE ? `${whole.slice(0, LONGEST_VALUE)}…` : whole || '(empty)';
    };
    if (!Array.isArray(from) && !Array.isArray(to))
      return `${from === undefined ? '(none)' : shown(from)} → ${to === undefined ? '(none)' : shown(to)}`;
    const [before, after] = [itemsOf(from), itemsOf(to)];
    const items = [
      ...after.filter((item) => !before.includes(item)).map((item) => `+ ${shown(item)}`),
      ...before.filter((item) => !after.includes(item)).map((item) => `− ${shown(item)}`),
    ];
    return items.join(', ') || 'the same items, in another order or number';
  }
}

/**
 * Checks the conflicts whose ids are in `asked`. The others are needed because records that belong together merge
 * together.
 */
export function checkMergeSafety(
  { modSet, conflicts, asked }: { modSet: ModSet; conflicts: MergeCandidate[]; asked: string[] },
  contents: ContentStore,
): [id: string, MergeSafety][] {
  using lookup = new RecordLookup(modSet, contents);
  const checker = new SafetyChecker(lookup);
  const wanted = new Set(asked);
  // A mod that removes something often adds it back in another record. If that one cannot merge, the removal is unsafe.
  const unsafeBetween = memoised(
    (mods: string[]) =>
      conflicts.find((it) => it.mods.filter((mod) => mods.includes(mod)).length > 1 && checker.examine(it).reason),
    (mods) => JSON.stringify(mods),
  );
  return [...Map.groupBy(conflicts, (conflict) => checker.thingOf(conflict)).values()].flatMap((parts) => {
    const mine = parts.filter(({ id }) => wanted.has(id));
    const unsafePart = mine.length > 0 && parts.find((part) => checker.examine(part).reason);
    return mine.map((conflict): [string, MergeSafety] => {
      const { reason: own, whole, lists } = checker.examine(conflict);
      const changes = whole?.describe() ?? [];
      const listChanges = lists.fault ? [] : lists.describe();
      // Where only growing lists change, or nothing does, the rest of the thing does not matter.
      const isHeldBack = !own && unsafePart && changes.length > listChanges.length;
      const elsewhere = !own && !isHeldBack && whole?.takesAway && unsafeBetween(conflict.mods);
      const reason = isHeldBack
        ? `It belongs with ${unsafePart.label}, which cannot be merged safely.`
        : elsewhere
          ? `It takes things away that ${elsewhere.label} may make up for, and that cannot be merged safely.`
          : own;
      return [conflict.id, { reason, listsReason: lists.fault, changes: reason ? listChanges : changes }];
    });
  });
}
