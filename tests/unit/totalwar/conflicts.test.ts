import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEngine } from '../../../main/engine/engine.ts';
import { writeFiles } from '../../support/folders.ts';
import {
  compiled,
  deployedRows,
  listedPacks,
  makePack,
  rawPack,
  readPack,
  scrapRivals,
  table,
  texts,
  upgrade,
} from '../../support/totalwar.ts';
import { tempDir } from '../../support/world.ts';
import { totalWarWorld } from './world.ts';

const units = (fragment, ...rows) => table('main_units', fragment, ...rows);

test('two mods with one SCRAP key: the fragment name decides, and the patch holds the chosen row', async () => {
  const world = await totalWarWorld();
  await world.install(...Object.entries(scrapRivals()).map(([name, bytes]) => world.file(name, bytes)));
  await world.order('Spiked_Plating');
  const [conflict, ...others] = await world.conflicts();
  expect(others).toEqual([]);
  expect(conflict).toMatchObject({ kindLabel: 'SCRAP upgrade', key: 'scrap_plating', certain: true });
  expect(conflict.winner).toBe('heavy_plating.pack');
  expect(await world.findings()).toEqual([]);

  const { options, about, view } = await world.open(conflict);
  expect(options).toMatchObject({ merge: true, reorder: [] });
  expect(view.fields.filter((field) => field.disagreement).map(({ name }) => name)).toEqual(['cost', 'effect_bundle']);
  expect(about.title).toBe('Heavy Plating');

  await world.resolve(conflict, { mode: 'use', mod: 'Spiked_Plating' });
  await world.deploy();
  expect(listedPacks(world.dir)[0]).toBe('Modwright_Patch.pack');
  expect(deployedRows(world.dir, 'unit_purchasable_effects')[0]).toMatchObject({
    key: 'scrap_plating',
    cost: 'spiked',
  });
});

test("rows and texts merge three-way against the game's, and the patch outranks any name", async () => {
  const world = await totalWarWorld();
  const pair = (fragment, exclusive) => table('unit_purchasable_effect_sets', fragment, `orc_boyz,x,${exclusive}`);
  await world.add({
    dear: { ...units('zzz', 'black_orcs,2000,275,2.123456'), ...pair('b', true), ...texts('b', { constructor: 'B' }) },
    thrifty: { ...units(`${'!'.repeat(20)}a`, 'black_orcs,1100,100,2.8'), ...texts('a', { constructor: 'A' }) },
    same: { ...pair('c', true), ...table('unit_purchasable_effect_sets', 'd', 'black_orcs,x,false') },
    upper: units('Zebra', 'orc_boyz,1,1,1'),
    lower: units('apple', 'orc_boyz,2,2,2'),
  });
  expect(
    (await world.conflicts()).map(({ key, winner, identical, certain }) => [key, winner, identical, certain]),
  ).toEqual([
    ['black_orcs', 'thrifty.pack', false, true],
    ['orc_boyz', 'lower.pack', false, false],
    ['orc_boyz | x', 'dear.pack', true, true],
    ['constructor', 'thrifty.pack', false, true],
  ]);

  await world.call('conflicts.mergeAll');
  await world.resolve(await world.conflictOn('constructor'), { mode: 'use', mod: 'dear' });
  await world.deploy();
  const speed = Math.fround(2.123456);
  expect(deployedRows(world.dir, 'main_units')[0]).toEqual({
    unit: 'black_orcs',
    recruitment_cost: 2000,
    upkeep_cost: 100,
    speed,
  });
  expect(deployedRows(world.dir, 'Loc')[0]).toEqual({ key: 'constructor', text: 'B', tooltip: true });
});

test('a shared path goes to the earlier mod, takes its rows with it, and a merge brings them back', async () => {
  const world = await totalWarWorld();
  const twin = table('factions', 'twin', 'twin');
  const game = ['greenskins', 'savage_orcs'];
  await world.add({
    first: { ...units('shared', '__proto__,1,1,1'), ...twin, ...texts('t', { a: 'A' }), 'notes.rpfm_reserved': 'a' },
    second: { ...units('SHARED', 'b,2,2,2'), ...twin, ...texts('t', { b: '' }), 'notes.rpfm_reserved': 'b' },
    third: units('third', 'b,3,3,3'),
    adds: table('factions', 'data__', ...game, 'trolls'),
    removes: table('factions', 'data__', 'greenskins'),
  });
  const open = async () => (await world.conflicts()).filter(({ state }) => state === 'open').map(({ key }) => key);
  expect(await open()).toEqual(['db/factions_tables/data__', 'db/main_units_tables/shared', 'text/db/t.loc']);
  expect(await world.conflictOn('db/factions_tables/twin')).toMatchObject({ identical: true });
  const shared = await world.conflictOn('db/main_units_tables/shared');
  expect(shared).toMatchObject({ kind: 'file', winner: 'first.pack' });
  expect(await world.open(shared)).toMatchObject({
    view: { base: 'absent' },
    options: { reorder: [{ mod: 'second.pack' }] },
  });
  await world.order('second');
  expect(await open()).toContain('b');
  await world.order('first');

  const { conflicts } = await world.call('conflicts.mergeAll');
  expect(conflicts.find(({ id }) => id === shared.id).reason).toContain('"b", which another file defines too');
  const whole = conflicts.find(({ key }) => key.endsWith('data__'));
  expect(whole.reason).toContain('older game');
  for (const conflict of [shared, whole]) await world.resolve(conflict, { mode: 'merge', picks: {} });
  await world.deploy();
  const patch = readPack(join(world.dir, 'data', 'Modwright_Patch.pack'));
  expect(patch['db/main_units_tables/shared'].map(({ unit }) => unit).sort()).toEqual(['__proto__', 'b']);
  expect(patch['text/db/t.loc'].map(({ key }) => key).sort()).toEqual(['a', 'b']);
  expect(patch['db/factions_tables/data__']).toEqual([{ key: 'greenskins' }, { key: 'trolls' }]);

  const restored = await world.conflictOn('b');
  expect(restored).toMatchObject({ mods: ['second.pack', 'third.pack'], winner: 'second.pack', state: 'open' });
  await world.resolve(restored, { mode: 'use', mod: 'third' });
  await world.deploy();
  expect(deployedRows(world.dir, 'main_units')[0]).toMatchObject({ unit: 'b', upkeep_cost: 3 });
});

test("scripts' names ignore letter case, and who adds a building first is a guess", async () => {
  const world = await totalWarWorld();
  const add = (delay) => `aiut_add_building("pit", { delay = ${delay} })`;
  await world.add({
    waits: { 'script/campaign/mod/a.lua': `cm:add_first_tick_callback(function() ${add(1)} end)` },
    direct: { 'script/campaign/main_warhammer/mod/b.lua': add(2), 'script/_lib/mod/A.lua': '' },
  });
  expect(await world.conflicts()).toMatchObject([
    { kind: 'script-name', key: 'a.lua', winner: 'direct.pack' },
    { kind: 'undercity-building', key: 'pit', certain: false },
  ]);
});

test('large textures are compared by content', async () => {
  const world = await totalWarWorld();
  const texture = (last) => Buffer.alloc(17 * 1024 * 1024).fill(last, 17 * 1024 * 1024 - 1);
  await world.add({ a: { 'ui/a.dds': texture(1) }, b: { 'ui/a.dds': texture(1) }, c: { 'ui/a.dds': texture(2) } });
  expect(await world.conflicts()).toMatchObject([{ identical: false }]);
  await world.disable('c');
  expect(await world.conflicts()).toMatchObject([{ identical: true }]);
});

test('a file can be chosen, but not against a movie pack, nor merged with an unreadable copy', async () => {
  const world = await totalWarWorld();
  await world.add({
    one: { 'ui/a.txt': '1', 'ui/b.txt': '1', ...units('x', 'a,1,1,1') },
    two: { 'ui/a.txt': '2', 'db/main_units_tables/x': 'junk' },
    film: makePack({ 'ui/b.txt': '3' }, { type: 4 }),
  });
  const movie = await world.open(await world.conflictOn('ui/b.txt'));
  expect(movie).toMatchObject({ conflict: { winner: 'film.pack' }, options: { use: [], reorder: [] } });
  const unread = await world.open(await world.conflictOn('db/main_units_tables/x'));
  expect(unread.options.merge).toBe(false);
  expect(unread.summary).toContain('rows that cannot be read');

  await world.resolve(await world.conflictOn('ui/a.txt'), { mode: 'use', mod: 'two' });
  await world.deploy();
  expect(readPack(join(world.dir, 'data', 'Modwright_Patch.pack'))).toEqual({ 'ui/a.txt': Buffer.from('2') });
});

test('an upgrade is one card', async () => {
  const world = await totalWarWorld();
  await world.add({
    plating: {
      ...upgrade({ name: 'plate', title: 'Plate', armour: 12 }),
      ...table('unit_purchasable_effects', 'plate', 'plate,plate,plate,armour,needs'),
      ...table('unit_purchasable_prerequisite_sets_to_effects_junctions', 'plate', 'needs,sharp_choppas'),
      ...table('faction_banned_unit_purchasable_effects', 'plate', 'savage_orcs,plate'),
      'script/campaign/mod/p.lua': 'cm:faction_set_unit_purchasable_effect_lock_state(f, "plate", "tech", true)',
    },
    addOn: table('unit_purchasable_effect_sets', 'more', 'black_orcs,plate,false', 'black_orcs,sharp_choppas,true'),
  });
  const cardsOf = async (mod) => (await world.call('mods.cards', { mod })).cards;
  const [{ title, sections }] = await cardsOf('plating');
  expect([title, Object.fromEntries(sections.map(({ label, lines }) => [label, lines]))]).toEqual([
    'Plate',
    {
      Description: ['About Plate.'],
      Units: ['black_orcs', 'orc_boyz (exclusive)'],
      Cost: ['50 Scrap'],
      Effects: ['Armour: +12'],
      Locks: ['Needs sharp_choppas', 'By script: tech', 'Not for savage_orcs'],
    },
  ]);
  expect((await cardsOf('addOn')).map((card) => card.title)).toEqual(['Plate', 'Sharp Choppas']);
});

test('the demo has a pair that shares an upgrade, and no other fault', async () => {
  const root = tempDir();
  const engine = openEngine(join(root, 'home'));
  try {
    await engine.api['demo.create']({ dir: join(root, 'demo'), merge: true });
    const { conflicts } = await engine.api['conflicts.list']({ game: 'wh3' });
    expect(conflicts.map(({ key, state }) => [key, state])).toEqual([
      ['black_orcs', 'resolved'],
      ['scrap_plating', 'open'],
    ]);
    expect(await engine.api['problems.list']({ game: 'wh3' })).toEqual({ findings: [], baseData: true });
  } finally {
    await engine.close();
  }
});

test('a choice is set aside when a mod comes that no patch can beat', async () => {
  const world = await totalWarWorld();
  await world.add({ one: { 'ui/a.txt': '1' }, two: { 'ui/a.txt': '2' } });
  await world.resolve(await world.conflictOn('ui/a.txt'), { mode: 'use', mod: 'two' });
  await world.add({ film: makePack({ 'ui/a.txt': '3' }, { type: 4 }) });
  const { conflict, summary } = await world.open(await world.conflictOn('ui/a.txt'));
  expect([conflict.state, summary]).toEqual(['open', expect.stringContaining('film wins')]);
});

test("one table in an older layout dates a pack, and its rows' values are not merged with a click", async () => {
  const world = await totalWarWorld();
  const [[path, bytes]] = Object.entries(compiled(table('effect_bundles', 'old', 'own,1')));
  const newer = Buffer.from(bytes);
  const at = newer.indexOf(Buffer.from('fcfdfeff', 'hex')) + 4;
  newer.writeInt32LE(newer.readInt32LE(at) + 1, at);
  const game = { ...compiled(units('data__', 'orc,1,1,1')), 'db/effect_bundles_tables/data__': newer };
  writeFiles(world.dir, { 'data/db.pack': rawPack(game, { type: 1 }) });
  await world.add({ a: units('a', 'orc,2,1,1'), b: units('b', 'orc,1,2,1') });
  const plan = () => world.call('conflicts.mergeAll', { dryRun: true });
  expect((await plan()).merged).toHaveLength(1);
  await world.add({ b: rawPack({ ...compiled(units('b', 'orc,1,2,1')), [path]: bytes }) });
  expect(await plan()).toMatchObject({ merged: [], conflicts: [{ reason: expect.stringContaining('older game') }] });
});
