import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWorld } from '../../support/folder-mods.ts';
import { assembly, manifest, setUp } from '../../support/games/shadows.ts';

const CODE = { 'Core.cs': 'class Core : ModKernel { public override void onTurnEnd(Map map) { } }' };
const PROJECT = { ...CODE, 'Own.csproj': '<Project />' };

test('a library does not stand in for the code of a mod, and data is read as the game reads it', async () => {
  const world = await folderWorld('shadows', setUp);
  await world.add({
    A: { ...manifest('A'), ...PROJECT, '0Harmony.dll': '', 'Tool.dll': assembly(['mscorlib']) },
    B: { ...manifest('B'), ...CODE, '0Harmony.dll': '' },
    C: { ...manifest('Café'), ...PROJECT, 'v2.0/0Harmony.dll': '', 'bin/Own.dll': '', 'more/a.json': '{"id":"c"}' },
    D: {
      ...manifest('D', { versionsSupported: '2.0', prefix: 4 }),
      'a.json': '{"id": "a", "name": "x, ] // y",\n"list": [1,]}',
      'b.json': Buffer.from('{"id": "caf\xe9"}', 'latin1'),
      'events/c.json': '{"id": "d"}',
    },
  });
  expect(await world.problems()).toEqual([
    'A: error dll-missing Core.cs:',
    'B: error dll-missing Core.cs:',
    'D: warning encoding-guessed b.json:1',
    'D: warning file-not-read events/c.json:',
    'D: warning json-unparsable a.json:2',
    'D: warning value-type mod_desc.json:1',
    'D: warning value-type mod_desc.json:1',
  ]);

  await world.deploy();
  const mods = join(world.dir, 'data/optionalData');
  const folder = readdirSync(mods).find((name) => /^Cafe_\w+$/.test(name));
  expect(readdirSync(join(mods, folder, 'v2.0'))).toEqual(['0Harmony.dll', 'Own.dll']);

  const { findings } = await world.call('problems.check', { path: world.folder('Bare', PROJECT), options: {} });
  expect(findings[0].message).toContain('mod_desc.json');
});
