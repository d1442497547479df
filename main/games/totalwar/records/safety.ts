// What the shared merge must know of this game to tell a safe merge.
import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import type { Field } from '../../../formats/twdb/model.ts';
import { memoised, perObject } from '../../../platform/memoised.ts';
import type { CheckContext, Fields, PatchRow, RecordParts, Row } from '../../contract/index.ts';
import type { Context } from '../claims/facts.ts';
import type { PackData } from '../manifest.ts';
import type { Schema } from '../setup/schema.ts';
import { valuesInGame, versionInGame } from './base.ts';
import { isWholeTable, keyParts, shortName, tableOf } from './fragment.ts';
import type { FileOrigin, Origin, Texts } from './rows.ts';
import { LINKS, SCRAP } from './scrap.ts';

type Parts = Required<RecordParts<PackData>>;

const perContext = <T>(work: (context: Context) => T) => perObject((it: CheckContext) => work(it as Context));

/** For each bundle and cost, the upgrades that have it. */
const upgradesByPart = perContext(({ mods, lookup }) => {
  const own = lookup.base
    .all(SCRAP.upgrades)
    .map(({ key, row }) => ({ key, bundle: row.fields.effect_bundle, cost: row.fields.cost }));
  const parts = [...own, ...mods.flatMap(({ facts }) => facts.scrap.upgrades)].flatMap(({ key, bundle, cost }) => [
    { key, part: `bundle ${bundle}` },
    { key, part: `cost ${cost}` },
  ]);
  return Map.groupBy(parts, ({ part }) => part);
});

const thingOf: Parts['thingOf'] = (id, context) => {
  const [column, holds] = LINKS.get(id.kind) ?? [];
  // A category is only an icon.
  if (!column || holds === 'category') return null;
  const value = context.lookup.fields(id)[column];
  if (holds === 'key') return `upgrade ${value}`;
  // A bundle or a cost that several upgrades share, or none, is a thing of its own.
  const [only, ...others] = new Set(
    upgradesByPart(context)
      .get(`${holds} ${value}`)
      ?.map(({ key }) => key),
  );
  return only !== undefined && others.length === 0 ? `upgrade ${only}` : `${holds} ${value}`;
};

const tablesOf = perContext(({ mods, lookup }) => ({
  inGame: memoised((target: string) => valuesInGame(lookup.base, ...(target.split(' ') as [string, string]))),
  inMods: memoised((table: string) => new Set(lookup.keys(table).flatMap((key) => [key, ...keyParts(key)]))),
  paths: new Set(mods.flatMap(({ facts }) => facts.paths)),
  deleted: new Set(mods.flatMap(({ facts }) => facts.deletions.map(({ table, key }) => `${table} ${key}`))),
}));

/** One table in an older layout dates the whole mod, so its other tables have that older game's values too. */
const isOlderThanGame = perContext(({ mods, lookup }) =>
  memoised((mod: string) =>
    Object.entries(mods.find(({ id }) => id === mod)?.facts.versions ?? {}).some(
      ([table, version]) => version < (versionInGame(lookup.base, table) ?? 0),
    ),
  ),
);

/** A reference to a row that is missing may crash the game. Where the game's table is not at hand, nothing can be said. */
function deadReference(fields: Field[], cells: Texts, context: CheckContext, restored: Set<string>): string | null {
  const { inGame, inMods, paths, deleted } = tablesOf(context);
  for (const { name, type, reference } of fields) {
    const value = cells[name];
    if (!reference || !value || (!type.includes('String') && ['0', '-1'].includes(value))) continue;
    const { table, column } = reference;
    const own = inGame(`${table} ${column}`);
    const isThere =
      inMods(table).has(value) ||
      restored.has(`${table} ${value}`) ||
      !own ||
      (own.has(value) && !paths.has(`db/${table}/data__`));
    if (!isThere || deleted.has(`${table} ${value}`))
      return `The merged ${name} would refer to "${value}", which ${shortName(table)} does not have.`;
  }
  return null;
}

function faultIn(
  schema: Schema,
  { kind, key, fields, origins }: PatchRow,
  current: Fields,
  context: CheckContext,
): string | null {
  const table = kind === 'file' ? (tableOf(key) as string) : kind;
  const layouts = origins.flatMap(({ raw }) => (raw ? (raw as Origin).layout : []));
  const columns = layouts.flatMap((layout) => schema.definitionsOf(table)[layout]?.fields ?? []);
  const gained = Object.entries(fields as Texts).filter(([name, text]) => current[name] !== text);
  if (kind !== 'file') return deadReference(columns, Object.fromEntries(gained), context, new Set());

  const keyOf = (name: string): string => name.replace(/^(table )?row /, '');
  const restored = new Set(gained.map(([name]) => `${table} ${keyOf(name)}`));
  for (const [name, text] of gained) {
    const rivals = context.lookup.definers({ kind: table, key: keyOf(name) });
    if (!isWholeTable(key) && rivals.some(({ entry }) => entry.toLowerCase() !== key.toLowerCase()))
      return `It would bring back a row for "${keyOf(name)}", which another file defines too.`;
    const cells = (origins as Row<FileOrigin>[]).findLast((it) => it.fields[name] === text)?.raw.rows[name];
    const fault = cells && table !== LOC_TABLE && deadReference(columns, cells, context, restored);
    if (fault) return fault;
  }
  return null;
}

export const safetyParts = (schema: Schema): Partial<Parts> => ({
  thingOf,
  faultIn: (row, current, context) => faultIn(schema, row, current, context),
  parentsOf: ({ data }) => data?.dependencies.map((name) => name.toLowerCase()) ?? [],
  /** Another layout, or a copy of the game's whole table without rows that it has now. */
  isOutdated({ raw, fields }, base, mod, context) {
    const { layout, path = '' } = (raw ?? {}) as Partial<Origin>;
    const lacksRows =
      'rows' in Object(raw) && isWholeTable(path) && Object.keys(base.fields).some((name) => !(name in fields));
    return lacksRows || layout !== (base.raw as Origin).layout || isOlderThanGame(context)(mod);
  },
  /** The usual way to take rows out of another mod. The game's own rows show no kinship. */
  isAddOn(child, parent, base) {
    const ownRows = ({ fields }: Row): string[] =>
      Object.keys(fields).filter((name) => !(name in (base?.fields ?? {})));
    const [childs, parents] = [ownRows(child), ownRows(parent)];
    const isKin =
      childs.some((name) => child.fields[name] === parent.fields[name]) || Object.keys(child.fields).length === 0;
    return isKin && childs.length < parents.length && childs.every((name) => name in parent.fields);
  },
});
