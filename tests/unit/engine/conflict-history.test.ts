import { rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Database, libraryFile } from '../../../main/store/database.ts';
import * as brothers from '../../support/games/battle-brothers.ts';
import { setUp } from '../../support/games/isaac.ts';
import { installFolders } from '../../support/verdicts.ts';
import { openWorld } from '../../support/world.ts';

const NAMES = ['ash', 'birch', 'cedar'];

/** A path that was once contested stays so, and would hide a miss: so each history, and each pair in it, has its own. */
function story(world, tag) {
  const write = (folder, name, edition) => {
    const pairs = NAMES.filter((other) => other !== name).map((other) => [name, other].sort().join('-'));
    rmSync(join(world.root, tag, folder, 'resources'), { recursive: true, force: true });
    return world.folder(join(tag, folder), {
      'metadata.xml': `<metadata><name>${name}</name><directory>${tag}${name}</directory><version>${edition}</version></metadata>`,
      ...Object.fromEntries(pairs.map((pair) => [`resources/gfx/${tag}/${pair}.png`, `${name} ${edition}`])),
    });
  };
  return {
    link: (name, edition) => world.link(write('work', name, edition)),
    install: (name, edition) => world.install(write(`${name}${edition}`, name, edition)),
    remove: (name) => world.call('mods.remove', { mods: [`${tag}${name}`] }),
    undo: () => world.call('history.undo'),
    mods: async () => (await world.mods()).filter(({ id }) => id.startsWith(tag)),
    conflicts: async () =>
      (await world.conflicts())
        .filter(({ key }) => key.includes(`/${tag}/`))
        .map(({ id, key, mods, state }) => ({ id, key, state, mods: mods.toSorted() })),
  };
}

/** A step may be refused, as when there is nothing to remove. */
const orRefused = (step) =>
  step.catch((error) => {
    if (!error.data || error.data.stack) throw error;
  });

test('after any history of links, updates, removals and undos, the conflicts are those of a fresh home', async () => {
  const [used, fresh] = [await openWorld('isaac', setUp), await openWorld('isaac', setUp)];
  const step = fc
    .tuple(
      fc.constantFrom('link', 'link', 'link', 'install', 'install', 'remove', 'undo', 'undo', 'conflicts'),
      fc.constantFrom(...NAMES),
      fc.nat(1),
    )
    .map((parts) => parts.join(' '));
  const histories = [
    ['link ash 0', 'link birch 0', 'install ash 0'],
    ['install ash 0', 'link ash 0', 'link birch 0', 'conflicts', 'undo', 'link birch 0', 'install ash 0'],
    ...fc.sample(fc.array(step, { minLength: 4, maxLength: 9 }), { seed: 7, numRuns: 14 }),
  ];
  for (const [index, steps] of histories.entries()) {
    const [lived, plain] = [story(used, `h${index}x`), story(fresh, `h${index}x`)];
    for (const [action, name, edition] of steps.map((text) => text.split(' ')))
      await orRefused(lived[action](name, edition));
    for (const { name, version } of await lived.mods()) await plain.install(name, version);
    const expected = await plain.conflicts();
    if (index === 0) expect(expected).toHaveLength(1);
    expect(await lived.conflicts(), steps.join(', ')).toEqual(expected);
  }
}, 120_000);

test('a library whose packages were never compared finds its conflicts without indexing again', async () => {
  const world = await openWorld('isaac', setUp);
  const old = story(world, 'old');
  await old.install('ash', 0);
  await old.install('birch', 0);
  using db = new Database(libraryFile(world.home));
  db.run('DELETE FROM contested');
  db.run(`UPDATE packages SET index_version = replace(index_version, ' compared', ''), facts = '"kept"'`);
  expect(await old.conflicts()).toHaveLength(1);
  expect(db.all('SELECT DISTINCT facts FROM packages')).toEqual([{ facts: '"kept"' }]);
});

test('a package that comes back under another id is named by it', async () => {
  const world = await openWorld('battle-brothers', brothers.setUp);
  const fork = {
    'scripts/!mods_preload/fork.nut': '::Hooks.register("mod_ash", "1.0.0", "Fork");',
    'gfx/a.png': 'fork',
  };
  await installFolders(world, { ash: brothers.script('ash'), other: { 'gfx/a.png': 'other' } });
  await installFolders(world, { fork });
  const rivals = async () => (await world.conflicts())[0].mods.toSorted();
  expect(await rivals()).toEqual(['mod_ash~2', 'other']);
  const [before] = (await world.call('history.list')).entries;
  await world.call('mods.remove', { mods: ['mod_ash', 'mod_ash~2'] });
  await installFolders(world, { fork });
  expect(await rivals()).toEqual(['mod_ash', 'other']);
  await world.call('history.undo', { to: before.id });
  expect(await rivals()).toEqual(['mod_ash~2', 'other']);
});
