import type { FieldRule } from '../../contract/index.ts';
import { groupOfKind } from './model.ts';
import { CONTENTS } from './stats.ts';

const LABELS = new Map([
  ['SubClasses', 'Subclasses'],
  ['Selectors', 'Choices at level-up'],
  ['using', 'Based on'],
  ['type', 'Type'],
  ['add initialweaponset', 'Weapon set'],
  [CONTENTS, 'Contents'],
]);

const ITEM_NOUNS = new Map([
  ['SubClasses', 'subclass'],
  ['Spells', 'spell'],
  ['ContainerSpells', 'spell'],
  ['Passives', 'passive'],
  ['PassivesAdded', 'passive'],
]);

const FALSE_WHEN_ABSENT = ['AllowImprovement', 'IsMulticlass'];

/** `AC(1)` and `AC(2)` set one thing. In `ActionResource(SpellSlot,2,1)` the last number is the slot's level. */
function subjectOf(item: string): string {
  const resource = /^(ActionResource\w*\([^,]*),[^,]*(,.*)$/.exec(item);
  return resource ? `${resource[1]}${resource[2]}` : item.replace(/(?<=[(,:]\s*)[+-]?[\d.d]*\d(?=\s*([,)]|$))/g, '#');
}

const familyOf = (item: string): string => (item.includes('(') ? item.slice(0, item.indexOf('(')) : item);

export function fieldRule(kind: string, field: string): FieldRule {
  const isStats = groupOfKind(kind) === 'stats';
  return {
    label: LABELS.get(field),
    itemNoun: ITEM_NOUNS.get(field),
    // Mods older than a patch all lack the subclasses that it brought.
    onlyGrows: field === 'SubClasses',
    // Leaving a line out is how a stats entry drops a cost or a cooldown.
    omissionClears: isStats && field !== 'type',
    absent: !isStats && FALSE_WHEN_ABSENT.includes(field) ? 'false' : undefined,
    ...(field === CONTENTS ? {} : { subjectOf, familyOf }),
  };
}
