import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../support/folders.ts';
import { makePack, workshopDir } from '../../support/totalwar.ts';
import { totalWarWorld } from './world.ts';

async function subscribed(id = 'wh3') {
  const world = await totalWarWorld(id);
  writeFiles(workshopDir(world.root, id), { '1/banners.pack': makePack({ 'ui/a.txt': 'new' }) });
  await world.mods();
  return world;
}

test.each(['wh2', 'wh3'])('%s: a copy in data that hides an enabled Workshop pack is reported', async (id) => {
  const world = await subscribed(id);
  writeFiles(world.dir, { 'data/Banners.pack': makePack({ 'ui/a.txt': 'old' }) });
  const file = join(world.dir, 'data', 'Banners.pack');
  expect(await world.findings()).toEqual([]);

  await world.enable('banners');
  const hidden = { rule: 'workshop-pack-hidden', severity: 'warning', mod: 'banners.pack', file };
  const words = { message: expect.stringContaining('loads that copy'), fix: expect.stringContaining('Move the copy') };
  expect(await world.findings()).toMatchObject([{ ...hidden, ...words }]);
  expect((await world.deploy()).findings).toMatchObject([hidden]);

  rmSync(file);
  expect(await world.findings()).toEqual([]);
  expect((await world.deploy()).findings).toEqual([]);
});

test('a copy of our own hides the Workshop pack only while it is enabled', async () => {
  const world = await subscribed();
  await world.enable('banners');
  await world.add({ banners: { 'ui/b.txt': 'mine' } });
  await world.deploy();
  expect(await world.findings()).toMatchObject([
    { rule: 'pack-name-twice', message: expect.stringContaining("not the Workshop's") },
  ]);
  await world.disable('banners.pack~2');
  expect(await world.findings()).toEqual([]);
  expect((await world.deploy()).findings).toEqual([]);
});

test('a pack that was just subscribed to counts in the very first command', async () => {
  const [friend, world] = [await subscribed(), await totalWarWorld('wh3')];
  const file = join(friend.root, 'list.json');
  await friend.enable('banners');
  await friend.call('profiles.export', { file });
  writeFiles(workshopDir(world.root, 'wh3'), { '1/banners.pack': makePack({ 'ui/a.txt': 'new' }) });
  expect((await world.call('profiles.import', { file })).missing).toEqual([]);
  expect(await world.mods()).toMatchObject([{ id: 'banners.pack', enabled: true }]);
});
