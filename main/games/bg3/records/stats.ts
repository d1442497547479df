import { parseStats, type StatsRecord } from '../../../formats/stats/parse.ts';
import type { Effect, Fields } from '../../contract/index.ts';
import { itemsOf } from '../../kit/fields.ts';
import { type GameRecord, STATS_KINDS, splitList } from './model.ts';

/** Sets of independent items. Functors such as SpellSuccess run in order and under conditions, and stay whole. */
const LISTS =
  /^(Boosts|DefaultBoosts|BoostsOnEquip(Main|Off)Hand|Passives|PassivesOnEquip|Passives(Main|Off)Hand|StatusOnEquip|StatusImmunities|StatusGroups|StatusPropertyFlags|SpellFlags|ContainerSpells|UseCosts|HitCosts|ActionResources|Proficiency Group|Weapon Properties|Properties|Flags|RemoveEvents)$/;

/** Statements that hold one value, by keyword: their spelling, and whether the value is quoted. */
const SINGLE = new Map(
  (
    [
      ['type', true],
      ['using', true],
      ['add initialweaponset', true],
      ['MinLevel', true],
      ['MaxLevel', true],
      ['IgnoreLevelDiff', false],
      ['UseTreasureGroupCounters', false],
    ] as const
  ).map(([name, quoted]) => [name.toLowerCase(), { name, quoted }]),
);

/** The field for all other statements. A subtable or an equipment group, with its lines, is one item. */
export const CONTENTS = '(contents)';
const OPENS_BLOCK = ['new subtable', 'add equipmentgroup'];

function recordOf(path: string, { header, name, line, statements }: StatsRecord): GameRecord {
  const fields: Fields = {};
  const lines: Record<string, number> = {};
  const contents: string[] = [];
  let effect: Effect = 'replaces';
  let inBlock = false;
  for (const { keyword, values, text, line: at } of statements) {
    const [first = '', second] = values;
    const single = SINGLE.get(keyword);
    if (second !== undefined) {
      const field = keyword === 'key' ? 'Value' : first;
      fields[field] = LISTS.test(field) ? splitList(second) : second;
      lines[field] = at;
    } else if (keyword === 'using' && first === name) {
      effect = 'patches';
    } else if (keyword === 'canmerge') {
      effect = first === '1' ? 'appends' : effect;
    } else if (single) {
      fields[single.name] = first;
    } else {
      const opens = OPENS_BLOCK.includes(keyword);
      contents.push(inBlock && !opens ? `${contents.pop()}\n${text}` : text);
      inBlock ||= opens;
    }
  }
  if (contents.length > 0) fields[CONTENTS] = contents;
  const lower = header.toLowerCase();
  const kind = Object.hasOwn(STATS_KINDS, lower) ? (STATS_KINDS[lower] as string) : `stats-${lower}`;
  return { kind, key: name, label: name, line, lines, row: { fields, effect, raw: { form: 'stats', path, header } } };
}

export const statsRecords = (path: string, text: string): GameRecord[] =>
  parseStats(text).map((record) => recordOf(path, record));

export function writeStatsRecord(header: string, name: string, fields: Fields, effect: Effect): string {
  if (header === 'key') return `key "${name}","${fields.Value ?? ''}"\n`;
  const { [CONTENTS]: contents, ...rest }: Fields = effect === 'patches' ? { ...fields, using: name } : fields;
  const singles = [...SINGLE.values()].filter((single) => single.name in rest);
  const data = Object.entries(rest).filter(([field]) => !singles.some((single) => single.name === field));
  const lines = [
    `new ${header} "${name}"`,
    ...(effect === 'appends' ? ['CanMerge 1'] : []),
    ...singles.map(({ name: field, quoted }) => (quoted ? `${field} "${rest[field]}"` : `${field} ${rest[field]}`)),
    ...data.map(([field, value]) => `data "${field}" "${itemsOf(value).join(';')}"`),
    ...itemsOf(contents),
  ];
  return `${lines.join('\n')}\n`;
}
