// The three-way merge of one record, which every game shares. The base is the game's own record, and a side is one
// mod's definition of it. Each field takes the value of the side that changed it. If sides changed it differently,
// lists are merged item by item (merge-list.ts), and anything else is a disagreement, which the strongest side wins
// unless the user picks another. safety.ts says whether a merge is safe to make without asking.
import type { Definition, FieldRule, Fields, Row, Value } from '../../games/contract/index.ts';
import { bare, itemsOf, loaded } from '../../games/kit/fields.ts';
import { mergeList } from './merge-list.ts';

export type Side = Definition;

/** All that a merge depends on. */
export interface Versions {
  /** Null when the game has no such record, or its data is not at hand. */
  base: Fields | null;
  /** Weakest first. */
  sides: Side[];
  rule(field: string): FieldRule;
  /** A patch can set its fields, but not take one away. */
  onlyAmends?: boolean;
}

export interface Merged {
  fields: Fields;
  /** Fields on which the mods want different things. They hold the strongest mod's value, unless picked. */
  disagreements: string[];
  /** Fields that a mod's definition lacks, and that the merge keeps. */
  omissions: { mod: string; field: string }[];
}

/** A text to compare values by. It is equal for values that the game cannot tell apart. */
export function meaningOf(value: Value | undefined, rule: FieldRule): string {
  if (value === undefined) return rule.absent ?? '';
  // An empty value overrides an inherited one, so where omitting a field means something, the two differ.
  if (value.length === 0) return rule.omissionClears ? '""' : '';
  return Array.isArray(value) ? JSON.stringify(rule.onlyGrows ? value.toSorted() : value) : value;
}

export const fieldNames = ({ base, sides }: Pick<Versions, 'base' | 'sides'>): string[] => [
  ...new Set([base ?? {}, ...sides.map((side) => side.row.fields)].flatMap(Object.keys)),
];

export function sameFields(a: Fields, b: Fields, rule: Versions['rule']): boolean {
  return [...Object.keys(a), ...Object.keys(b)].every(
    (name) => meaningOf(a[name], rule(name)) === meaningOf(b[name], rule(name)),
  );
}

/** True when the definition sets the field, or clears it by leaving it out. */
export function statesField(row: Row, field: string, rule: FieldRule): boolean {
  return row.fields[field] !== undefined || (row.effect === 'replaces' && rule.omissionClears === true);
}

function mergeField(
  name: string,
  { base, sides, rule: ruleOf }: Versions,
): { value: Value | undefined; disagreement: boolean } {
  const rule = ruleOf(name);
  const stating = sides.map((side) => side.row).filter((row) => statesField(row, name, rule));
  const isAppended = (row: Row): boolean => row.effect === 'appends' && Array.isArray(row.fields[name]);
  const appended = stating.filter(isAppended).flatMap((row) => itemsOf(row.fields[name]));
  const original = base?.[name];
  const changes = stating
    .filter((row) => !isAppended(row))
    .map((row) => row.fields[name])
    .filter((value) => !base || meaningOf(value, rule) !== meaningOf(original, rule));

  let value = changes.length > 0 ? changes.at(-1) : original;
  let disagreement = new Set(changes.map((change) => meaningOf(change, rule))).size > 1;
  const isList = [original, ...changes].every((it) => typeof it !== 'string') && changes.some(Array.isArray);
  // Without the game's list, nobody can tell what one mod added from what another removed.
  if (isList && (rule.onlyGrows || (base && disagreement))) {
    ({ items: value, disagreement } = mergeList(itemsOf(original), changes.map(itemsOf), rule));
  }
  return { value: appended.length > 0 ? [...itemsOf(value), ...appended] : value, disagreement };
}

/** Merges a record. `picks` names, by field, the mod whose value to take, or null for the game's value. */
export function mergeRow(versions: Versions, picks: Record<string, string | null> = {}): Merged {
  const { base, sides, rule } = versions;
  const merged: Merged = { fields: bare({}), disagreements: [], omissions: [] };
  for (const name of fieldNames(versions)) {
    let { value, disagreement } = mergeField(name, versions);
    const picked = sides.find((side) => side.mod === picks[name]);
    if (picked || (picks[name] === null && base)) {
      value = loaded(base, picked ? [picked.row] : [])[name];
    } else {
      if (disagreement) merged.disagreements.push(name);
      const isKept = meaningOf(value, rule(name)) !== meaningOf(undefined, rule(name)) && (!base || name in base);
      const forgetful = sides.filter(
        ({ row }) => isKept && row.effect === 'replaces' && !statesField(row, name, rule(name)),
      );
      merged.omissions.push(...forgetful.map(({ mod }) => ({ mod, field: name })));
    }
    if (value !== undefined && (value !== rule(name).absent || base?.[name] !== undefined)) merged.fields[name] = value;
  }
  return merged;
}

/** `current`, with its lists that only grow taken from `merged`. */
export function withListsUnited({ rule }: Versions, current: Fields, merged: Fields): Fields {
  return bare({ ...current, ...Object.fromEntries(Object.entries(merged).filter(([name]) => rule(name).onlyGrows)) });
}
