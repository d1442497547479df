import { memoised } from '../../../platform/memoised.ts';
import type { Context, Deletion } from '../claims/facts.ts';
import type { Edition } from '../setup/index.ts';
import type { Schema } from '../setup/schema.ts';
import { keyParts } from './fragment.ts';

/** Its rows name rows of other tables, which the game drops whoever defines them. */
export const KEY_DELETES = 'twad_key_deletes_tables';

export const canDelete = (edition: Edition, schema: Schema): boolean =>
  edition.hasKeyDeletes && schema.definitionsOf(KEY_DELETES).length > 0;

/** Published mods join these keys in the binary's order, although the schema's `ca_order` is another. */
const IN_BINARY_ORDER = new Set(['land_units_to_unit_abilites_junctions_tables']);

/** Returns what a delete may call a row: its key columns in `ca_order`, joined with nothing. Versions can differ. */
export function deleteNames(schema: Schema, table: string): (key: string) => string[] {
  const all = schema.definitionsOf(table).map(({ fields, keys }) => {
    const placeOf = (part: number): number =>
      IN_BINARY_ORDER.has(table) ? 0 : (fields[keys[part] as number]?.caOrder ?? 0);
    return [...keys.keys()].sort((a, b) => placeOf(a) - placeOf(b) || (keys[a] as number) - (keys[b] as number));
  });
  const orders = [...new Map(all.map((order) => [order.join(), order])).values()];
  return (key) => {
    const parts = keyParts(key);
    if (parts.length === 1) return [key];
    return orders.flatMap((order) => (order.length === parts.length ? order.map((at) => parts[at]).join('') : []));
  };
}

export type ModDeletion = Deletion & { mod: string };

/** The deletes that reach the game: none from a file that another pack's copy hides, unless the file is merged. */
export class Deleted {
  readonly byTable = new Map<string, Map<string, ModDeletion>>();
  private readonly namesIn: (table: string) => (key: string) => string[];

  constructor(schema: Schema, { mods, lookup }: Pick<Context, 'mods' | 'lookup'>) {
    this.namesIn = memoised((table: string) => deleteNames(schema, table));
    const all = mods.flatMap(({ id, facts }) => facts.deletions.map((it) => ({ ...it, mod: id })));
    const inEffect = new Set(all.length > 0 ? lookup.keys(KEY_DELETES) : []);
    for (const deletion of all.filter(({ ownKey }) => inEffect.has(ownKey))) {
      const byKey = this.byTable.get(deletion.table) ?? new Map<string, ModDeletion>();
      this.byTable.set(deletion.table, byKey);
      if (!byKey.has(deletion.key)) byKey.set(deletion.key, deletion);
    }
  }

  /** What deletes the row with this key, if anything does. */
  of(table: string, key: string): ModDeletion | undefined {
    const byKey = this.byTable.get(table);
    if (!byKey) return undefined;
    return this.namesIn(table)(key).flatMap((name) => byKey.get(name) ?? [])[0];
  }
}
