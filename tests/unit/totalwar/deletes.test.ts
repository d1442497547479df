import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { deleteNames } from '../../../main/games/totalwar/records/deletes.ts';
import { deployedRows, makeGame, table, upgrade } from '../../support/totalwar.ts';
import { totalWarWorld } from './world.ts';

const deletes = (fragment, ...rows) => table('twad_key_deletes', fragment, ...rows);
const units = (fragment, ...rows) => table('main_units', fragment, ...rows);
const sets = (fragment, ...rows) => table('unit_purchasable_effect_sets', fragment, ...rows);

test('a delete beats a change and a new row in any order, and nothing is offered against it', async () => {
  const world = await totalWarWorld();
  await world.add({
    changer: units('!!!first', 'black_orcs,9,275,2.8', 'troll,1,1,1'),
    remover: deletes('zzz', 'black_orcs,main_units', 'troll,main_units'),
  });
  for (const first of ['changer', 'remover']) {
    await world.order(first);
    const won = { winner: 'remover.pack', certain: true, state: 'open' };
    expect(await world.conflicts()).toMatchObject([
      { key: 'black_orcs', ...won },
      { key: 'troll', ...won },
    ]);
  }
  const conflict = await world.conflictOn('black_orcs');
  expect(await world.open(conflict)).toMatchObject({
    summary: "As things stand, remover wins and you lose changer's changes to recruitment_cost.",
    notes: [expect.stringContaining('unless a mod deletes it')],
    options: { merge: false, both: false, use: [], reorder: [] },
  });
  expect(await world.open(await world.conflictOn('troll'))).toMatchObject({
    summary: expect.stringContaining("you lose changer's version"),
    notes: [expect.stringContaining('unless a mod deletes it')],
  });
  await expect(world.resolve(conflict, { mode: 'use', mod: 'changer' })).rejects.toThrow('No patch can settle');
  expect(await world.call('conflicts.mergeAll')).toMatchObject({ merged: [], partly: [] });
  expect(await world.findings()).toEqual([]);
});

test('two mods that delete one row agree', async () => {
  const world = await totalWarWorld();
  await world.add({ a: deletes('a', 'black_orcs,main_units'), b: deletes('b', 'black_orcs,main_units') });
  expect(await world.conflicts()).toMatchObject([{ kind: 'twad_key_deletes_tables', identical: true }]);
});

test('several key columns are joined in ca_order', async () => {
  const world = await totalWarWorld('wh3', (root) => {
    const game = makeGame(root);
    const schema = readFileSync(game.options.schema, 'utf8')
      .replaceAll('(name: "unit",', '(name: "unit", ca_order: 1,')
      .replace('(name: "purchasable_effect",', '(name: "purchasable_effect", ca_order: 0,');
    writeFileSync(game.options.schema, schema);
    return game;
  });
  const joined = (...keys) => deletes(keys[0], ...keys.map((key) => `${key},unit_purchasable_effect_sets`));
  await world.add({
    changer: sets('a', 'orc_boyz,sharp_choppas,false', 'black_orcs,sharp_choppas,true'),
    backwards: joined('orc_boyzsharp_choppas', 'black_orcssharp_choppas'),
  });
  expect([await world.conflicts(), await world.findings()]).toEqual([[], []]);

  await world.add({ remover: joined('sharp_choppasorc_boyz', 'sharp_choppasblack_orcs') });
  expect(await world.conflicts()).toMatchObject([{ key: 'orc_boyz | sharp_choppas', winner: 'remover.pack' }]);
  expect((await world.open((await world.conflicts())[0])).options).toEqual({
    merge: false,
    both: false,
    use: [],
    reorder: [],
  });
  expect(await world.findings()).toMatchObject([
    { rule: 'row-deleted', mod: 'remover.pack', message: expect.stringContaining('"black_orcs | sharp_choppas"') },
  ]);
});

test("a unit's ability is named in the binary's order, as published mods do", () => {
  const fields = [
    { name: 'ability', caOrder: 1 },
    { name: 'land_unit', caOrder: 0 },
  ];
  const schema = { definitionsOf: () => [{ fields, keys: [0, 1] }] };
  expect(deleteNames(schema, 'land_units_to_unit_abilites_junctions_tables')('rage | wyvern')).toEqual(['ragewyvern']);
  expect(deleteNames(schema, 'other_tables')('rage | wyvern')).toEqual(['wyvernrage']);
});

test('deletes in a hidden file count only once it is merged', async () => {
  const world = await totalWarWorld();
  await world.add({
    above: deletes('shared', 'goblin_archers,main_units'),
    below: deletes('shared', 'black_orcs,main_units'),
    changer: { ...units('c', 'black_orcs,9,9,9'), ...sets('c', 'black_orcs,sharp_choppas,true') },
  });
  expect(await world.conflictOn('black_orcs')).toBeUndefined();
  expect(await world.verdicts()).toEqual([]);
  await world.call('conflicts.mergeAll');
  expect(await world.conflictOn('black_orcs')).toMatchObject({ winner: 'below.pack' });
  expect(await world.verdicts()).toEqual(['changer: warning reference-deleted']);
});

test('a row that was settled before it was deleted leaves the patch', async () => {
  const world = await totalWarWorld();
  await world.add({ a: units('a', 'black_orcs,1,275,2.8'), b: units('b', 'black_orcs,1100,2,2.8') });
  await world.resolve(await world.conflictOn('black_orcs'), { mode: 'use', mod: 'b' });
  await world.add({ remover: deletes('d', 'black_orcs,main_units') });
  expect(await world.conflictOn('black_orcs')).toMatchObject({ winner: 'remover.pack', stale: true });
  await world.deploy();
  expect(deployedRows(world.dir, 'main_units')).toHaveLength(2);
});

test("references to a deleted row are reported, the game's too, unless their own rows go with it", async () => {
  const world = await totalWarWorld();
  await world.add({ addon: upgrade({ name: 'plate' }), remover: deletes('d', 'orc_boyz,main_units') });
  expect(await world.findings()).toMatchObject([
    { rule: 'reference-deleted', mod: 'addon.pack' },
    {
      rule: 'reference-deleted',
      mod: 'remover.pack',
      message: expect.stringContaining("the game's own rows in unit_"),
    },
  ]);
  const links = ['orc_boyzsharp_choppas', 'orc_boyzplate'].map((key) => `${key},unit_purchasable_effect_sets`);
  await world.add({ tidy: deletes('t', ...links) });
  expect(await world.verdicts()).toEqual(['tidy: warning row-deleted']);
  const [{ sections }] = (await world.call('mods.cards', { mod: 'addon' })).cards;
  expect(sections.map(({ label }) => label)).not.toContain('Units');
});

test("one of the game's rows that a mod points elsewhere no longer refers to the deleted row", async () => {
  const world = await totalWarWorld();
  await world.add({ remover: deletes('d', 'weapon,unit_purchasable_effects_categories') });
  expect(await world.verdicts()).toEqual(['remover: warning reference-deleted']);
  await world.add({ mends: table('unit_purchasable_effects', 'm', 'scrap_30,sharp_choppas,sharp_choppas,armour,') });
  expect(await world.verdicts()).toEqual([]);
});
