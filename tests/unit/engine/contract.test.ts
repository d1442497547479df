import { appendFileSync, cpSync, existsSync, mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { makeZip } from '../../support/archives.ts';
import { games } from '../../support/built-in.ts';
import { removeDir, snapshot, writeFiles } from '../../support/folders.ts';
import { userGames } from '../../support/user-games.ts';
import { openLibrary, openWorld } from '../../support/world.ts';

/**
 * Each game has a fixture in support/games that exports:
 * - `setUp(root)`: makes an unmodded game and returns `{dir, userDir?, options?}`;
 * - `source(name)`: the files of a small, faultless mod of that name;
 * - `loaded(folders)`: the names of the mods that the game's loader would load, in its order,
 *   worked out from the files on disk without the game's own parts.
 */
describe.each([...games, ...userGames])('$id', ({ id, order, deploy }) => {
  const start = async () => {
    const fixture = await import(`../../support/games/${id}.ts`);
    const world = await openWorld(id, fixture.setUp);
    const folders = () => [world.dir, world.userDir ?? world.dir].map(snapshot);
    const deployed = async () => {
      await world.deploy();
      expect(await world.status()).toMatchObject({ state: 'clean' });
      const names = fixture.loaded(world);
      return order.wins === 'none' ? names.toSorted() : names;
    };
    return { fixture, world, folders, deployed, before: folders() };
  };

  test('is taken through install, toggle, order, deploy and purge', async () => {
    const { fixture, world, folders, deployed, before } = await start();
    const zipped = Object.entries(fixture.source('Beta')).map(([path, content]) => [`Beta/${path}`, content]);
    await world.install(world.folder('Alpha', fixture.source('Alpha')));
    await world.install(world.file('Beta.zip', makeZip(Object.fromEntries(zipped))));
    await world.link(world.folder('Gamma', fixture.source('Gamma')));
    expect(await deployed()).toEqual(['Alpha', 'Beta', 'Gamma']);
    expect((await world.call('problems.list')).findings.filter(({ severity }) => severity !== 'note')).toEqual([]);

    const [, beta, gamma] = (await world.mods()).toSorted((a, b) => a.name.localeCompare(b.name)).map((mod) => mod.id);
    await world.disable(beta);
    expect(await deployed()).toEqual(['Alpha', 'Gamma']);
    await world.enable(beta);
    if (order.wins === 'none') await expect(world.order(gamma)).rejects.toThrow('has no order to set');
    else await world.order(gamma);
    expect(await deployed()).toEqual(order.wins === 'none' ? ['Alpha', 'Beta', 'Gamma'] : ['Gamma', 'Alpha', 'Beta']);

    await world.purge();
    expect(folders()).toEqual(before);
  });

  test("keeps one mod through a site's changing file names", async () => {
    const { fixture, world, deployed } = await start();
    const zip = makeZip(fixture.source('Alpha'));
    const names = [
      'Alpha Mod-9001-1-0-1699999999',
      'Alpha_Mod_1.1_trg5df',
      'Alpha Mod 9001 1.2 2026-08-27T16-52Z a6Og0dG94',
    ];
    for (const name of names) {
      const offer = await world.call('install.open', { paths: [world.file(`${name}.zip`, zip)] });
      expect(offer.choices).toMatchObject([{ unsure: null }]);
      await world.call('install.finish', { offer: offer.id, keys: ['1'] });
    }
    expect([(await world.mods()).length, (await deployed()).length]).toEqual([1, 1]);
  });

  /** Where the game reads mods: the folder of one that we deploy, or else the folder that its archive lies in. */
  async function placeInGame({ fixture, world }) {
    await world.install(world.folder('Gamma', fixture.source('Gamma')));
    await world.deploy();
    const [{ id: mod }] = await world.mods();
    const { path } = await world.call('mods.folder', { mod });
    return { mod, path: deploy.modsDirs ? path : join(dirname(path), 'Gamma') };
  }

  /** Each puts the source somewhere, given where the game has the mod, and returns the folder to link. */
  const SOURCES = {
    "in the game's mods folder": (path, files) => writeFiles(path, files),
    'there under another name': (path, files) =>
      writeFiles(join(dirname(path), 'work', deploy.modsDirs ? '' : 'Gamma'), files),
    "behind a link in the game's mods folder"(path, files, world) {
      const folder = world.folder('work/Gamma', files);
      mkdirSync(dirname(path), { recursive: true });
      symlinkSync(folder, path, 'junction');
      return folder;
    },
    'linked by a name that leads into the game'(path, files, world) {
      symlinkSync(writeFiles(path, files), join(world.root, 'shortcut'), 'junction');
      return join(world.root, 'shortcut');
    },
  };

  /** Saves, and takes the mod through all that could write to it. */
  async function expectSourceUntouched({ fixture, world }, folder) {
    const [{ id: mod }] = (await world.link(folder)).mods;
    await world.install(world.folder('Alpha', fixture.source('Alpha')));
    await world.deploy();
    const work = Object.keys(fixture.source('Gamma')).at(-1);
    appendFileSync(join(folder, work), '\n');
    writeFiles(folder, { 'notes.md': 'a day of work' });
    const saved = snapshot(folder);
    const steps = [
      () => world.call('mods.adopt'),
      () => world.disable(mod),
      () => world.enable(mod),
      world.purge,
      () => world.call('mods.remove', { mods: [mod] }),
      world.purge,
    ];
    for (const step of steps) {
      await step();
      expect(snapshot(folder)).toEqual(saved);
      await world.deploy();
      expect([snapshot(folder), await world.status()]).toMatchObject([saved, { state: 'clean' }]);
      expect(Object.keys(snapshot(folder))).toEqual(Object.keys(saved));
    }
  }

  test.each(Object.keys(SOURCES))('a source %s is never written to, and loads once', async (where) => {
    const started = await start();
    const { fixture, world } = started;
    const { mod, path } = await placeInGame(started);
    await world.call('mods.remove', { mods: [mod] });
    await world.purge();
    const folder = SOURCES[where](path, fixture.source('Gamma'), world);
    await world.link(folder);
    const { findings } = await world.deploy();
    // The game reads a source in its mods folder as it lies, so one that needs building must be moved.
    if (id === 'invisible-inc') expect(findings).toMatchObject([{ rule: 'source-in-place', severity: 'warning' }]);
    else expect(fixture.loaded(world)).toEqual(['Gamma']);
    await expectSourceUntouched(started, folder);
  });

  test.runIf(deploy.modsDirs)('a deployed mod that its author starts working in becomes a source', async () => {
    const started = await start();
    const { path } = await placeInGame(started);
    await expectSourceUntouched(started, writeFiles(path, started.fixture.source('Gamma')));
  });

  async function withTwoMods() {
    const started = await start();
    const { fixture, world } = started;
    await world.install(...['Alpha', 'Beta'].map((name) => world.folder(name, fixture.source(name))));
    await world.deploy();
    const places = [...new Set([world.dir, world.userDir ?? world.dir])];
    const at = (suffix) => ({ dir: world.dir + suffix, userDir: world.userDir && world.userDir + suffix, force: true });
    const look = (suffix) => [world.dir, world.userDir ?? world.dir].map((folder) => snapshot(folder + suffix));
    return { ...started, places, at, look };
  }

  test('while it is away nothing is made or forgotten, and where it has moved to it is purged', async () => {
    const { world, before, places, at, look } = await withTwoMods();
    for (const folder of places) renameSync(folder, `${folder} moved`);
    for (const command of [world.deploy, world.purge]) await expect(command()).rejects.toThrow('is not there');
    expect(await world.status()).toMatchObject({ away: world.dir, changes: [], drift: [] });
    expect(places.filter(existsSync)).toEqual([]);

    await world.call('games.add', at(' moved'));
    expect(await world.status()).toMatchObject({ state: 'clean' });
    await world.purge();
    expect(look(' moved')).toEqual(before);
  });

  test('a copy of it is purged by a library that never saw it', async () => {
    const { world, before, places, at, look } = await withTwoMods();
    for (const folder of places) cpSync(folder, `${folder} copy`, { recursive: true });
    const { call } = openLibrary(join(world.root, 'new home'), id);
    await call('games.add', { ...at(' copy'), options: world.options });
    await call('deploy.purge');
    expect(look(' copy')).toEqual(before);
  });

  test('is purged by its library after its record was deleted', async () => {
    const { world, before, places, folders } = await withTwoMods();
    for (const folder of places) removeDir(join(folder, '.modwright'));
    await world.purge();
    expect(folders()).toEqual(before);
  });

  test.runIf(deploy.installed)('after its library is lost, its mods can be adopted and later purged', async () => {
    const { fixture, world, before, folders } = await withTwoMods();
    const loaded = fixture.loaded(world);
    const { call } = openLibrary(join(world.root, 'new home'), id);
    await call('games.add', { dir: world.dir, userDir: world.userDir, options: world.options });
    expect((await call('deploy.status')).findings).toContainEqual(
      expect.objectContaining({ rule: 'deployed-elsewhere' }),
    );
    await call('mods.adopt');
    await call('deploy.run');
    expect(fixture.loaded(world)).toEqual(loaded);
    await call('deploy.purge');
    expect(folders()).toEqual(before);
  });

  test('installs what it packs', async () => {
    const { fixture, world, deployed } = await start();
    const { accepts } = (await world.call('games.list')).games.find((game) => game.id === id);
    const file = join(world.root, 'out', `Alpha.${accepts[0]}`);
    await world.call('archives.pack', { folder: world.folder('Alpha', fixture.source('Alpha')), file });
    await world.install(file);
    expect(await deployed()).toEqual(['Alpha']);
  });
});
