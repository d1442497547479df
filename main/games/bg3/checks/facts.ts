import { posix } from 'node:path';
import type { RecordId } from '../../contract/index.ts';
import { itemsOf } from '../../kit/fields.ts';
import { isUuid } from '../manifest/index.ts';
import { HANDLE } from '../records/display.ts';
import type { GameRecord } from '../records/model.ts';
import { idOf } from '../records/read.ts';

export interface PlacedRecord extends GameRecord {
  file: string;
  entry: string;
}

interface Place {
  /** The label of the record that this is about. */
  owner: string;
  file: string;
  line: number | null;
}

/** For a text, the key is the bare handle. */
export type Reference = RecordId & Place;

export interface Level extends Place {
  uuid: string;
  table: string;
  name: string;
  level: number;
  multiclass: boolean;
  /** Whether it grants anything beyond subclasses. */
  grants: boolean;
}

export interface Facts {
  /** Only those that the mod does not answer itself. */
  references: Reference[];
  classes: (Place & { uuid: string; table: string; isSubclass: boolean })[];
  levels: Level[];
  languages: string[];
  /** The file in which it says that it needs the Script Extender. */
  extenderConfig?: string;
  /** The DLLs that it puts into the game's folder, in lower case. */
  libraries?: string[];
}

const LIST_OF_SELECTOR = new Map([
  ['SelectSpells', 'spell-list'],
  ['AddSpells', 'spell-list'],
  ['SelectPassives', 'passive-list'],
  ['SelectSkills', 'skill-list'],
  ['SelectSkillsExpertise', 'skill-list'],
  ['SelectAbilities', 'ability-list'],
  ['SelectAbilityBonus', 'ability-list'],
  ['SelectEquipment', 'equipment-list'],
]);
const TEXT_FIELD = /^(DisplayName|ShortName|(Extra|Short|Lore)?Description)$/;
export const NO_ID = '00000000-0000-0000-0000-000000000000';

const placeOf = ({ label, file, line, lines }: PlacedRecord, field: string): Place => ({
  owner: label,
  file,
  line: lines?.[field] ?? line ?? null,
});

export function targetsOf(kind: string, field: string, value: string): RecordId[] {
  if (field === 'Selectors') {
    const [, selector = '', list = ''] = /^(\w+)\(\s*([^,)\s]*)/.exec(value) ?? [];
    const listKind = LIST_OF_SELECTOR.get(selector);
    return listKind ? [{ kind: listKind, key: list.toLowerCase() }] : [];
  }
  if (kind === 'progression' && field === 'SubClasses')
    return isUuid(value) ? [{ kind: 'class-description', key: value }] : [];
  if (kind === 'class-description' && field === 'ParentGuid') return [{ kind, key: value }];
  if (kind === 'class-description' && field === 'ClassEquipment') return [{ kind: 'equipment', key: value }];
  if (field === 'MergedInto' && kind.endsWith('-list')) return [{ kind, key: value }];
  const [bare = ''] = value.split(';');
  const handles = TEXT_FIELD.test(field) && isUuid(bare) ? [bare] : (value.match(HANDLE) ?? []);
  return handles.map((handle) => ({ kind: 'text', key: handle.toLowerCase() }));
}

export function levelOf(uuid: string, fields: GameRecord['row']['fields']): Omit<Level, keyof Place> {
  return {
    uuid,
    table: String(fields.TableUUID ?? ''),
    name: String(fields.Name ?? ''),
    level: Number(fields.Level ?? 0),
    multiclass: fields.IsMulticlass === 'true',
    grants: ['Boosts', 'PassivesAdded', 'PassivesRemoved', 'Selectors'].some(
      (field) => itemsOf(fields[field]).length > 0,
    ),
  };
}

export function factsOf(records: Map<string, PlacedRecord>): Facts {
  const all = [...records.values()];
  const texts = all.filter(({ kind }) => kind === 'text');
  const handles = new Set(texts.map(({ key }) => posix.basename(key).toLowerCase()));
  const isOwn = (id: RecordId): boolean => (id.kind === 'text' ? handles.has(id.key) : records.has(idOf(id)));

  const references = new Map<string, Reference>();
  for (const record of all.filter(({ kind }) => kind !== 'text')) {
    for (const [field, value] of Object.entries(record.row.fields)) {
      for (const target of itemsOf(value).flatMap((item) => targetsOf(record.kind, field, item))) {
        if (target.key === '' || target.key === NO_ID || isOwn(target) || references.has(idOf(target))) continue;
        references.set(idOf(target), { ...target, ...placeOf(record, field) });
      }
    }
  }

  return {
    references: [...references.values()],
    classes: all
      .filter(({ kind, row }) => kind === 'class-description' && row.fields.ProgressionTableUUID)
      .map((record) => ({
        ...placeOf(record, 'ProgressionTableUUID'),
        uuid: record.key,
        table: String(record.row.fields.ProgressionTableUUID),
        isSubclass: ![undefined, '', NO_ID].includes(record.row.fields.ParentGuid as string | undefined),
      })),
    levels: all
      .filter(({ kind }) => kind === 'progression')
      .map((record) => ({ ...levelOf(record.key, record.row.fields), ...placeOf(record, '') })),
    languages: [...new Set(texts.map(({ key }) => posix.dirname(key)))],
  };
}
