// Two mods that each made up an upgrade under one key. Their rows mix in the game, so they are found together.
import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import type { CardContext, Definition, DuplicateParts, PatchRow, RecordId, Row } from '../../contract/index.ts';
import { quoted } from '../../kit/wording.ts';
import type { Facts } from '../claims/facts.ts';
import { openPack, readWhole } from '../claims/index.ts';
import type { PackData } from '../manifest.ts';
import { isScript } from '../scripts/contexts.ts';
import type { Schema } from '../setup/schema.ts';
import { deleteNames, KEY_DELETES } from './deletes.ts';
import { keyParts, shortName } from './fragment.ts';
import { LINKS, SCRAP, textKey, UPGRADE_COLUMNS } from './scrap.ts';

export type Context = CardContext<PackData, Facts>;

interface Tie {
  /** The upgrade's column whose value the table's `column` holds. */
  link: string;
  table: string;
  column: string;
  /** For a table with many rows to one upgrade: what one is called, and the column that tells them apart. */
  item?: [noun: string, column: string];
  /** Without any such row the upgrade is useless, so a mod that has none relies on the other's. */
  isVital?: boolean;
}

const LISTS = new Map<string, Pick<Tie, 'item' | 'isVital'>>([
  [SCRAP.units, { item: ['unit', 'unit'], isVital: true }],
  [SCRAP.bans, { item: ['ban for', 'faction'] }],
  [SCRAP.effects, { item: ['effect', 'effect_key'], isVital: true }],
  [SCRAP.prices, { item: ['price in', 'pooled_resource_factor'], isVital: true }],
]);
const TIES = [...LINKS].map(
  ([table, [column, role]]): Tie => ({ link: UPGRADE_COLUMNS[role], table, column, ...LISTS.get(table) }),
);
const TEXTS = ['localised_title', 'localised_description'];

interface Part extends RecordId {
  tie: Tie;
  value: string;
  /** For a text, which of the bundle's it is. */
  text?: string;
  definitions: Definition[];
}

/** The values of one of the upgrade's columns that several of the rivals have. */
function sharedValues(rivals: (Record<string, unknown> | null)[], link: string): string[] {
  const values = rivals.map((fields) => String(fields?.[link] ?? ''));
  return [...new Set(values.filter((value, at) => value && values.indexOf(value) < at))];
}

const rowBy = ({ definitions }: Part, mod: string): Row | undefined => definitions.find((it) => it.mod === mod)?.row;
const isSame = (a?: Row, b?: Row): boolean => JSON.stringify(a?.fields) === JSON.stringify(b?.fields);

/** From the claims alone, whose fields are the upgrade's `UPGRADE_COLUMNS`. */
export const isPart: DuplicateParts['isPart'] = ({ kind, key }, rivals) => {
  const heads = rivals.map(({ fields }) => fields);
  if (kind === LOC_TABLE)
    return sharedValues(heads, 'effect_bundle').some((it) =>
      TEXTS.some((text) => textKey(SCRAP.bundles, text, it) === key),
    );
  const tie = TIES.find(({ table }) => table === kind);
  return tie !== undefined && sharedValues(heads, tie.link).some((value) => keyParts(key).includes(value));
};

export class Duplicate {
  private readonly schema: Schema;
  private readonly context: Context;
  private readonly key: string;
  /** Weakest first. */
  private readonly rivals: Definition[];
  private readonly parts: Part[];

  constructor(schema: Schema, head: RecordId, context: Context) {
    this.schema = schema;
    this.context = context;
    this.key = head.key;
    this.rivals = context.lookup.definitionsOf(head);
    const heads = this.rivals.map(({ row }) => row.fields);
    this.parts = TIES.flatMap((tie) => sharedValues(heads, tie.link).flatMap((value) => this.partsOf(tie, value)));
  }

  get winner(): string {
    return (this.rivals.at(-1) as Definition).mod;
  }

  /** Other mods' rows in the lists of `keeper`'s upgrade. A mod without effects of its own only adjusts the other's. */
  intruders(keeper: string): Part[] {
    if (!this.hasEffects(keeper)) return [];
    const hasOwn = ({ tie }: Part): boolean => this.parts.some((it) => it.tie === tie && rowBy(it, keeper));
    return this.parts.filter(
      (part) =>
        part.tie.item &&
        !rowBy(part, keeper) &&
        part.definitions.every(({ mod }) => this.rivals.some((it) => it.mod === mod)) &&
        this.isOnUpgradeOf(keeper, part) &&
        (!part.tie.isVital || hasOwn(part)),
    );
  }

  /** `keeper`'s rows, written so that they beat the others'. */
  wins(keeper: string): PatchRow[] {
    return this.parts.flatMap((part) => {
      const own = rowBy(part, keeper);
      const others = part.definitions.map(({ row }) => row).filter((row) => !isSame(row, own));
      if (!own || others.length === 0) return [];
      return { kind: part.kind, key: part.key, fields: own.fields, effect: 'replaces', origins: [...others, own] };
    });
  }

  deletes(parts: Part[]): PatchRow[] {
    const raw = { path: `db/${KEY_DELETES}/patch`, layout: 0, exact: {} };
    return parts.flatMap(({ kind, key }) =>
      deleteNames(
        this.schema,
        kind,
      )(key).map((name): PatchRow => {
        const fields = { key: name, table_name: shortName(kind) };
        const origins: Row[] = [{ fields, effect: 'replaces', raw }];
        return { kind: KEY_DELETES, key: `${name} | ${shortName(kind)}`, fields, effect: 'replaces', origins };
      }),
    );
  }

  /** The mod's upgrade under a new key, with its own copy of whatever else it shares with `keeper` in name only. */
  moved(mod: string, keeper: string): { key: string; rows: PatchRow[] } {
    const suffix = mod.replace(/\.pack$/, '').replace(/[^a-z\d]+/gi, '_');
    const own = this.parts.filter((part) => this.isOnUpgradeOf(mod, part));
    const names = new Map<string, string>();
    for (const { tie, value } of own.filter(
      (it) => it.tie.link === 'key' || !isSame(rowBy(it, mod), rowBy(it, keeper)),
    )) {
      const { table } = TIES.find(({ link }) => link === tie.link) as Tie;
      let name = `${value}_${suffix}`;
      while (this.context.lookup.label({ kind: table, key: name }) !== null) name += '_2';
      names.set(tie.link, name);
    }
    const rows = own.flatMap((part): PatchRow | [] => {
      const { tie, kind, text, definitions } = part;
      const [name, row] = [names.get(tie.link), rowBy(part, mod) ?? (tie.item ? undefined : definitions.at(-1)?.row)];
      if (!name || !row) return [];
      const key = text ? textKey(SCRAP.bundles, text, name) : part.key.replaceAll(part.value, () => name);
      const changed = kind === SCRAP.upgrades ? Object.fromEntries(names) : { [tie.column]: text ? key : name };
      return { kind, key, fields: { ...row.fields, ...changed }, effect: 'replaces', origins: [row] };
    });
    return { key: names.get('key') as string, rows };
  }

  /** Why the mod's upgrade cannot have another key. */
  whyFixed(mod: string): string | null {
    const owner = this.context.mods.find(({ id }) => id === mod) as Context['mods'][number];
    const { name } = owner.info;
    const named = this.parts.filter(({ tie, text }) => !tie.item && !text && tie.link !== 'category');
    const user = owner.facts.references.find(
      ({ table, target, values }) =>
        !LINKS.has(table) && named.some(({ kind, key }) => kind === target.table && values.includes(key)),
    );
    if (user) return `${name} names it in ${shortName(user.table)} too`;
    const isNamed = (source: string): boolean => [`"${this.key}"`, `'${this.key}'`].some((it) => source.includes(it));
    const { entries } = openPack(this.context.open(owner)).pack;
    const script = entries.find((entry) => isScript(entry.path) && isNamed(readWhole(entry).toString('latin1')));
    return script ? `${name} names it in ${script.path}, and a patch does not edit scripts` : null;
  }

  get mods(): string[] {
    return this.rivals.map(({ mod }) => mod);
  }

  nameOf = (mod: string): string => this.context.mods.find(({ id }) => id === mod)?.info.name ?? mod;

  /** Such as `the unit "orc_boyz" from A`. */
  describe(parts: Part[]): string {
    const groups = Map.groupBy(parts, ({ tie, definitions }) => `${tie.table} ${definitions.at(-1)?.mod}`);
    const phrases = [...groups.values()].map((group) => {
      const [{ tie, definitions }] = group as [Part];
      const [noun, column] = tie.item as [string, string];
      const items = group.map((it) => String(it.definitions.at(-1)?.row.fields[column]));
      return `the ${items.length > 1 ? noun.replace(/^\w+/, '$&s') : noun} ${quoted(items)} from ${this.nameOf((definitions.at(-1) as Definition).mod)}`;
    });
    return phrases.join(', and ');
  }

  private isOnUpgradeOf(mod: string, { tie, value }: Part): boolean {
    return this.rivals.find((it) => it.mod === mod)?.row.fields[tie.link] === value;
  }

  hasEffects(mod: string): boolean {
    const bundle = String(this.rivals.find((it) => it.mod === mod)?.row.fields.effect_bundle);
    const tie = TIES.find(({ table }) => table === SCRAP.effects) as Tie;
    const isTheGames = this.context.lookup.base.get({ kind: SCRAP.bundles, key: bundle }) !== null;
    return isTheGames || this.partsOf(tie, bundle).some((part) => rowBy(part, mod));
  }

  /** None for a bundle or a cost that the game has: its rows serve other upgrades too. */
  private partsOf(tie: Tie, value: string): Part[] {
    const { lookup } = this.context;
    const { table: named } = TIES.find(({ link }) => link === tie.link) as Tie;
    if (lookup.base.get({ kind: named, key: value })) return [];
    const keys = tie.item ? lookup.keys(tie.table).filter((key) => keyParts(key).includes(value)) : [value];
    const texts = tie.table === SCRAP.bundles ? TEXTS : [];
    return [
      ...keys.map((key) => ({ kind: tie.table, key, text: undefined })),
      ...texts.map((text) => ({ kind: LOC_TABLE, key: textKey(SCRAP.bundles, text, value), text })),
    ].flatMap((id) => {
      const definitions = lookup.definitionsOf(id);
      // One that a mod deletes is gone whatever the patch says.
      const isThere = definitions.length > 0 && definitions.every(({ row }) => row.raw !== null);
      const isTied = id.text || definitions[0]?.row.fields[tie.column] === value;
      return isThere && isTied ? { ...id, tie, value, definitions } : [];
    });
  }
}
