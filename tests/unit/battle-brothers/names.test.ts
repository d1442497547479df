import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { makeZip } from '../../support/archives.ts';
import { script, setUp } from '../../support/games/battle-brothers.ts';
import { winnersOf } from '../../support/verdicts.ts';
import { openWorld } from '../../support/world.ts';

const SWORD = 'scripts/items/sword.nut';

/** The copy in the zip that sorts last, which holds its mod's id. */
async function expectWinner(world, id) {
  await world.deploy();
  const data = join(world.dir, 'data');
  const zips = readdirSync(data).filter((name) => name.endsWith('.zip'));
  const copies = zips.sort().flatMap((name) => unzipSync(readFileSync(join(data, name)))[SWORD] ?? []);
  expect(strFromU8(copies.at(-1))).toBe(`// ${id}`);
  expect(await winnersOf(world)).toEqual({ [`file ${SWORD}`]: id });
}

test.each([
  ['mod_smith-2.0.zip', 'mod_smith-fix-2.0.zip', 'mod_smith-fix'],
  ['mod_smith-31-2-0-1700000000.zip', 'mod_smith-fix.zip', 'mod_smith-fix'],
  ['mod_smith-fix.zip', 'mod_smith_v2.0.zip', 'mod_smith'],
])('%s still loses to %s once deployed, and ids have no version', async (loser, winner, id) => {
  const world = await openWorld('battle-brothers', setUp);
  const zip = (name, text) => world.file(name, makeZip({ [SWORD]: `// ${text}` }));
  await world.install(zip(loser, 'hidden'), zip(winner, id));
  expect((await world.mods()).map((mod) => mod.id).sort()).toEqual(['mod_smith', 'mod_smith-fix']);
  await expectWinner(world, id);
});

test('zips of one name pass no third one, and the winner among them is shown', async () => {
  const world = await openWorld('battle-brothers', setUp);
  const add = (name, file, more = {}) =>
    world.install(world.file(`${name}/${file}`, makeZip({ ...script(name), [SWORD]: `// mod_${name}`, ...more })));
  await add('two', 'mod_smith.zip');
  await add('one', 'mod_smith.zip');
  await add('third', 'mod_smith-fix.zip');
  await expectWinner(world, 'mod_two');

  await add('one', 'mod_smith.zip', { 'scripts/!mods_preload/more.nut': '' });
  await world.disable('mod_two');
  await expectWinner(world, 'mod_one');

  // The same id from another script, under another name, is another mod.
  const fork = { 'scripts/!mods_preload/zz.nut': '::Hooks.register("mod_one", "1.0.0", "Fork");' };
  await world.install(world.file('fork/mod_smith.zip', makeZip({ ...fork, [SWORD]: '// mod_one~2' })));
  await expectWinner(world, 'mod_one~2');
});
