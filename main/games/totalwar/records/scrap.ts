import { shortName } from './fragment.ts';

/** The tables that make up a unit upgrade, such as the Greenskins buy with scrap. */
export const SCRAP = {
  upgrades: 'unit_purchasable_effects_tables',
  units: 'unit_purchasable_effect_sets_tables',
  categories: 'unit_purchasable_effects_categories_tables',
  prerequisites: 'unit_purchasable_prerequisite_sets_to_effects_junctions_tables',
  bans: 'faction_banned_unit_purchasable_effects_tables',
  lockReasons: 'unit_purchasable_effect_lock_reasons_tables',
  bundles: 'effect_bundles_tables',
  effects: 'effect_bundles_to_effects_junctions_tables',
  costs: 'resource_costs_tables',
  prices: 'resource_cost_pooled_resource_junctions_tables',
  factors: 'pooled_resource_factor_junctions_tables',
  resources: 'pooled_resources_tables',
  startingAmounts: 'campaign_group_pooled_resources_tables',
} as const;

/** The columns of an upgrade by which the rows of other tables belong to it. */
export const UPGRADE_COLUMNS = { key: 'key', bundle: 'effect_bundle', cost: 'cost', category: 'category' };

/** For each table, the column that leads to an upgrade, and what it is to that upgrade. A role's own table comes first. */
export const LINKS = new Map<string, [column: string, role: keyof typeof UPGRADE_COLUMNS]>([
  [SCRAP.upgrades, ['key', 'key']],
  [SCRAP.units, ['purchasable_effect', 'key']],
  [SCRAP.bans, ['unit_purchasable_effect', 'key']],
  [SCRAP.bundles, ['key', 'bundle']],
  [SCRAP.effects, ['effect_bundle_key', 'bundle']],
  [SCRAP.costs, ['id', 'cost']],
  [SCRAP.prices, ['resource_cost', 'cost']],
  [SCRAP.categories, ['key', 'category']],
]);

export const isScrapTable = (table: string): boolean => Object.values<string>(SCRAP).includes(table);

export const textKey = (table: string, field: string, key: string): string => `${shortName(table)}_${field}_${key}`;
