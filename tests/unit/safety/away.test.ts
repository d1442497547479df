import { existsSync, mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { snapshot, writeFiles } from '../../support/folders.ts';
import * as isaac from '../../support/games/isaac.ts';
import * as totalWar from '../../support/totalwar.ts';
import { bg3World, openWorld } from '../../support/world.ts';

test.each([false, true])('a user folder that is away is not made anew (deployed before: %s)', async (wasDeployed) => {
  const world = await bg3World();
  await world.add('A');
  if (wasDeployed) await world.deploy();
  renameSync(world.userDir, `${world.userDir} away`);
  await expect(world.deploy()).rejects.toThrow(`${world.userDir}: Baldur's Gate 3 is not there`);
  await expect(world.call('games.add', world)).rejects.toThrow('no longer there');
  expect(existsSync(world.userDir)).toBe(false);

  await world.call('games.add', { ...world, force: true });
  await world.deploy();
  expect(world.deployedPaks()).toEqual(['A.pak']);
});

test("another drive that has taken the game's letter is left alone", async () => {
  const world = await bg3World();
  await world.install(world.folder('Skin', { 'Generated/a.dds': 'mod' }));
  renameSync(world.dir, `${world.dir} away`);
  const holiday = snapshot(writeFiles(world.dir, { 'photo.jpg': 'beach' }));
  await expect(world.deploy()).rejects.toThrow('is not there');
  expect(snapshot(world.dir)).toEqual(holiday);
});

test('a mods folder that is a link to a drive that is away is not forgotten', async () => {
  const world = await bg3World();
  const drive = join(world.root, 'drive');
  mkdirSync(drive);
  symlinkSync(drive, world.modsDir, 'junction');
  await world.add('A');
  await world.deploy();
  renameSync(drive, `${drive} away`);
  await expect(world.purge()).rejects.toThrow('this link leads to a place that is not there');
  renameSync(`${drive} away`, drive);
  await world.purge();
  expect([snapshot(drive), existsSync(world.modsDir)]).toEqual([{}, true]);
});

test('Workshop mods keep their state while their drive is away, and when it is moved', async () => {
  const world = await openWorld('wh3', (root) => totalWar.makeGame(join(root, 'drive')));
  const [drive, moved] = ['drive', 'moved'].map((name) => join(world.root, name));
  writeFiles(totalWar.workshopDir(drive), { '1/a.pack': totalWar.makePack({}) });
  await world.enable('a');
  renameSync(drive, moved);
  expect(await world.mods()).toMatchObject([{ name: 'a', enabled: true }]);
  const dir = world.dir.replace(drive, moved);
  await world.call('games.add', { dir });
  await world.deploy();
  expect(totalWar.listedPacks(dir)).toEqual(['a.pack']);
});

test('the record never lies in a folder that the game takes mods from', async () => {
  const world = await openWorld('isaac', (root) => ({
    ...isaac.setUp(root),
    userDir: writeFiles(join(root, 'Binding of Isaac Afterbirth+ Mods'), {}),
  }));
  await world.install(world.folder('A', isaac.source('A')));
  await world.deploy();
  expect([world.userDir, world.dir].map((dir) => existsSync(join(dir, '.modwright')))).toEqual([false, true]);
  await world.purge();
  expect([snapshot(world.userDir), existsSync(join(world.dir, '.modwright'))]).toEqual([{}, false]);
});
