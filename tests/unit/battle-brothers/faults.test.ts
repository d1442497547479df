import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { isSameMod } from '../../../main/games/battle-brothers/manifest/info.ts';
import { makeZip } from '../../support/archives.ts';
import { folderWorld } from '../../support/folder-mods.ts';
import { writeFiles } from '../../support/folders.ts';
import { script, setUp } from '../../support/games/battle-brothers.ts';

const PRELOAD = 'scripts/!mods_preload';
const HOOKS = { [`${PRELOAD}/!!redirect.nut`]: '::mods_registerMod("mod_hooks", 21.1, "Hooks");' };
const MSU = { [`${PRELOAD}/a_msu.nut`]: '::Hooks.register("mod_msu", "1.0.0", "MSU");' };

const shortly = async (world) => (await world.problems()).map((it) => it.replace(`${PRELOAD}/`, ''));

test('a bundled library names no mod, and installing it takes none away', async () => {
  const world = await folderWorld('battle-brothers', setUp);
  const zips = {
    big: { ...HOOKS, ...MSU, ...script('Big') },
    plain: { ...HOOKS, 'scripts/items/axe.nut': 'axe <- 1;' },
    user: { ...script('Base'), ...script('User', 'mod.require("mod_base");') },
    renamed: { ...HOOKS, ...MSU },
    mod_hooks: { ...HOOKS, 'scripts/states/other.nut': '' },
  };
  for (const [name, files] of Object.entries(zips)) await world.install(world.file(`${name}.zip`, makeZip(files)));
  expect((await world.names()).sort()).toEqual(['Big', 'Hooks', 'MSU', 'User', 'plain']);

  await world.disable('mod_hooks');
  writeFileSync(join(world.dir, 'data/by_hand.zip'), makeZip(HOOKS));
  expect(await world.surveyed()).toEqual([]);
});

test('a finished zip is installed whatever was left beside it', async () => {
  const world = await folderWorld('battle-brothers', setUp);
  const done = (name) => ({ [`mod_${name}.zip`]: makeZip({ ...script(name), 'gfx/a.png': name }) });
  await world.install(
    world.file('one.zip', makeZip({ ...done('one'), 'gfx/preview.png': '' })),
    world.file('two.zip', makeZip({ ...done('two'), ...script('two') })),
  );
  await world.deploy();
  expect(readdirSync(join(world.dir, 'data'))).toEqual([
    'data_001.dat',
    'mod_modern_hooks.zip',
    'mod_one.zip',
    'mod_two.zip',
  ]);
  expect(await world.clashes()).toEqual(['file gfx/a.png > two']);
});

test('what stops a script is reported, and what only may be absent is not', async () => {
  const world = await folderWorld('battle-brothers', setUp);
  const latin = (text) => Buffer.from(text, 'latin1');
  const twice = makeZip({ 'gfx/a.png': '1', 'gfx/b.png': '2' }).toString('latin1').replaceAll('b.png', 'a.png');
  await world.install(world.file('mod_twice.zip', latin(twice)));
  await world.add({
    good: {
      ...script(
        'good',
        `::Good <- { Price = 1 }; ::include("good/a"); ::include("scripts/items/item"); ::include("bad/helpers");
        if (::Hooks.hasMod("mod_x")) ::include("x/patch");
        mod.queue(function() { if ("MSU" in getroottable()) ::MSU.log(::Good.Price); });`,
      ),
      'good/a.nut': latin('// caf\xe9'),
    },
    bad: {
      ...script(
        'bad',
        `::Tidy <- { Price = 1 }; ::include("bad/helpres");
        ::logInfo(::Tidy.Prise);
        ::Hooks.hasMdo("x");
        mod.hok("scripts/a", function(q) {});
        mod.queue(function() { ::MSU.log(1); });
        ::Hooks.register("mod_b", "v1.0", "B");
        ::Hooks.register("mod_c", "1.0.0");`,
      ),
      'bad/helpers.nut': latin('\nname <- "caf\xe9";'),
    },
    lost: { 'scripts/mods_preload/a.nut': '::Hooks.register("mod_lost", "1.0.0", "Lost");' },
  });
  expect(await shortly(world)).toEqual([
    'bad: error include-missing mod_bad.nut:2',
    'bad: error registration-invalid mod_bad.nut:7',
    'bad: error registration-invalid mod_bad.nut:8',
    'bad: warning encoding-guessed bad/helpers.nut:2',
    'bad: warning loader-missing mod_bad.nut:6',
    'bad: warning name-misspelt mod_bad.nut:3',
    'bad: warning name-misspelt mod_bad.nut:4',
    'bad: warning name-misspelt mod_bad.nut:5',
    'lost: warning preload-misplaced scripts/mods_preload/a.nut:1',
    'mod_twice: warning path-twice gfx/a.png:',
  ]);
});

test('a name in an unknown code page is warned of when the mod is installed', async () => {
  const world = await folderWorld('battle-brothers', setUp);
  const files = { [`${PRELOAD}/a.nut`]: Buffer.from('::Hooks.register("mod_a", "1.0.0", "Caf\xe9");', 'latin1') };
  for (const path of [world.folder('a', files), world.file('mod_a.zip', makeZip(files))])
    expect((await world.install(path)).notices.join()).toContain('UTF-8');
  expect(await shortly(world)).toEqual(['Café: warning encoding-guessed a.nut:1']);
});

test('a version in quotes needs more than the old hook library', async () => {
  const world = await folderWorld('battle-brothers', (root) => ({
    dir: writeFiles(join(root, 'game'), { 'data/data_001.dat': '', 'data/mod_hooks.zip': makeZip(HOOKS) }),
  }));
  await world.add({ old: { [`${PRELOAD}/old.nut`]: '::mods_registerMod("mod_old", "1.0.0", "Old");' } });
  expect(await shortly(world)).toEqual(['Old: error version-not-number old.nut:1']);
  await world.add({ modern: script('modern_hooks') });
  expect(await shortly(world)).toEqual([]);
});

test('a mod that an earlier release stored under the id of its library is not replaced by that library', () => {
  const stored = (...ids) => ({
    id: 'mod_hooks',
    name: 'Hooks',
    data: { registrations: ids.map((id) => ({ id, file: id })) },
  });
  expect([stored('mod_hooks', 'mod_big'), stored('mod_hooks')].map((it) => isSameMod(it, stored('mod_hooks')))).toEqual(
    [false, true],
  );
});

test('a link in a zip that is itself the mod is told of', async () => {
  const world = await folderWorld('battle-brothers', setUp);
  const link = [Buffer.from('a.nut'), { os: 3, attrs: 0o120777 << 16 }];
  const zip = Buffer.from(zipSync({ 'scripts/items/a.nut': Buffer.from('a <- 1;'), 'scripts/items/b.nut': link }));
  const { notices } = await world.install(world.file('mod_link.zip', zip));
  expect(notices).toEqual([expect.stringContaining('links: scripts/items/b.nut')]);
});
