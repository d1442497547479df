import { join } from 'node:path';
import { expect, test } from 'vitest';
import { below, modJson, northstarWorld, SCRIPTS } from '../../support/titanfall2.ts';

/** A mod that lists each `path: text` for one VM. */
const listing = (name, scripts, RunOn = 'UI') => [
  name,
  { Scripts: Object.keys(scripts).map((Path) => ({ Path, RunOn })) },
  below(SCRIPTS, scripts),
];
const fatalIn = (findings) => findings.filter(({ rule }) => rule === 'fatal-clash');

async function accept(world, kind) {
  const { id } = (await world.conflicts()).find((conflict) => conflict.kind === kind);
  await world.call('conflicts.resolve', { conflict: id, resolution: { mode: 'accept' } });
}

test('scripts that two mods list are one error wherever problems are told, until its remedy is taken', async () => {
  const world = await northstarWorld();
  const scripts = { 'hud.nut': '', 'map.nut': '' };
  await world.add(listing('Ash', scripts), listing('Birch', scripts), listing('Cedar', scripts, 'SERVER'));
  const expected = {
    severity: 'error',
    message: 'Ash and Birch each have the listed script hud.nut and 1 more, which stops the game.',
    mod: 'Birch',
    file: 'mod.json',
    remedy: { action: 'disable', mod: 'Birch' },
  };
  expect(await world.findings()).toMatchObject([expected]);
  expect(fatalIn((await world.status()).findings)).toMatchObject([expected]);
  expect(fatalIn((await world.deploy()).findings)).toMatchObject([expected]);
  expect(world.cli('check', 'titanfall2').status).not.toBe(0);

  await accept(world, 'script');
  expect(await world.findings()).toMatchObject([expected]);
  await world.disable('Birch');
  expect(await world.findings()).toEqual([]);
});

test('an unverified one is a warning, which accepting the conflict ends', async () => {
  const world = await northstarWorld();
  const code = 'global function Draw\nvoid function Draw() {}';
  await world.add(listing('Ash', { 'ash.nut': code }), listing('Birch', { 'birch.nut': code }));
  expect(fatalIn(await world.findings())).toMatchObject([{ severity: 'warning', file: `${SCRIPTS}/birch.nut` }]);
  expect(fatalIn((await world.status()).findings)).toEqual([]);
  await accept(world, 'function');
  expect(fatalIn(await world.findings())).toEqual([]);
});

test('a clash without a winner that the game survives is only a conflict', async () => {
  const world = await northstarWorld();
  await world.add(['Ash', { Dependencies: { HAS_IT: 'One' } }], ['Birch', { Dependencies: { HAS_IT: 'Two' } }]);
  expect(await world.conflicts()).toMatchObject([{ kind: 'constant', winner: null }]);
  expect(fatalIn(await world.findings())).toEqual([]);
});

test('a download whose own mods clash fails its check', async () => {
  const world = await northstarWorld();
  for (const [name, manifest, files] of ['Ash', 'Birch'].map((name) => listing(name, { 'hud.nut': '' })))
    world.folder(`both/mods/${name}`, { 'mod.json': modJson(name, manifest), ...files });
  const { status, stdout } = world.cli('check', 'titanfall2', join(world.root, 'both'));
  expect(stdout).toContain('which stops the game');
  expect(status).not.toBe(0);
});
