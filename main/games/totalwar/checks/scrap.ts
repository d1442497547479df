import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Finding } from '../../contract/index.ts';
import { quoted } from '../../kit/wording.ts';
import type { Context, Place } from '../claims/facts.ts';
import { valuesInGame } from '../records/base.ts';
import type { Deleted } from '../records/deletes.ts';
import { keyParts } from '../records/fragment.ts';
import { SCRAP, textKey } from '../records/scrap.ts';
import { finding } from '../rules.ts';
import type { Loaded } from './loaded.ts';

function checkTexts({ lookup, mods }: Context, loaded: Loaded, deleted: Deleted): Finding[] {
  if (mods.some(({ facts }) => facts.unread.includes(LOC_TABLE))) return [];
  const lacking = (owner: Place & { mod: string }, what: string, table: string, key: string, fields: string[]) => {
    // A row that is not there is a dangling reference, and the game's own rows have their texts.
    if (lookup.label({ kind: table, key }) === null || lookup.base.get({ kind: table, key })) return [];
    if (deleted.of(table, key)) return [];
    const absent = fields.filter(
      (field) => lookup.label({ kind: LOC_TABLE, key: textKey(table, field, key) }) === null,
    );
    if (absent.length === 0) return [];
    const names = absent.map((field) => field.replace('localised_', '')).join(' or ');
    const fix = `Add ${quoted(absent.map((field) => textKey(table, field, key)))} to a .loc file.`;
    const isSure = lookup.base.knows(table) || lookup.base.knows(LOC_TABLE);
    const message = `${what} has no ${names} text${isSure ? '' : ', unless the game has one'}.`;
    return finding('scrap-text-missing', message, { milder: !isSure, ...owner, fix });
  };
  return [
    ...loaded(({ scrap }) => scrap.upgrades).flatMap((it) =>
      lacking(it, `The upgrade "${it.key}"`, SCRAP.bundles, it.bundle, ['localised_title', 'localised_description']),
    ),
    ...loaded(({ scrap }) => scrap.lockReasons).flatMap((it) =>
      lacking(it, `The lock "${it.key}"`, SCRAP.lockReasons, it.key, ['description']),
    ),
  ];
}

function checkPrices({ lookup }: Context, loaded: Loaded): Finding[] {
  const gains = loaded(({ scrap }) => scrap.gains);
  if (gains.length === 0) return [];
  const costs = new Set(valuesInGame(lookup.base, SCRAP.upgrades, 'cost'));
  for (const { cost } of loaded(({ scrap }) => scrap.upgrades)) costs.add(cost);
  return gains
    .filter(({ cost }) => costs.has(cost))
    .map((gain) => {
      const message = `The cost "${gain.cost}" is +${gain.amount}, so buying the upgrade pays the player.`;
      return finding('scrap-cost-positive', message, {
        ...gain,
        fix: 'Make the amount negative, unless that is meant.',
      });
    });
}

function checkStartingAmounts({ lookup, mods }: Context, loaded: Loaded): Finding[] {
  const inMods = Map.groupBy(
    mods.flatMap(({ facts }) => facts.scrap.bounds),
    ({ key }) => key,
  );
  return loaded(({ scrap }) => scrap.startingAmounts).flatMap(({ resource, amount, ...place }) => {
    const own = inMods.has(resource) ? null : lookup.base.get({ kind: SCRAP.resources, key: resource })?.row.fields;
    const bounds = own ? [{ minimum: Number(own.minimum), maximum: Number(own.maximum) }] : inMods.get(resource);
    if (!bounds?.[0] || bounds.some(({ minimum, maximum }) => minimum <= amount && amount <= maximum)) return [];
    const range = `${bounds[0].minimum} to ${bounds[0].maximum}`;
    const message = `The starting amount of "${resource}" is ${amount}, but the resource goes from ${range}.`;
    const fix = "Change initial_amount, or the resource's minimum or maximum.";
    return finding('scrap-start-amount', message, { ...place, fix });
  });
}

/** Effects are rows of their own, so the loser's stay unless the patch deletes them. */
export function checkMixed({ lookup, mods }: Context, deleted: Deleted, canDelete: boolean): Finding[] {
  const upgrades = mods.flatMap(({ id, info, facts }) =>
    facts.scrap.upgrades.map((it) => ({ ...it, mod: id, name: info.name, paths: facts.paths })),
  );
  return [...Map.groupBy(upgrades, ({ key, bundle }) => JSON.stringify([key, bundle])).values()].flatMap((rivals) => {
    const [{ key, bundle }] = rivals as [(typeof rivals)[0]];
    if (rivals.length < 2 || lookup.base.get({ kind: SCRAP.upgrades, key })) return [];
    const { mode = '' } = lookup.choiceFor({ kind: SCRAP.upgrades, key }) ?? {};
    if (canDelete && lookup.base.knows(SCRAP.upgrades) && ['use', 'both'].includes(mode)) return [];
    const rows = lookup.keys(SCRAP.effects).flatMap((row) => {
      const id = { kind: SCRAP.effects, key: row };
      const fields = keyParts(row).includes(bundle) && !deleted.of(SCRAP.effects, row) ? lookup.fields(id) : {};
      const [only, ...others] = fields.effect_bundle_key === bundle ? lookup.definers(id) : [];
      return only && others.length === 0 ? { path: pathKey(only.entry), effect: String(fields.effect_key) } : [];
    });
    const givers = rivals.flatMap((it) => {
      const effects = rows.flatMap(({ path, effect }) => (it.paths.includes(path) ? effect : []));
      return effects.length > 0 ? { ...it, said: `${quoted(effects)} from ${it.name}` } : [];
    });
    if (!givers[0] || new Set(givers.map(({ mod }) => mod)).size < 2) return [];
    const { mod, file, line } = givers[0];
    const message = `Several mods define the upgrade "${key}", and it gives all their effects: ${givers.map(({ said }) => said).join('; ')}.`;
    const fix = 'See whether its conflict lets you choose one or keep both. If not, disable one of the mods.';
    return finding('scrap-upgrade-mixed', message, { mod, file, line, fix });
  });
}

export const checkScrap = (context: Context, loaded: Loaded, deleted: Deleted): Finding[] =>
  [checkTexts, checkPrices, checkStartingAmounts].flatMap((check) => check(context, loaded, deleted));
