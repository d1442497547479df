import { join } from 'node:path';
import { expect, test } from 'vitest';
import { table, texts, upgradesInGame } from '../../support/totalwar.ts';
import { totalWarWorld } from './world.ts';

/** One key in every table, as the usual guide has it. */
const bitz = (mod, { unit, effect, price, category }) => ({
  ...table('unit_purchasable_effects', mod, `bitz,bitz,bitz,${category},`),
  ...table('unit_purchasable_effect_sets', mod, `${unit},bitz,true`),
  ...table('effect_bundles', mod, `bitz,${price}`),
  ...table('effect_bundles_to_effects_junctions', mod, `bitz,${effect},1`, `bitz,shared,${price}`),
  ...table('resource_costs', mod, 'bitz,0'),
  ...table('resource_cost_pooled_resource_junctions', mod, `${-price},scrap_upgrades,bitz`),
  ...texts(mod, { effect_bundles_localised_title_bitz: mod, effect_bundles_localised_description_bitz: `Of ${mod}.` }),
});
const ALPHA = bitz('alpha', { unit: 'orc_boyz', effect: 'attack', price: 10, category: 'weapon' });
const BETA = {
  ...bitz('beta', { unit: 'black_orcs', effect: 'armour', price: 20, category: 'armour' }),
  ...table('faction_banned_unit_purchasable_effects', 'beta', 'savage_orcs,bitz'),
};
const script = (mod) => ({ [`script/campaign/mod/${mod}.lua`]: 'local key = "bitz"' });

async function rivals(mods = {}, game = 'wh3') {
  const world = await totalWarWorld(game);
  await world.add({ alpha: ALPHA, beta: BETA, ...mods });
  const inGame = () => world.deploy().then(() => upgradesInGame(world.dir));
  const alone = async (other) => {
    await world.disable(other);
    return inGame().finally(() => world.enable(other));
  };
  const [[alpha], [beta]] = [await alone('beta'), await alone('alpha')];
  const isMixed = async () => (await world.findings()).some(({ rule }) => rule === 'scrap-upgrade-mixed');
  return { ...world, inGame, alpha, beta, isMixed };
}

test('it is one conflict, and the chosen upgrade is as if the other mod were off', async () => {
  const world = await rivals();
  const differing = (await world.conflicts()).filter(({ identical }) => !identical);
  expect(differing).toMatchObject([{ kindLabel: 'SCRAP upgrade', duplicate: true }]);
  expect([await world.isMixed(), (await world.inGame())[0].effects.length]).toEqual([true, 3]);
  for (const mod of ['alpha', 'beta']) {
    await world.resolve(differing[0], { mode: 'use', mod });
    expect([await world.inGame(), await world.isMixed()]).toEqual([[world[mod]], false]);
  }
});

const head = async (world) => (await world.conflicts()).find(({ duplicate }) => duplicate);

test('keeping both gives each upgrade as it is alone, and can be taken back', async () => {
  const world = await rivals();
  const mixed = await world.inGame();
  const { id } = await head(world);
  expect(world.cli('resolve', 'wh3', id, '--keep-both').stdout).toContain('"bitz_beta"');
  expect((await world.open({ id })).view).toEqual({ type: 'places' });
  expect(await world.inGame()).toEqual([world.alpha, { ...world.beta, key: 'bitz_beta' }]);
  expect((await world.conflicts()).filter(({ identical, resolved }) => !identical && !resolved)).toEqual([]);
  await world.resolve({ id }, null);
  expect(await world.inGame()).toEqual(mixed);
});

test('a mod whose script names the key keeps it, and when both do, both cannot be kept', async () => {
  const world = await rivals({ beta: { ...BETA, ...script('b') } });
  await world.resolve(await head(world), { mode: 'both' });
  expect(await world.inGame()).toEqual([{ ...world.alpha, key: 'bitz_alpha' }, world.beta]);

  await world.add({ alpha: { ...ALPHA, ...script('a') } });
  await world.deploy();
  const { conflict, options, notes } = await world.open(await head(world));
  expect([conflict.resolved, options.both]).toEqual([false, false]);
  expect(notes).toContainEqual(expect.stringContaining('a patch does not edit scripts'));
  await expect(world.resolve(conflict, { mode: 'both' })).rejects.toThrow('Both cannot be kept');
});

test("a third mod's unit stays, and so do the rows of a mod that is only adjusted", async () => {
  const third = await rivals({ more: table('unit_purchasable_effect_sets', 'more', 'trolls,bitz,true') });
  await third.resolve(await head(third), { mode: 'use', mod: 'beta' });
  expect((await third.inGame())[0].units).toEqual(['black_orcs', 'trolls']);

  const world = await totalWarWorld();
  await world.add({ alpha: ALPHA, cheaper: table('unit_purchasable_effects', 'z', 'scrap_30,bitz,bitz,weapon,') });
  expect((await world.open(await head(world))).options.both).toBe(false);
  await world.resolve(await head(world), { mode: 'use', mod: 'cheaper' });
  await world.deploy();
  expect(upgradesInGame(world.dir)).toMatchObject([{ units: ['orc_boyz'], effects: ['attack 1', 'shared 10'] }]);
});

test("Warhammer II cannot delete a row, and says which of the other mod's stay", async () => {
  const world = await rivals({}, 'wh2');
  await world.resolve(await head(world), { mode: 'use', mod: 'beta' });
  const { summary, options } = await world.open(await head(world));
  expect(summary).toMatch(/still gets the unit "orc_boyz" from alpha, and the effect "attack" from alpha/);
  expect([options.both, await world.isMixed(), (await world.inGame())[0].title]).toEqual([false, true, 'beta']);
});

test("two changes to one of the game's upgrades are no duplicate", async () => {
  const world = await totalWarWorld();
  const changed = (mod, row) => table('unit_purchasable_effects', mod, row);
  await world.add({
    a: changed('a', 'scrap_30,sharp_choppas,sharp_choppas,armour,'),
    b: changed('b', 'scrap_30,sharp_choppas,sharp_choppas,weapon,needs'),
  });
  const [conflict] = await world.conflicts();
  expect(conflict.duplicate).toBe(false);
  await expect(world.resolve(conflict, { mode: 'both' })).rejects.toThrow('made up under one key');
});

test('an exported patch settles it for another player too', async () => {
  const world = await rivals();
  await world.resolve(await head(world), { mode: 'both' });
  const settled = await world.inGame();
  const { files } = await world.call('patch.export', { path: join(world.root, 'Fix.pack') });
  await world.call('conflicts.reset');
  await world.install(...files);
  expect([await world.inGame(), await world.isMixed()]).toEqual([settled, false]);
});

test('equal upgrade rows with other effects are a duplicate too, which no click merges', async () => {
  const world = await rivals({
    beta: bitz('beta', { unit: 'black_orcs', effect: 'armour', price: 20, category: 'weapon' }),
  });
  const { merged, conflicts } = await world.call('conflicts.mergeAll');
  expect([merged, conflicts.filter(({ identical }) => !identical)]).toMatchObject([[], [{ duplicate: true }]]);
  await world.resolve(await head(world), { mode: 'use', mod: 'beta' });
  expect(await world.inGame()).toEqual([world.beta]);
  await world.resolve(await head(world), { mode: 'both' });
  expect(await world.inGame()).toEqual([world.alpha, { ...world.beta, key: 'bitz_beta' }]);
});

test('three upgrades of one key are all kept, and two copies of one are no conflict', async () => {
  const world = await rivals();
  await world.add({ gamma: bitz('gamma', { unit: 'orc_boyz', effect: 'speed', price: 30, category: 'weapon' }) });
  await world.resolve(await head(world), { mode: 'both' });
  const gamma = { key: 'bitz_gamma', units: ['orc_boyz'], effects: ['shared 30', 'speed 1'], prices: [-30] };
  expect(await world.inGame()).toMatchObject([world.alpha, { ...world.beta, key: 'bitz_beta' }, gamma]);

  await world.disable('beta', 'gamma');
  await world.add({ copy: bitz('copy', { unit: 'orc_boyz', effect: 'attack', price: 10, category: 'weapon' }) });
  expect(await head(world)).toBeUndefined();
});
