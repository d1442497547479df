// The rules by which one record's merge is safe. Each gives the sentence that says why it is not, or null.

import type { FieldRule, Fields } from '../../games/contract/index.ts';
import { itemsOf, loaded } from '../../games/kit/fields.ts';
import { joined } from './losses.ts';
import {
  fieldNames,
  meaningOf,
  mergeRow,
  type Side,
  sameFields,
  statesField,
  type Versions,
  withListsUnited,
} from './merge-row.ts';
import { fieldLabel } from './table.ts';

export interface MergeProposal extends Versions {
  picks: Record<string, string | null>;
  /** True when the record is a whole file, whose fields are its rows. */
  isFile: boolean;
  /** False when the game's data is not at hand, so that a missing base proves nothing. */
  knowsBase: boolean;
  isAddOn(child: Side, parent: Side): boolean;
  /** The game's own test for a definition made for an older version. It adds to the general tests below. */
  isOutdated(side: Side): boolean;
  nameOf(mod: string): string;
}

const labelsOf = ({ rule }: MergeProposal, names: string[]): string =>
  joined(
    names.map((name) => fieldLabel(name, rule(name))),
    3,
  );

/** True when two mods take the same item out of a list, and put different items in its place. */
function replaceOneItem(base: string[], lists: string[][], { familyOf }: FieldRule): boolean {
  return base.some((item) => {
    const inItsPlace = lists
      .filter((list) => !list.includes(item))
      .map((list) => {
        const added = list.filter((it) => !base.includes(it));
        const akin = added.filter((it) => familyOf?.(it) === familyOf?.(item));
        return JSON.stringify((akin.length > 0 ? akin : added).toSorted());
      });
    return new Set(inItsPlace).size > 1;
  });
}

function disagreement(proposal: MergeProposal, disagreements: string[]): string | null {
  const { base, sides, rule, picks } = proposal;
  const replaced = Object.keys(base ?? {}).filter((name) => {
    if (!Array.isArray(base?.[name]) || rule(name).onlyGrows || Object.hasOwn(picks, name)) return false;
    const stating = sides.filter(({ row }) => row.effect !== 'appends' && statesField(row, name, rule(name)));
    return replaceOneItem(
      itemsOf(base?.[name]),
      stating.map(({ row }) => itemsOf(row.fields[name])),
      rule(name),
    );
  });
  const names = [...new Set([...disagreements, ...replaced])];
  if (names.length === 0) return null;
  return `The mods disagree on ${labelsOf(proposal, names)}${fieldNames(proposal).length > 2 ? ', and the rest may depend on that' : ''}.`;
}

function unknownBase({ base, sides, isFile, knowsBase }: MergeProposal): string | null {
  if (base) return null;
  // Files that share a name but no row can be merged without a base.
  const rows = sides.map(({ row }) => Object.keys(row.fields));
  if (isFile && rows.every((names) => names.length > 0) && new Set(rows.flat()).size === rows.flat().length)
    return null;
  return knowsBase
    ? 'The game has no version of its own, so nothing shows which mod changed what.'
    : "The game's own version was not found, so nothing shows which mod changed what.";
}

/** The fields of the game's record that a whole definition lacks, and does not mean to clear. */
function lacking({ base, rule }: MergeProposal, { row }: Side): string[] {
  if (row.effect !== 'replaces') return [];
  return Object.keys(base ?? {}).filter(
    (name) =>
      !statesField(row, name, rule(name)) && meaningOf(base?.[name], rule(name)) !== meaningOf(undefined, rule(name)),
  );
}

function lacksNewItems({ base, rule }: MergeProposal, { row }: Side): boolean {
  const lacksSome = (name: string): boolean =>
    itemsOf(base?.[name]).some((it) => !itemsOf(row.fields[name]).includes(it));
  return row.effect === 'replaces' && Object.keys(base ?? {}).some((name) => rule(name).onlyGrows && lacksSome(name));
}

/** Says why not, if the merge would bring back a value that is outdated or was overridden on purpose. */
function untrustedSide(proposal: MergeProposal, merged: Fields, current: Fields): string | null {
  const { sides, rule, picks, nameOf } = proposal;
  const gained = fieldNames(proposal).filter(
    (name) =>
      !rule(name).onlyGrows &&
      !Object.hasOwn(picks, name) &&
      meaningOf(merged[name], rule(name)) !== meaningOf(current[name], rule(name)),
  );
  const bringsBack = (side: Side): boolean => {
    const without = mergeRow({ ...proposal, sides: sides.filter((other) => other !== side) }).fields;
    return gained.some((name) => meaningOf(without[name], rule(name)) !== meaningOf(merged[name], rule(name)));
  };
  for (const [at, side] of sides.entries()) {
    const name = nameOf(side.mod);
    const addOn = sides.slice(at + 1).find((other) => proposal.isAddOn(other, side));
    if (addOn && bringsBack(side)) return `${nameOf(addOn.mod)} is an add-on to ${name}, and overrides it on purpose.`;
    // Even where leaving a field out clears it, the mod may only be older than the field.
    const clears = side.row.effect === 'replaces' && gained.some((it) => !(it in side.row.fields) && !(it in merged));
    const isOutdated =
      clears || lacking(proposal, side).length > 0 || lacksNewItems(proposal, side) || proposal.isOutdated(side);
    if (isOutdated && bringsBack(side))
      return `${name} seems made for an older game, so what looks like its change may be the game's old value.`;
  }
  const winner = sides.findLast(({ row }) => row.effect === 'replaces');
  const restored = winner ? lacking(proposal, winner).filter((name) => gained.includes(name)) : [];
  if (!winner || restored.length === 0) return null;
  return `${nameOf(winner.mod)} leaves out ${labelsOf(proposal, restored)}, perhaps on purpose.`;
}

/**
 * Null if the merge is safe. One that only unites growing lists needs no base. The game's `faultIn` is checked
 * separately.
 */
export function whyUnsafe(proposal: MergeProposal): string | null {
  const { fields, disagreements } = mergeRow(proposal, proposal.picks);
  const current = loaded(
    proposal.base,
    proposal.sides.map(({ row }) => row),
  );
  const reason = disagreement(proposal, disagreements);
  if (reason || sameFields(fields, withListsUnited(proposal, current, fields), proposal.rule)) return reason;
  return unknownBase(proposal) ?? untrustedSide(proposal, fields, current);
}
