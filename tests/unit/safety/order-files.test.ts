import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { interleave } from '../../../main/games/kit/load-after.ts';
import { makePak } from '../../support/archives.ts';
import { loadOrder, modSettings, modSource, settingsFile } from '../../support/bg3.ts';
import { games } from '../../support/built-in.ts';
import { snapshot, writeFiles } from '../../support/folders.ts';
import * as pmdo from '../../support/games/pmdo.ts';
import { below, loadedMods, modJson, northstarWorld } from '../../support/titanfall2.ts';
import { bg3World, openWorld } from '../../support/world.ts';

test('wherever both sides can keep their order and every need, they do', () => {
  const entry = fc.record({ isOurs: fc.boolean(), needs: fc.subarray([0, 1, 2, 3, 4, 5, 6]), turn: fc.boolean() });
  fc.assert(
    fc.property(fc.array(entry, { maxLength: 7 }), (list) => {
      // Needs point backwards, so the list itself is an order that works.
      const needs = (a, b) => b < a && list[a].needs.includes(b);
      const sideOf = (order, isOurs) => order.filter((at) => list[at].isOurs === isOurs);
      const [ours, others] = [true, false].map((isOurs) => sideOf([...list.keys()], isOurs));
      const woven = interleave(
        ours,
        others,
        list.map(({ turn }) => turn),
        needs,
      );
      expect([sideOf(woven, true), sideOf(woven, false)]).toEqual([ours, others]);
      expect(woven.filter((it, at) => woven.slice(at).some((later) => needs(it, later)))).toEqual([]);
    }),
    { seed: 5, numRuns: 1000 },
  );
});

/** Each has a game in which Addon, which needs Library, and Library were installed by hand. */
const ORDERED = {
  async bg3() {
    const world = await bg3World();
    const paks = { Library: [], Addon: [{ name: 'Library' }], Late: [] };
    for (const [name, needs] of Object.entries(paks))
      writeFiles(world.modsDir, { [`${name}.pak`]: makePak(modSource({ name, needs })) });
    const list = (...names) =>
      writeFiles(world.userDir, {
        'PlayerProfiles/Public/modsettings.lsx': modSettings(...names.map((name) => ({ name }))),
      });
    return { ...world, list, file: settingsFile(world.userDir), loaded: () => loadOrder(world.userDir).slice(1) };
  },
  async pmdo() {
    const world = await openWorld('pmdo', pmdo.setUp);
    const related = { Library: {}, Addon: { Library: 'DependsOn' }, Late: {} };
    for (const name in related)
      writeFiles(world.dir, below(`MODS/${name}`, pmdo.source(name, { related: related[name] })));
    const list = (...names) =>
      writeFiles(world.dir, {
        'CONFIG/ModConfig.xml': `<Config><Quest/><Mods>${names.map((name) => `<Mod>MODS/${name}</Mod>`).join('')}</Mods></Config>`,
      });
    const add = (...names) => world.install(...names.map((name) => world.folder(name, pmdo.source(name))));
    return { ...world, list, add, file: pmdo.configFile(world), loaded: () => pmdo.loaded(world) };
  },
};

describe.each(Object.keys(ORDERED))('%s: a mod that we do not manage', (game) => {
  test('stays after what it needs', async () => {
    const world = await ORDERED[game]();
    world.list('Library', 'Addon');
    await world.add('Other', 'Library');
    await world.deploy();
    expect([world.loaded(), await world.status()]).toMatchObject([['Other', 'Library', 'Addon'], { state: 'clean' }]);
  });

  test.each([
    ['empties', (world) => world.list()],
    ['deletes', (world) => rmSync(world.file)],
  ])('comes back to its place when the game %s the order, even if it was added after we came', async (_, reset) => {
    const world = await ORDERED[game]();
    world.list('Library');
    await world.add('A', 'B');
    await world.deploy();
    world.list('Library', 'A', 'Late', 'B');
    await world.deploy();
    reset(world);
    // A reset is nobody's choice.
    expect((await world.call('deploy.settle', { action: 'keep' })).disabled).toEqual([]);
    await world.deploy();
    expect(world.loaded()).toEqual(['Library', 'A', 'Late', 'B']);
    reset(world);
    await world.purge();
    expect(world.loaded()).toEqual(['Library', 'Late']);
  });

  test('stays out when the player takes it out', async () => {
    const world = await ORDERED[game]();
    world.list('Library', 'Late');
    await world.add('A');
    await world.deploy();
    world.list('Library', 'A');
    await world.deploy();
    expect(world.loaded()).toEqual(['Library', 'A']);
  });
});

test('a Northstar mod that we do not manage stays off when its switches are lost', async () => {
  const world = await northstarWorld({ 'mods/Hand/mod.json': modJson('Hand'), 'enabledmods.json': '{"Hand":false}' });
  const before = snapshot(world.dir);
  await world.add(['A']);
  await world.deploy();
  rmSync(world.inProfile('enabledmods.json'));
  await world.deploy();
  expect(loadedMods(world.dir).map(({ Name }) => Name)).toEqual(['A']);
  await world.purge();
  expect(snapshot(world.dir)).toEqual(before);
});

/** How each game's file reads once Beta is switched off. */
const withoutLine = (text) => text.replace(/^.*Beta.*\r?\n/m, '');
const SWITCH_OFF = {
  bg3: (text) => text.replace(/<node id="ModuleShortDesc">\s*<attribute id="Folder"[^>]*"Beta".*?<\/node>/s, ''),
  titanfall2: (text) => text.replace('"Beta": true', '"Beta": false'),
};

test.each(games.filter(({ id, deploy }) => deploy.orderFiles?.length > 0 || id === 'minty'))(
  '$id: a mod that the player turned off in the game can be kept off',
  async ({ id }) => {
    const fixture = await import(`../../support/games/${id}.ts`);
    const world = await openWorld(id, fixture.setUp);
    const { mods } = await world.install(...['Alpha', 'Beta'].map((name) => world.folder(name, fixture.source(name))));
    const { path } = (await world.deploy()).changes.find(({ action }) => action === 'edit');
    writeFileSync(path, (SWITCH_OFF[id] ?? withoutLine)(readFileSync(path, 'utf8')));
    const beta = mods.find(({ name }) => name === 'Beta').id;
    expect((await world.status()).drift).toMatchObject([{ kind: 'order', path, turnedOff: [beta] }]);

    expect(world.cli('keep', id).stdout).toContain('Beta is now off in the list too.');
    expect((await world.status()).drift).toEqual([]);
    await world.deploy();
    expect([fixture.loaded(world), await world.status()]).toMatchObject([['Alpha'], { state: 'clean' }]);
  },
);
