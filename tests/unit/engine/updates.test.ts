import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { plainName } from '../../../main/games/kit/names.ts';
import { makePak, makeZip } from '../../support/archives.ts';
import { modSource } from '../../support/bg3.ts';
import { readFiles } from '../../support/folders.ts';
import * as isaac from '../../support/games/isaac.ts';
import { bg3World, openWorld } from '../../support/world.ts';

/** A mod that declares nothing. Its one file is named after `content`. */
const loose = (world, name, content) =>
  world.file(`${name}.zip`, makeZip({ [`Data/Generated/Public/Shared/${content}.dds`]: content }));

async function texturesIn(world) {
  await world.deploy();
  const folder = join(world.dir, 'Data/Generated/Public/Shared');
  return existsSync(folder) ? Object.values(readFiles(folder)).map(String).sort() : [];
}

test.each([
  ['SkyUI 12604 6.11 2026-08-27T16-52Z s6Og0dG94', 'SkyUI'],
  ['Patch 8 Fix 12604 1 2026-08-27T16-52Z s6Og0dG94 (1)', 'Patch 8 Fix'],
  ['Hats 77 2 beta 2026-08-27T16-52Z s6Og0dG94', 'Hats'],
  ['SkyUI_6.11_trg5df', 'SkyUI'],
  ['SkyUI_6.11_beta_trg5df', 'SkyUI'],
  ['WEAVE_-_Equipment-EX_Extension_1.4.0_sHlUHDmPm', 'WEAVE_-_Equipment-EX_Extension'],
  ['Graphic Herbalism MWSE-46599-1-01-1556688167', 'Graphic Herbalism MWSE'],
  ['Fair Magicka Regen v2B-39350-2-0b', 'Fair Magicka Regen v2B'],
  ...[
    'Mod_1.2_hotfix',
    'Mod_1.0_NoMusic',
    'Mod_2_2048px',
    'Mod_1.0_Act1Fix',
    'Mod_1.0_x2Speed',
    'Mod_1.0_part2fix',
    'Mod-2024-01-05',
    'Ann-Duo-1.0.0',
  ].map((name) => [name, name]),
])('the download %s is of %s', (name, plain) => {
  expect(plainName(name)).toBe(plain);
});

test("one mod stays one through every form of a site's file names", async () => {
  const world = await bg3World();
  const names = [
    'Plain Cloaks-9001-0-9',
    'Plain Cloaks-9001-1-0-1699999999',
    'Plain_Cloaks_1.1_trg5df',
    'Plain Cloaks 9001 1.2 2026-08-27T16-52Z a6Og0dG94',
    'Plain Cloaks v1.3',
    'Plain Cloaks 1.4 (1)',
  ];
  for (const [index, name] of names.entries()) {
    const offer = await world.call('install.open', { paths: [loose(world, name, `v${index}`)] });
    expect(offer.choices[0].unsure).toBeNull();
    await world.call('install.finish', { offer: offer.id, keys: ['1'] });
    expect(await texturesIn(world)).toEqual([`v${index}`]);
  }
});

describe('where it is unsure', () => {
  test.each([
    ['two pages have a file of one name', 'Textures-11-1-0-1699999999', 'Textures-22-1-0-1699999999'],
    ['the tag may be a word', 'Hats_1.0_abcdef', 'Hats_1.1_ghijkl'],
    ['the number may be a factor', 'Upkeep 0.5x', 'Upkeep 1.5x'],
    ['the number may be part of the name', 'Hats v2', 'Hats v3'],
  ])('as %s, nothing is replaced unless the user says so', async (_, first, second) => {
    const world = await bg3World();
    const old = loose(world, first, 'old');
    await world.install(old);
    const paths = [loose(world, second, 'new')];
    expect((await world.install(...paths)).notices).toEqual([expect.stringContaining('was installed beside')]);
    expect(await texturesIn(world)).toEqual(['new', 'old']);
    await world.call('history.undo', { to: (await world.call('history.list')).entries.at(-1).id });

    const offer = await world.call('install.open', { paths });
    expect(offer.choices).toMatchObject([{ updates: null, unsure: { source: old } }]);
    await world.call('install.finish', { offer: offer.id, keys: ['1'], isUpdate: { 1: true } });
    expect(await texturesIn(world)).toEqual(['new']);
  });

  test("a namesake's later updates go to the mod from the same page", async () => {
    const world = await bg3World();
    for (const [page, content] of [
      [11, 'a1'],
      [22, 'b1'],
      [22, 'b2'],
      [11, 'a2'],
    ])
      await world.install(loose(world, `Textures-${page}-1-${content.at(-1)}-1699999999`, content));
    expect(await texturesIn(world)).toEqual(['a2', 'b2']);
  });

  test('a script answers with a flag', async () => {
    const world = await bg3World();
    const override = (zip) => world.file(zip, makeZip({ 'Tweak.pak': makePak({ 'Public/Shared/a.txt': zip }) }));
    await world.install(override('One.zip'), loose(world, 'Hats v2', 'old'));
    world.cli('install', 'bg3', override('Two.zip'), '--beside');
    world.cli('install', 'bg3', loose(world, 'Hats v3', 'new'), '--update');
    expect(await world.names()).toEqual(['Tweak', 'Hats v3', 'Tweak']);
  });
});

test('mods of one download never take each other for an earlier version', async () => {
  const world = await bg3World();
  const files = Object.fromEntries(
    ['1.0', '2.0'].map((it) => [`Hats ${it}/Data/Generated/Public/Shared/${it}.dds`, it]),
  );
  for (const _twice of [1, 2]) await world.install(world.file('Hats.zip', makeZip(files)));
  expect(await texturesIn(world)).toEqual(['1.0', '2.0']);
});

describe('an update of a download with several mods', () => {
  const release = (world, file, version, names, more = {}) =>
    world.file(
      file,
      makeZip({
        ...Object.fromEntries(names.map((name) => [`${name}.pak`, makePak(modSource({ name, version }))])),
        ...more,
      }),
    );

  test('takes out those that it no longer holds, and undo brings them back', async () => {
    const world = await bg3World();
    await world.install(release(world, 'Duo-77-1-0-1699999999.zip', '1', ['One', 'Two']));
    await world.deploy();
    const { notices } = await world.install(release(world, 'Duo_2.0_trg5df.zip', '2', ['One']));
    expect(notices).toContainEqual(expect.stringMatching(/^Two was removed/));
    await world.deploy();
    expect(world.deployedPaks()).toEqual(['One.pak']);
    await world.call('history.undo');
    await world.deploy();
    expect(world.deployedPaks()).toEqual(['One.pak', 'Two.pak']);
  });

  test.each([
    ['another download updates one of them', 'One hotfix.zip', {}],
    ['the file is a hotfix', 'Duo-77-1-0-1-hotfix-1699999999.zip', {}],
    ['the name shows no other version', 'Duo 1.0 (1).zip', {}],
    ['the other is there but damaged', 'Duo 2.0.zip', { 'Two.pak': 'half' }],
  ])('takes out nothing where %s', async (_, file, more) => {
    const world = await bg3World();
    await world.install(release(world, 'Duo 1.0.zip', '1', ['One', 'Two']));
    await world.install(release(world, file, '2', ['One'], more));
    expect(await world.names()).toEqual(['One', 'Two']);
  });
});

test("a page's other files take nobody's place", async () => {
  const world = await bg3World();
  const dice = (name, file) =>
    world.file(`${name}.zip`, makeZip({ [`Dice/Data/Generated/Public/Shared/${file}.dds`]: file }));
  const zipped = (file, name) => world.file(file, makeZip({ [`${name}.pak`]: makePak(modSource({ name })) }));
  await world.install(dice('Dice-700-1-0-1700000000', 'main'), zipped('Songs-800-1-0-1700000000.zip', 'Lute'));
  await world.install(
    dice('Dice Sounds-700-1-0-1700000100', 'optional'),
    zipped('Songs-800-1-1-1700000100.zip', 'Drum'),
  );
  expect([await texturesIn(world), world.deployedPaks()]).toEqual([
    ['main', 'optional'],
    ['Drum.pak', 'Lute.pak'],
  ]);
});

test('an older version replaces a newer only when it is installed by itself', async () => {
  const world = await bg3World();
  const pak = (name, version) => makePak(modSource({ name, version }));
  const older = world.file('Lib-old.pak', pak('Lib', '1'));
  const version = async () => (await world.mods())[0].version;
  await world.install(world.file('Lib.pak', pak('Lib', '2')), older);
  await world.install(world.file('User.zip', makeZip({ 'User.pak': pak('User', '1'), 'Lib.pak': pak('Lib', '1') })));
  expect([await world.names(), await version()]).toEqual([['Lib', 'User'], '2.0.0.0']);
  await world.install(older);
  expect(await version()).toBe('1.0.0.0');
});

test("two Isaac mods that kept a template's directory are both loaded", async () => {
  const world = await openWorld('isaac', isaac.setUp);
  for (const name of ['Hearts', 'Bombs']) {
    const metadata = `<metadata><name>${name}</name><directory>template</directory><version>1.0</version></metadata>`;
    await world.install(world.folder(name, { 'metadata.xml': metadata, 'main.lua': '' }));
  }
  await world.deploy();
  expect(isaac.loaded(world).sort()).toEqual(['Bombs', 'Hearts']);
});

test("beside a site's name, an ending that may be a word is taken for a tag only with another version", async () => {
  const world = await bg3World();
  const downloads = {
    'Hats-55-1-0-1700000000': 'a',
    'Hats_1.1_qwhzkd': 'b',
    'Hats_1.2_trg5df': 'c',
    'Hats_1.2_NoMusic': 'd',
  };
  for (const [name, content] of Object.entries(downloads)) await world.install(loose(world, name, content));
  expect(await texturesIn(world)).toEqual(['c', 'd']);
});
