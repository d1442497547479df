import type { Card } from '../../../shared/card.ts';
import { LOC_TABLE } from '../../formats/twdb/loc.ts';
import type { CardParts } from '../contract/index.ts';
import type { Context, Facts, ScrapFacts } from './claims/facts.ts';
import type { PackData } from './manifest.ts';
import { Deleted } from './records/deletes.ts';
import { keyParts } from './records/fragment.ts';
import type { Texts } from './records/rows.ts';
import { LINKS, SCRAP, textKey } from './records/scrap.ts';
import type { Schema } from './setup/schema.ts';

const MOST_LINES = 30;

type Upgrade = Pick<ScrapFacts['upgrades'][number], 'key' | 'bundle' | 'cost' | 'category' | 'prerequisites'>;

/** The tables as the game and the enabled mods make them together, before any patch. */
class Upgrades {
  private readonly context: Context;
  private readonly deleted: Deleted;
  private readonly keysByPart = new Map<string, Map<string, string[]>>();

  constructor(schema: Schema, context: Context) {
    this.context = context;
    this.deleted = new Deleted(schema, context);
  }

  find(key: string): Upgrade | null {
    const { effect_bundle: bundle, cost = '', category = '', pre_requisite_set = '' } = this.row(SCRAP.upgrades, key);
    return bundle === undefined ? null : { key, bundle, cost, category, prerequisites: pre_requisite_set };
  }

  /** The keys of the upgrades that have this value in a column. */
  having(column: 'bundle' | 'cost' | 'category', value: string): string[] {
    return this.keysOf(SCRAP.upgrades).filter((key) => this.find(key)?.[column] === value);
  }

  row(kind: string, key: string): Partial<Texts> {
    return this.deleted.of(kind, key) ? {} : (this.context.lookup.fields({ kind, key }) as Texts);
  }

  card({ key, bundle, cost, category, prerequisites }: Upgrade): Card {
    const units = this.keysWith(SCRAP.units, key);
    const unitLine = (row: Partial<Texts>): string => `${row.unit}${row.is_exclusive === 'true' ? ' (exclusive)' : ''}`;
    const gold = Number(this.row(SCRAP.costs, cost).treasury_cost ?? 0);
    const sections: [label: string, lines: string[], total?: number][] = [
      ['Description', [this.text(SCRAP.bundles, 'localised_description', bundle) ?? ''].filter(Boolean)],
      ['Units', units.slice(0, MOST_LINES).map((id) => unitLine(this.row(SCRAP.units, id))), units.length],
      ['Cost', [...this.prices(cost), ...(gold ? [priceText(gold, 'gold')] : [])]],
      ['Effects', this.rowsWith(SCRAP.effects, 'effect_bundle_key', bundle).map((row) => this.effectText(row))],
      ['Locks', this.locks(key, prerequisites)],
    ];
    return {
      title: this.text(SCRAP.bundles, 'localised_title', bundle) || key,
      subtitle: [key, category].filter(Boolean).join(' · '),
      image: null,
      sections: sections.flatMap(([label, lines, total = lines.length]) => {
        const rest = total > MOST_LINES ? [`and ${total - MOST_LINES} more`] : [];
        return total > 0 ? { label, lines: [...lines.slice(0, MOST_LINES), ...rest] } : [];
      }),
    };
  }

  private prices(cost: string): string[] {
    return this.rowsWith(SCRAP.prices, 'resource_cost', cost).map(({ amount, pooled_resource_factor: factor = '' }) => {
      const resource = this.row(SCRAP.factors, factor).resource ?? factor;
      return priceText(Number(amount), this.text(SCRAP.resources, 'display_name', resource) || resource);
    });
  }

  /** The game's texts have a place for the value, and markup. */
  private effectText({ effect_key: effect = '', value = '' }: Partial<Texts>): string {
    const signed = Number(value) > 0 ? `+${value}` : value;
    const text = this.text('effects', 'description', effect)?.replace(/\[\[[^[\]]*\]\]/g, '');
    return text ? text.replaceAll('%+n', signed).replaceAll('%n', value) : `${effect} ${signed}`;
  }

  private locks(key: string, prerequisites: string): string[] {
    const scripted = this.context.mods.flatMap(({ facts }) => facts.locks.filter(({ upgrade }) => upgrade === key));
    return [
      ...this.rowsWith(SCRAP.prerequisites, 'prerequisite_set', prerequisites).map(
        (row) => `Needs ${row.unit_purchasable_effect}`,
      ),
      ...new Set(
        scripted.map(({ reason }) => `By script: ${this.text(SCRAP.lockReasons, 'description', reason) || reason}`),
      ),
      ...this.rowsWith(SCRAP.bans, 'unit_purchasable_effect', key).map(({ faction }) => `Not for ${faction}`),
    ];
  }

  private text(table: string, field: string, key: string): string | undefined {
    return this.row(LOC_TABLE, textKey(table, field, key)).text;
  }

  private keysOf(table: string): string[] {
    const { lookup, mods } = this.context;
    const isReplaced = mods.some(({ facts }) => facts.paths.includes(`db/${table}/data__`));
    const keys = new Set([...lookup.keys(table), ...(isReplaced ? [] : lookup.base.all(table).map(({ key }) => key))]);
    return [...keys].filter((key) => !this.deleted.of(table, key));
  }

  /** Junctions are keyed by what they join, so their rows are found without opening a mod. */
  private keysWith(table: string, part: string): string[] {
    let index = this.keysByPart.get(table);
    if (!index) {
      index = new Map();
      this.keysByPart.set(table, index);
      for (const key of this.keysOf(table)) {
        for (const each of new Set(keyParts(key))) index.get(each)?.push(key) ?? index.set(each, [key]);
      }
    }
    return index.get(part) ?? [];
  }

  private rowsWith(table: string, column: string, value: string): Partial<Texts>[] {
    const keys = value === '' ? [] : this.keysWith(table, value);
    return keys.map((key) => this.row(table, key)).filter((row) => row[column] === value);
  }
}

const priceText = (amount: number, resource: string): string =>
  amount > 0 ? `Gives ${amount} ${resource}` : `${Math.abs(amount)} ${resource}`;

export const cards = (schema: Schema): CardParts<PackData, Facts> => ({
  label: 'Upgrades',
  /** Its own upgrades as it defines them, then those of others that it gives to units. */
  ofMod({ facts }, context) {
    const upgrades = new Upgrades(schema, context);
    const own = new Map<string, Upgrade | null>(facts.scrap.upgrades.toReversed().map((it) => [it.key, it]));
    const given = facts.references
      .filter(({ table, target }) => table === SCRAP.units && target.table === SCRAP.upgrades)
      .flatMap(({ values }) => values);
    return [...new Set([...facts.scrap.upgrades.map(({ key }) => key), ...given])].flatMap((key) => {
      const upgrade = own.get(key) ?? upgrades.find(key);
      return upgrade ? upgrades.card(upgrade) : [];
    });
  },
  ofRecord({ kind, key }, context) {
    const [column, role] = LINKS.get(kind) ?? [];
    if (!column || !role) return null;
    const upgrades = new Upgrades(schema, context);
    const value = upgrades.row(kind, key)[column];
    if (value === undefined) return null;
    const [only, ...others] = role === 'key' ? [value] : upgrades.having(role, value);
    const upgrade = only !== undefined && others.length === 0 ? upgrades.find(only) : null;
    return upgrade && upgrades.card(upgrade);
  },
});
