import type { ClaimKind } from '../../contract/index.ts';
import { fileKind, nameKind } from '../../kit/claims.ts';
import { groupOfKind } from '../records/model.ts';

const LABELS = new Map([
  ['progression', 'Level progression'],
  ['class-description', 'Class'],
  ['root-template', 'Item or character'],
  ['level-object', 'Placed object'],
  ['resource', 'Visual or sound'],
  ['stats', 'Stats entry'],
  ['equipment', 'Starting equipment'],
  ['setting', 'Game setting'],
]);

export const UI_STATE = 'ui-state';
export const UI_TEMPLATE = 'ui-template';

/** Between paks of equal priority the game's choice is unverified; we take it to follow the load order. */
const WHOLE_KINDS = new Map([
  ['file', fileKind('last', false)],
  [
    UI_STATE,
    nameKind('Interface screen', {
      wins: 'last',
      consequence: "The game shows one mod's version of this screen. Only a patch made for both mods keeps both.",
    }),
  ],
  [
    UI_TEMPLATE,
    nameKind('Interface template', {
      wins: 'last',
      consequence: "One mod's template or style serves every screen that uses this key, the other mods' too.",
    }),
  ],
]);

export function claimKind(kind: string): ClaimKind {
  const whole = WHOLE_KINDS.get(kind);
  if (whole) return whole;
  return {
    label: LABELS.get(kind) ?? kind.charAt(0).toUpperCase() + kind.slice(1).replaceAll('-', ' '),
    holds: 'fields',
    wins: 'last',
    // A text's higher version may count for more than the order, and a table without CanMerge may not replace.
    certain: kind !== 'text' && kind !== 'treasure-table',
    ignoresCase: groupOfKind(kind) !== 'stats',
  };
}
