import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MOD_LIST } from '../../../main/games/totalwar/deploy/mod-list.ts';
import { makePak } from '../../support/archives.ts';
import { loadOrder, modSettings, modSource, settingsFile } from '../../support/bg3.ts';
import { games } from '../../support/built-in.ts';
import { removeDir, snapshot, writeFiles } from '../../support/folders.ts';
import * as isaac from '../../support/games/isaac.ts';
import * as titanfall2 from '../../support/games/titanfall2.ts';
import * as totalWar from '../../support/totalwar.ts';
import { bg3World, openWorld } from '../../support/world.ts';

const states = async (world) => (await world.mods()).map(({ name, enabled }) => `${name} ${enabled ? 'on' : 'off'}`);
const unmanaged = async (world) => (await world.call('mods.unmanaged')).found;
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, it]) => [`${folder}/${path}`, it]));

test.each(games.filter((game) => game.deploy.installed))(
  '$id: what was installed by hand is adopted, managed and given back',
  async ({ id, order }) => {
    const fixture = await import(`../../support/games/${id}.ts`);
    const other = await openWorld(id, fixture.setUp);
    await other.install(...['Gamma', 'Alpha', 'Beta'].map((name) => other.folder(name, fixture.source(name))));
    await other.deploy();
    const { dir, userDir, options } = other;
    for (const folder of [dir, userDir ?? dir]) removeDir(join(folder, '.modwright'));
    // Total War's launcher keeps the same lines under another name.
    if (existsSync(join(dir, MOD_LIST))) copyFileSync(join(dir, MOD_LIST), join(dir, 'used_mods.txt'));
    const world = await openWorld(id, () => ({ dir, userDir, options }));
    const folders = () => [dir, userDir ?? dir].map(snapshot);
    const loaded = () => (order.wins === 'none' ? fixture.loaded(world).toSorted() : fixture.loaded(world));
    const [before, wasLoaded] = [folders(), loaded()];
    expect(await unmanaged(world)).toHaveLength((await unmanaged(other)).length + 3);

    expect((await world.call('mods.adopt')).notices).toEqual([]);
    expect(folders()).toEqual(before);
    expect(await unmanaged(world)).toEqual([]);
    expect((await world.status()).findings.filter(({ severity }) => severity !== 'note')).toEqual([]);
    await world.deploy();
    expect(loaded()).toEqual(wasLoaded);

    const idOf = async (name) => (await world.mods()).find((mod) => mod.name.includes(name)).id;
    await world.disable(await idOf('Alpha'));
    await world.call('mods.remove', { mods: [await idOf('Beta')] });
    await world.deploy();
    expect(loaded()).toEqual(['Gamma']);
    expect(await world.status()).toMatchObject({ state: 'clean' });

    await world.call('store.clean');
    await world.purge();
    expect(folders()).toEqual(before);
  },
);

describe("Baldur's Gate 3", () => {
  const stats = { 'Public/Shared/Stats/Generated/Data/Armor.txt': 'new entry "X"\ntype "Armor"' };
  const clash = (name) => ({ name, files: { 'Public/Game/GUI/shared.txt': name } });
  const byHand = (world, mod) => writeFiles(world.modsDir, { [`${mod.name}.pak`]: makePak(modSource(mod)) });
  async function modded() {
    const world = await bg3World();
    for (const mod of [clash('A'), clash('B'), { name: 'Off' }, { name: 'Override', files: stats }]) byHand(world, mod);
    writeFiles(world.userDir, { 'PlayerProfiles/Public/modsettings.lsx': modSettings({ name: 'B' }, { name: 'A' }) });
    return { ...world, before: snapshot(world.userDir) };
  }

  test('has the order, state and conflicts at once, and a broken pak stays as it is', async () => {
    const world = await modded();
    writeFiles(world.modsDir, { 'Broken.pak': 'LSPK' });
    const looks = () => statSync(join(world.modsDir, 'A.pak'), { bigint: true }).ctimeNs;
    const before = looks();

    const { notices } = world.cli.json('adopt', 'bg3');
    expect(notices).toEqual([expect.stringContaining('Broken.pak')]);
    expect(await states(world)).toEqual(['B on', 'A on', 'Off off', 'Override on']);
    expect(await world.conflicts()).toHaveLength(1);
    await world.deploy();
    expect(looks()).toBe(before);
    expect(world.deployedPaks()).toEqual(['A.pak', 'B.pak', 'Broken.pak', 'Override.pak']);
  });

  test('a mod that is removed before any deploy leaves the load order, and a purge brings it back', async () => {
    const world = await modded();
    await world.call('mods.adopt');
    await world.call('mods.remove', { mods: ['A', 'B', 'Off', 'Override'] });
    await world.deploy();
    expect([world.deployedPaks(), loadOrder(world.userDir)]).toEqual([[], ['GustavX']]);
    await world.purge();
    expect(snapshot(world.userDir)).toEqual(world.before);
  });

  test('undoing the adoption gives the mods back instead of taking them away', async () => {
    const world = await modded();
    await world.call('mods.adopt');
    await world.call('history.undo');
    await world.deploy();
    expect(snapshot(world.userDir)).toEqual(world.before);
    expect(await unmanaged(world)).toHaveLength(4);
  });

  test('one added by hand between ours takes its place there, and outlives a purge', async () => {
    const world = await bg3World();
    await world.add('First', 'Last');
    await world.deploy();
    byHand(world, { name: 'Hand' });
    writeFileSync(settingsFile(world.userDir), modSettings({ name: 'First' }, { name: 'Hand' }, { name: 'Last' }));
    await world.call('mods.adopt');
    expect(await world.names()).toEqual(['First', 'Hand', 'Last']);
    await world.disable('Hand');
    await world.deploy();
    await world.purge();
    expect([world.deployedPaks(), loadOrder(world.userDir)]).toEqual([['Hand.pak'], ['GustavX', 'Hand']]);
  });

  test('a pak that is updated by hand is adopted again, as an update', async () => {
    const world = await modded();
    await world.call('mods.adopt');
    byHand(world, { name: 'A', version: '2.0.0.0', files: stats });
    const updated = readFileSync(join(world.modsDir, 'A.pak'));
    await world.call('mods.adopt');
    await world.deploy();
    expect(await world.names()).toEqual(['B', 'A', 'Off', 'Override']);
    expect(readFileSync(join(world.modsDir, 'A.pak'))).toEqual(updated);
  });

  test.each([
    ['before any deploy', () => undefined],
    ['after a deploy', (world) => world.deploy()],
    ['while it is set aside', (world) => world.disable('A').then(world.deploy)],
  ])('an update by the game %s is adopted, and a purge leaves it', async (_, earlier) => {
    const world = await modded();
    await world.call('mods.adopt');
    await earlier(world);
    // The same size, and listed again as the game's manager would.
    byHand(world, { ...clash('A'), version: '2.0.0.0' });
    writeFileSync(
      settingsFile(world.userDir),
      modSettings({ name: 'B' }, { name: 'A', version: '2.0.0.0' }, { name: 'Override' }),
    );
    const updated = snapshot(world.modsDir)['A.pak'];
    expect(await unmanaged(world)).toMatchObject([{ path: join(world.modsDir, 'A.pak') }]);

    expect((await world.call('mods.adopt')).mods).toMatchObject([{ name: 'A', version: '2.0.0.0', enabled: true }]);
    expect((await world.status()).drift).toEqual([]);
    await world.disable('A');
    await world.deploy();
    expect(world.deployedPaks()).not.toContain('A.pak');
    await world.purge();
    expect(snapshot(world.modsDir)['A.pak']).toBe(updated);
  });

  test('a change before the first deploy is drift, and can be kept or reverted', async () => {
    const world = await modded();
    await world.call('mods.adopt');
    const [a, b] = ['A.pak', 'B.pak'].map((name) => join(world.modsDir, name));
    for (const name of ['A', 'B']) byHand(world, { name, version: '2.0.0.0' });
    const changed = snapshot(world.modsDir);
    expect((await world.status()).drift.map(({ path }) => path).sort()).toEqual([a, b]);

    await world.call('deploy.settle', { action: 'keep', paths: [a] });
    expect((await world.call('deploy.settle', { action: 'revert', paths: [b] })).kept).toHaveLength(1);
    await world.deploy();
    expect(snapshot(world.modsDir)).toMatchObject({ 'A.pak': changed['A.pak'], 'B.pak': world.before['Mods/B.pak'] });
  });

  test('a deploy over a changed file keeps that version, and a purge brings it back', async () => {
    const world = await modded();
    await world.call('mods.adopt');
    await world.deploy();
    byHand(world, { name: 'A', version: '2.0.0.0' });
    const updated = readFileSync(join(world.modsDir, 'A.pak'));
    expect((await world.deploy()).kept.map(({ keptAt }) => readFileSync(keptAt))).toEqual([updated]);
    await world.purge();
    expect(readFileSync(join(world.modsDir, 'A.pak'))).toEqual(updated);
  });

  test('of two copies of a mod the newer is adopted', async () => {
    const world = await modded();
    writeFiles(world.modsDir, { 'A_new.pak': makePak(modSource({ name: 'A', version: '3.0.0.0' })) });
    const { mods, notices } = await world.call('mods.adopt');
    expect(mods.find(({ name }) => name === 'A').version).toBe('3.0.0.0');
    expect(notices).toEqual([expect.stringContaining('A.pak aside')]);
  });

  test('a copy that stays in the game while its mod is off is reported', async () => {
    const world = await modded();
    await world.add({ name: 'A', version: '2.0.0.0' });
    await world.disable('A');
    const { findings } = await world.deploy();
    expect(findings).toMatchObject([{ rule: 'second-copy', file: join(world.modsDir, 'A.pak') }]);
  });

  test("another mod's pak of the same name stays, adopted or not", async () => {
    const world = await modded();
    await world.install(world.pak({ name: 'Z' }, 'A.pak'));
    for (const step of [() => undefined, () => world.call('mods.adopt')]) {
      await step();
      await world.deploy();
      expect(snapshot(world.modsDir)['A.pak']).toBe(world.before['Mods/A.pak']);
      expect(world.deployedPaks().filter((name) => /^A-\w+\.pak$/.test(name))).toHaveLength(1);
      expect(await world.status()).toMatchObject({ state: 'clean' });
    }
  });

  test('a damaged load order is named, and not taken to mean that every mod is off', async () => {
    const world = await modded();
    const file = settingsFile(world.userDir);
    writeFileSync(file, readFileSync(file, 'utf8').replace('</save>', ''));
    await expect(world.call('mods.adopt')).rejects.toThrow(/modsettings\.lsx.*mend the file/);
    expect(await world.mods()).toEqual([]);
  });
});

test('a mod that the game has switched off is off, and can be switched on', async () => {
  const world = await openWorld('isaac', isaac.setUp);
  writeFiles(world.dir, under('mods/off_123', isaac.source('Off', { 'disable.it': '' })));
  await world.call('mods.adopt');
  expect(await states(world)).toEqual(['Off off']);
  await world.enable('Off');
  await world.deploy();
  expect(isaac.loaded(world)).toEqual(['Off']);
});

test("a folder that is a link to an author's source is not adopted", async () => {
  const world = await openWorld('titanfall2', titanfall2.setUp);
  const source = world.folder('source', titanfall2.source('Mine'));
  writeFiles(world.dir, under('R2Northstar/mods/Plain', titanfall2.source('Plain')));
  symlinkSync(source, join(world.dir, 'R2Northstar/mods/Mine'), 'junction');
  expect((await world.call('mods.adopt')).notices).toEqual([expect.stringContaining('it is a link')]);
  await world.disable('Plain');
  await world.deploy();
  expect(existsSync(join(source, 'mod.json'))).toBe(true);
  expect(existsSync(join(world.dir, 'R2Northstar/mods/Plain'))).toBe(false);
});

test("Workshop packs and those in data take the launcher's order and state, once", async () => {
  const world = await openWorld('wh3', totalWar.makeGame);
  const pack = totalWar.makePack({});
  writeFiles(totalWar.workshopDir(world.root), { '1/a.pack': pack, '2/b.pack': pack, '3/c.pack': pack });
  writeFiles(world.dir, {
    'data/hand.pack': pack,
    'used_mods.txt': 'mod "c.pack";\r\nmod "Hand.pack";\r\nmod "a.pack";',
  });
  await world.call('mods.adopt');
  await world.deploy();
  expect(totalWar.listedPacks(world.dir)).toEqual(['c.pack', 'hand.pack', 'a.pack']);
  await world.disable('a');
  expect(await unmanaged(world)).toEqual([]);
});

test.each(games.filter((game) => game.deploy.stayingIn))(
  '$id: a mod stays in the folder that saves know it by',
  async ({ id }) => {
    const fixture = await import(`../../support/games/${id}.ts`);
    const other = await openWorld(id, fixture.setUp);
    await other.install(other.folder('Alpha', fixture.source('Alpha')));
    await other.deploy();
    for (const folder of [other.dir, other.userDir ?? other.dir]) removeDir(join(folder, '.modwright'));
    const world = await openWorld(id, () => ({ dir: other.dir, userDir: other.userDir }));
    const [{ path }] = await unmanaged(world);
    // Invisible, Inc. loads nothing from a folder with a dot in its name.
    const name = id === 'invisible-inc' ? 'my_own-1' : 'my_own-1.2';
    const home = join(dirname(path), name);
    renameSync(path, home);
    const before = snapshot(home);
    await world.call('mods.adopt');
    await world.enable((await world.mods())[0].id);
    await world.deploy();
    expect([readdirSync(dirname(path)), snapshot(home)]).toEqual([[name], before]);
  },
);
