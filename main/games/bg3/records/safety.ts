// What the shared merge must know of this game to tell a safe merge.
import { pathKey } from '../../../platform/paths.ts';
import { itemsOf } from '../../contract/fields.ts';
import type { Fields, RecordId, RecordParts, Row } from '../../contract/records.ts';
import { isBaseFolder } from '../base-modules.ts';
import { NO_ID, targetsOf } from '../checks/facts.ts';
import type { Bg3Data } from '../meta.ts';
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

/** A class is its description and its levels. A spell is its upcast forms too. */
export const thingOf: Parts['thingOf'] = (id, { lookup }) => {
  const field = { progression: 'TableUUID', 'class-description': 'ProgressionTableUUID', stats: 'RootSpellID' }[
    id.kind
  ];
  if (typeof field !== 'string') return null;
  const value = lookup.fields(id)[field];
  return id.kind === 'stats' ? `stats ${value || id.key}` : value ? `class ${value}` : null;
};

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
  return null;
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
  const isSettled = (name: string): boolean =>
    differs(name, current) ||
    ofMods.some((it) => (it.effect === 'replaces' || name in it.fields) && differs(name, it.fields));
  const settled = Object.entries(fields).filter(([name]) => name === 'type' || (name !== 'using' && isSettled(name)));
  return { ...row, effect: 'patches', fields: Object.fromEntries(settled) };
};
