import type { NamedMod, RecordId, Rival } from '../../contract/index.ts';

const FRAMEWORK = '67fbbd53-7c7d-4cfa-9409-6d737b4d92a9';

/** The classes that choose a subclass at level 1 have a second row for that level, for multiclassing. */
const MULTICLASS_ROWS = new Map([
  ['1dbce574-fff1-49be-b7da-704f9b73cad9', '366cde9c-db0c-43ce-a49c-fb140e084b3c'], // Cleric
  ['b60618d1-c262-42b5-9fdd-2c0f7aa5e5af', '1f5396ad-65e3-4ed5-a339-d76b11af96ea'], // Paladin
  ['42af9bda-9ac0-4564-920b-f9ca1588d6ee', 'e115c732-80b1-4ae1-bf04-cee44660d64f'], // Sorcerer
  ['a7767dc5-e6ab-4e05-96fd-f0424256121c', '20015e25-8aa9-41bf-b959-aa587ba0aa27'], // Warlock
]);

export function companion({ kind, key }: RecordId): (RecordId & { field: string; reason: string }) | null {
  const multiclass = kind === 'progression' && MULTICLASS_ROWS.get(key);
  const reason = 'A merge also offers the subclasses to a character who multiclasses, which mods often forget.';
  return multiclass ? { kind, key: multiclass, field: 'SubClasses', reason } : null;
}

/** The Compatibility Framework finds every subclass by itself, and touches no other field. */
export function healing(kind: string, rivals: Rival[], mods: NamedMod[]): { fully: boolean; note: string } | null {
  const differs = (part: string): boolean => new Set(rivals.map((rival) => rival.fields?.[part])).size > 1;
  if (kind !== 'progression' || !differs('subclasses') || !mods.some((mod) => mod.info.id === FRAMEWORK)) return null;
  const fully = !differs('rest');
  const rest = fully ? '' : ' It does not mend the other fields that differ.';
  return { fully, note: `The Compatibility Framework puts all the subclasses back while the game runs.${rest}` };
}
