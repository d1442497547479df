// What the shared merge must know of this game to tell a safe merge.
import { perObject } from '../../../platform/memoised.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Fields, Lookup, RecordId, RecordParts, Row } from '../../contract/index.ts';
import { itemsOf } from '../../kit/fields.ts';
import { NO_ID, targetsOf } from '../checks/facts.ts';
import { isBaseFolder } from '../manifest/base-modules.ts';
import type { Bg3Data } from '../manifest/index.ts';
import { moduleRank } from './base.ts';
import type { Raw } from './model.ts';
import { CONTENTS } from './stats.ts';

type Parts = Required<RecordParts<Bg3Data>>;

export const inherited: Parts['inherited'] = ({ kind, key }, fields, lookup) => {
  const seen = new Set([key]);
  let all: Fields = {};
  for (let name = fields.using; kind === 'stats' && typeof name === 'string' && !seen.has(name); ) {
    seen.add(name);
    const { using, ...parent } = lookup.fields({ kind, key: name });
    all = { ...parent, ...all };
    name = using;
  }
  return all;
};

const pathOf = ({ raw }: Row): string => (raw as Raw).path;

/** A file in one of the game's own folders loads in that module's turn, and a later module may define the record again. */
export const isShadowed: Parts['isShadowed'] = (row, base) =>
  (row.raw as Raw).form !== 'text' &&
  isBaseFolder(pathKey(pathOf(row).split('/')[1] ?? '')) &&
  moduleRank(pathOf(row)) >= 0 &&
  moduleRank(pathOf(row)) < moduleRank(pathOf(base));

/** The records of a kind as the game gets them, by key. */
function allOf(lookup: Lookup, kind: string): Map<string, Fields> {
  const keys = new Set([...lookup.base.all(kind).map(({ key }) => key), ...lookup.keys(kind)]);
  return new Map([...keys].map((key) => [key, lookup.fields({ kind, key })]));
}

/** For each subclass's table of levels, its class's. */
const parentTables = perObject((lookup: Lookup) => {
  const classes = allOf(lookup, 'class-description');
  const tableOf = (fields?: Fields) => fields?.ProgressionTableUUID;
  return new Map([...classes.values()].map((it) => [tableOf(it), tableOf(classes.get(String(it.ParentGuid)))]));
});

const levelsByTable = perObject((lookup: Lookup) =>
  Map.groupBy(allOf(lookup, 'progression').values(), (fields) => fields.TableUUID),
);

/** A class is its description, its levels and its subclasses. A spell is its upcast forms too. */
export const thingOf: Parts['thingOf'] = (id, { lookup }) => {
  if (id.kind === 'stats') return `stats ${lookup.fields(id).RootSpellID || id.key}`;
  if (id.kind !== 'progression' && id.kind !== 'class-description') return null;
  const { TableUUID, ProgressionTableUUID: table = TableUUID } = lookup.fields(id);
  return table ? `class ${parentTables(lookup).get(table) ?? table}` : null;
};

/** A mod may move the choice of a subclass to another level. A list at both would have the player choose twice. */
function secondChoice(fields: Fields, current: Fields, lookup: Lookup): string | null {
  const offers = ({ SubClasses }: Fields): boolean => itemsOf(SubClasses).length > 0;
  if (!offers(fields) || offers(current)) return null;
  const other = levelsByTable(lookup)
    .get(fields.TableUUID)
    ?.find((level) => offers(level) && level.Level !== fields.Level);
  return other ? `The class would choose its subclass twice, here and at level ${other.Level}.` : null;
}

const NAMES_STATS = /^(using|Spells|ContainerSpells|Passives(Added|OnEquip|MainHand|OffHand)?|StatusOnEquip)$/;

export const faultIn: Parts['faultIn'] = ({ kind, fields }, current, { lookup }) => {
  const isMissing = (id: RecordId): boolean =>
    id.key !== '' &&
    id.key !== NO_ID &&
    lookup.base.knows(id.kind) &&
    lookup.label(id.kind === 'text' ? { ...id, key: `English/${id.key}` } : id) === null;
  for (const [field, value] of Object.entries(fields)) {
    for (const item of itemsOf(value).filter((it) => !itemsOf(current[field]).includes(it))) {
      const targets = NAMES_STATS.test(field) ? [{ kind: 'stats', key: item }] : targetsOf(kind, field, item);
      const missing = targets.find(isMissing);
      if (missing)
        return `The merged ${field} would name ${missing.key}, which neither the game nor an enabled mod has.`;
    }
  }
  return secondChoice(fields, current, lookup);
};

/** An entry that is `using` its own name leaves Honour mode's rules, and other people's changes, as they are. */
export const amendment: Parts['amendment'] = (row, current) => {
  const { kind, fields, origins } = row;
  const differs = (name: string, other: Fields): boolean => String(other[name]) !== String(fields[name]);
  const cannotAmend =
    ['using', 'type', CONTENTS].some((name) => differs(name, current)) ||
    Object.keys(current).some((name) => !(name in fields));
  if (kind !== 'stats' || cannotAmend) return row;
  // Against every mod, not only the winner, so that an exported patch holds in any order.
  const ofMods = origins.filter((origin) => !origin.isBase);
  const mustBeSet = (name: string): boolean =>
    differs(name, current) ||
    ofMods.some((it) => (it.effect === 'replaces' || name in it.fields) && differs(name, it.fields));
  const toSet = Object.entries(fields).filter(([name]) => name === 'type' || (name !== 'using' && mustBeSet(name)));
  return { ...row, effect: 'patches', fields: Object.fromEntries(toSet) };
};
