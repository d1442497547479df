import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { namesInOrder } from '../../../main/games/isaac/deploy/names.ts';
import { readMetadata } from '../../../main/games/isaac/manifest.ts';
import { compareBytes } from '../../../main/games/kit/names.ts';
import { folderWorld } from '../../support/folder-mods.ts';
import { readFiles, snapshot, writeFiles } from '../../support/folders.ts';
import { metadata, namesInGame, setUp, source } from '../../support/games/isaac.ts';
import { holds, survivesDamage } from '../formats/support.ts';

const named = (name, directory) => ({ 'metadata.xml': metadata(name, directory) });

async function start() {
  const world = await folderWorld('isaac', setUp);
  return { ...world, inGame: () => world.deploy().then(() => namesInGame(world)) };
}

test("keeps authors' prefixes until the user moves a mod", async () => {
  const world = await start();
  await world.add({ b: source('beta'), z: source('Zed'), s: named(' Stage', 'stage'), e: named('!!~Items', 'items') });
  const own = [' Stage', '!!~Items', 'Zed', 'beta'];
  expect(await world.names()).toEqual(own);
  expect(await world.inGame()).toEqual(own);

  await world.order('stage', 'items', 'beta');
  expect(await world.inGame()).toEqual([' Stage', '!!~Items', '001 beta', 'Zed']);
  expect(readFileSync(join(world.dir, 'mods/beta/metadata.xml'), 'utf8')).toBe(metadata('001 beta', 'beta'));
  await world.order('beta');
  expect(await world.inGame()).toEqual([' 001 beta', ' Stage', '!!~Items', 'Zed']);
  await world.order('stage', 'items', 'zed');
  expect(await world.inGame()).toEqual(own);
});

test('follows a prefix through updates and profiles, but not over a choice of the user', async () => {
  const world = await start();
  await world.add({ a: source('A'), b: source('B') });
  await world.call('profiles.create', { name: 'Other' });
  const { profiles } = await world.call('profiles.list');
  await world.add({ b: named('!B', 'b'), s: named(' S', 's') });
  expect(await world.inGame()).toEqual([' S', '!B', 'A']);
  await world.call('profiles.use', { name: profiles.find(({ active }) => !active).name });
  expect(await world.names()).toEqual([' S', '!B', 'A']);

  await world.order('a');
  await world.add({ a: named('Aa', 'a') });
  expect(await world.names()).toEqual(['Aa', ' S', '!B']);
});

test('switches with disable.it, and lives with what the game writes', async () => {
  const world = await start();
  const before = snapshot(world.dir);
  const mods = join(world.dir, 'mods');
  await world.add({
    a: source('A', { 'disable.it': '', 'README.md': '', 'lib/main.lua': '' }),
    'Bare-main': { 'main.lua': '' },
    Torn: { 'metadata.xml': '<metadata>\n<name>' },
  });
  expect(await world.inGame()).toEqual(['A', 'Bare', 'Torn']);
  expect(await world.problems()).toEqual(['Torn: warning metadata-unreadable metadata.xml:2']);
  await world.disable('a');
  expect(await world.inGame()).toEqual(['Bare', 'Torn']);
  expect(Object.keys(readFiles(join(mods, 'a'))).sort()).toEqual([
    'disable.it',
    'lib/main.lua',
    'main.lua',
    'metadata.xml',
  ]);
  await world.enable('a');
  expect(await world.surveyed()).toEqual([]);
  await world.deploy();
  writeFiles(mods, { 'Bare/metadata.xml': metadata('Bare') });
  expect((await world.status()).state).toBe('clean');
  await world.purge();
  expect(snapshot(world.dir)).toEqual(before);

  await world.deploy();
  writeFiles(mods, {
    'Bare/disable.it': '',
    'a_1/metadata.xml': metadata('A'),
    'other/metadata.xml': metadata('Other'),
  });
  expect(await world.surveyed()).toEqual(['disabled-in-game', 'second-copy']);
  writeFiles(mods, { 'a_1/disable.it': '' });
  expect(await world.surveyed()).toEqual(['disabled-in-game']);

  const userDir = world.folder('Binding of Isaac Afterbirth+ Mods', {});
  await world.call('games.add', { dir: world.dir, userDir });
  await world.deploy();
  expect(existsSync(join(userDir, 'a/main.lua'))).toBe(true);
});

test('finds names for any order, and changes none in their own', () => {
  const name = fc.string({ unit: fc.constantFrom(...' !0Aa~é'), minLength: 1, maxLength: 4 });
  const check = (names) => {
    const given = namesInOrder(names);
    expect(given.toSorted(compareBytes)).toEqual(given);
    expect(given.map((it, index) => it.endsWith(names[index]))).toEqual(names.map(() => true));
    const sorted = names.toSorted(compareBytes);
    expect(namesInOrder(sorted)).toEqual(sorted);
  };
  holds(fc.array(name), check, 500);
});

test('survives damaged metadata', () => survivesDamage(Buffer.from(metadata('A')), readMetadata));

test('a mod may be nothing but resources', async () => {
  const world = await start();
  await world.add({ repo: { 'Skin/resources-dlc3/gfx/a.png': 'a' }, Items: { 'content/items.xml': '<items/>' } });
  expect(await world.inGame()).toEqual(['Items', 'Skin']);
  expect(readFileSync(join(world.dir, 'mods/Skin/resources-dlc3/gfx/a.png'), 'utf8')).toBe('a');
  await expect(world.add({ other: { 'resources/icon.png': '' } })).rejects.toThrow('mod was found');
});

test.each(['before', 'after'])("a Workshop update %s an adopted mod's first deploy stays", async (when) => {
  const world = await start();
  const folder = join(world.dir, 'mods/w_123');
  const release = (version) => ({
    'metadata.xml': metadata('W', 'w', '<id>123</id>').replace('1.20', version),
    'main.lua': `-- ${version}`,
    'same.lua': '',
    [`only-${version}.lua`]: '',
  });
  writeFiles(folder, release('1'));
  await world.call('mods.adopt');
  if (when === 'after') await world.deploy();
  rmSync(join(folder, 'only-1.lua'));
  writeFiles(folder, release('2'));
  const updated = snapshot(folder);

  expect((await world.deploy()).changes).toEqual([]);
  expect(await world.status()).toMatchObject({ state: 'clean', findings: [{ rule: 'workshop-updated' }] });
  await world.add({ z: source('Z'), a: source('A') });
  await world.order('w');
  expect(await world.inGame()).toEqual(['001 W', 'A', 'Z']);
  expect(readMetadata(readFileSync(join(folder, 'metadata.xml'))).version).toBe('2');
  await world.disable('w');
  expect(await world.inGame()).toEqual(['A', 'Z']);
  await world.purge();
  expect(snapshot(folder)).toMatchObject(updated);
});
