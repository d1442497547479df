import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { splitVersion } from '../../../main/games/kit/names.ts';
import { folderWorld } from '../../support/folder-mods.ts';
import { removeDir, snapshot } from '../../support/folders.ts';
import * as ror from '../../support/games/ror.ts';

const fixtureOf = (game) => import(`../../support/games/${game}.ts`);

test.each([
  ['Hat v1.3b (1)', 'Hat', '1.3b'],
  ['Hat - 1.2', 'Hat', '1.2'],
  ['Hat-main', 'Hat', ''],
  ['Hat-77-1-0-1699999999', 'Hat', ''],
  ['Arena 2', 'Arena 2', ''],
  ['1.2', '1.2', ''],
  ['-main', '-main', ''],
])('the download %s is %s', (name, stem, version) => {
  expect(splitVersion(name)).toEqual({ stem, version });
});

test.each([
  ['engage', { 'patches/icon/a.png': '' }],
  ['heroes5', { 'Text/a.txt': '' }],
  ['isaac', { 'main.lua': '' }],
  ['ror', ror.source('Hat')],
])('%s: a download that was unpacked under a marked name is an update', async (game, files) => {
  const world = await folderWorld(game, (await fixtureOf(game)).setUp);
  for (const name of ['Hat', 'Hat (1)', 'Hat-main', 'Hat-77-1-0-1699999999']) await world.add({ [name]: files });
  expect(await world.names()).toEqual(['Hat']);
});

test.each(['engage', 'hammerwatch', 'invisible-inc', 'ror', 'shadows'])(
  '%s: a copy that a mod replaced does not come back while the mod is off',
  async (game) => {
    const { setUp, source, loaded } = await fixtureOf(game);
    const other = await folderWorld(game, setUp);
    await other.add({ Hat: source('Hat') });
    await other.deploy();
    removeDir(join(other.dir, '.modwright'));
    const before = snapshot(other.dir);

    const world = await folderWorld(game, () => ({ dir: other.dir }));
    const newer = Object.entries(source('Hat')).map(([path, text]) => [path, `${text}\n`]);
    await world.add({ Hat: Object.fromEntries(newer) });
    await world.deploy();
    await world.disable('Hat');
    await world.deploy();
    expect(game === 'invisible-inc' ? readdirSync(join(world.dir, 'mods/Hat')) : loaded(world)).toEqual([]);
    await world.purge();
    expect(snapshot(world.dir)).toEqual(before);
  },
);

test.each([
  ['hammerwatch', 'info.xml'],
  ['invisible-inc', 'modinfo.txt'],
  ['isaac', 'metadata.xml'],
  ['ror', 'Description.json'],
  ['shadows', 'mod_desc.json'],
])('%s: a name whose code page is guessed is reported', async (game, file) => {
  const { setUp, source } = await fixtureOf(game);
  const world = await folderWorld(game, setUp);
  await world.add({ a: { [file]: Buffer.from(source('Café')[file], 'latin1') }, b: { [file]: source('Thé')[file] } });
  const problems = await world.problems();
  expect(problems.filter((it) => it.includes('code-page'))).toEqual([`Café: warning manifest-code-page ${file}:`]);
});
