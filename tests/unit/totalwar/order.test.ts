import { expect, test } from 'vitest';
import { writeFiles } from '../../support/folders.ts';
import { listedPacks, makePack, table, workshopDir } from '../../support/totalwar.ts';
import { totalWarWorld } from './world.ts';

const packs = (...names) => Object.fromEntries(names.map((name) => [name, { 'ui/a.txt': name }]));

test.each(['wh2', 'wh3'])('%s: installed, linked and Workshop packs take their place by name', async (id) => {
  const world = await totalWarWorld(id);
  await world.add(packs('Zoo', 'main'));
  await world.link(world.folder('linked', table('factions', 'linked', 'trolls')));
  writeFiles(workshopDir(world.root, id), { '1/next.pack': makePack({}), '2/!addon.pack': makePack({}) });
  expect(await world.names()).toEqual(['!addon', 'linked', 'main', 'next', 'Zoo']);
  await world.enable('!addon');
  await world.deploy();
  expect(listedPacks(world.dir)).toEqual(['!addon.pack', 'linked.pack', 'main.pack', 'Zoo.pack']);
});

test('an order set by hand outlasts installs and updates, until it is sorted', async () => {
  const world = await totalWarWorld();
  await world.add(packs('a', 'c', 'e', 'g', 'z'));
  await world.order('z', 'c', 'e', 'g', 'a');
  await world.add({ ...packs('d', '!first'), z: { 'ui/a.txt': 'newer' } });
  expect(await world.names()).toEqual(['!first', 'z', 'c', 'd', 'e', 'g', 'a']);
  expect((await world.call('mods.sort')).moved).toEqual(['z.pack', 'a.pack']);
  expect(await world.names()).toEqual(['!first', 'a', 'c', 'd', 'e', 'g', 'z']);
  expect((await world.call('mods.sort')).moved).toEqual([]);
});

test('a new pack pushes no other past a separator, in any profile', async () => {
  const world = await totalWarWorld();
  await world.add(packs('b', 'c', 'd'));
  await world.call('separators.save', { name: 'Late', index: 2 });
  const { name } = (await world.call('profiles.list')).profiles[0];
  await world.call('profiles.create', { name: 'Other' });
  await world.call('profiles.use', { name });
  await world.add(packs('a'));
  expect((await world.call('profiles.list')).profiles.find(({ active }) => active).name).toBe(name);
  for (const profile of [name, 'Other']) {
    await world.call('profiles.use', { name: profile });
    expect(await world.names()).toEqual(['a', 'b', 'c', 'd']);
    expect((await world.call('mods.list')).separators).toMatchObject([{ name: 'Late', index: 3 }]);
  }
});

test("adopting takes the launcher's order, and leaves the packs that it does not list by name", async () => {
  const world = await totalWarWorld();
  writeFiles(workshopDir(world.root), { '1/d.pack': makePack({}), '2/a.pack': makePack({}) });
  writeFiles(world.dir, {
    'data/b.pack': makePack({ 'ui/b.txt': '' }),
    'data/c.pack': makePack({ 'ui/c.txt': '' }),
    'used_mods.txt': 'mod "d.pack";\nmod "b.pack";\n',
  });
  await world.call('mods.adopt');
  expect(await world.names()).toEqual(['a', 'd', 'c', 'b']);
});
