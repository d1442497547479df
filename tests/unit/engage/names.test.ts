import { expect, test } from 'vitest';
import { modFolders } from '../../../main/games/engage/deploy/order.ts';
import { copiesOf, setUp } from '../../support/games/engage.ts';
import { installFolders, winnersOf } from '../../support/verdicts.ts';
import { openWorld } from '../../support/world.ts';

const FILE = 'Data/StreamingAssets/title.bin';

test('a version in a folder name keeps its say in who wins, and is no part of the id', async () => {
  const world = await openWorld('engage', setUp);
  await installFolders(world, { 'Title v2.0': { [FILE]: 'plain' }, 'Title Fix': { [FILE]: 'fixed' } });
  await world.deploy();
  expect(copiesOf(world, FILE)).toEqual(['fixed', 'plain']);
  expect(Object.values(await winnersOf(world))).toEqual(['Title Fix']);
  expect((await world.mods()).map(({ id }) => id)).toEqual(['Title Fix', 'Title']);
});

test('the second mod to want a folder sorts right after the first', () => {
  const wanted = { a: 'Title', b: 'Title', c: 'Title (old)', d: 'Title Fix', e: 'Title-1' };
  const folders = modFolders(Object.entries(wanted).map(([id, folder]) => ({ id, info: { data: { folder } } })));
  expect([...folders.values()].sort()).toEqual(Object.keys(wanted).map((id) => folders.get(id)));
});
