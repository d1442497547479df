import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readConfig, writeConfig } from '../../../main/formats/xml/pmdo-config.ts';
import { patchClaims } from '../../../main/games/pmdo/claims/patches.ts';
import { readHeader } from '../../../main/games/pmdo/manifest.ts';
import { folderWorld } from '../../support/folder-mods.ts';
import { snapshot, writeFiles } from '../../support/folders.ts';
import { configFile, header, loaded, setUp, source } from '../../support/games/pmdo.ts';
import { holds, survivesDamage, xmlText } from '../formats/support.ts';

const CONFIG =
  '\ufeff<Config>\r\n  <Quest>MODS/Story</Quest>\r\n  <Mods>\r\n    <!-- mine -->\r\n    <Mod>MODS/Theirs</Mod>\r\n  </Mods>\r\n</Config>';

async function modded() {
  const world = await folderWorld('pmdo', setUp);
  writeFiles(world.dir, {
    'CONFIG/ModConfig.xml': CONFIG,
    'MODS/Theirs/Mod.xml': header('Theirs'),
    'MODS/Later/Mod.xml': header('Later'),
    'MODS/Story/Mod.xml': header('Story', { ModType: 'Quest' }),
  });
  return { ...world, config: () => readFileSync(configFile(world), 'utf8') };
}

test("keeps other people's entries, and restores the bytes", async () => {
  const world = await modded();
  const before = snapshot(world.dir);
  await world.add({ A: source('A', { related: { Theirs: 'DependsOn' } }), Saga: source('Saga', { ModType: 'Quest' }) });
  await world.deploy();
  expect(world.config()).toBe(CONFIG.replace('Story', 'Saga').replace('</Mod>', '</Mod>\r\n    <Mod>MODS/A</Mod>'));
  expect(await world.problems()).toEqual([]);
  await world.disable('Saga', 'A');
  await world.deploy();
  expect(world.config()).toBe(CONFIG);

  await world.add({ 'saga final': source('Saga', { ModType: 'Quest', Version: '2.0' }) });
  await world.enable('Saga', 'A');
  await world.deploy();
  expect(world.config()).toContain('<Quest>MODS/Saga</Quest>');
  expect(readdirSync(join(world.dir, 'MODS')).sort()).toEqual(['A', 'Later', 'Saga', 'Story', 'Theirs']);
  await world.purge();
  expect(snapshot(world.dir)).toEqual(before);
});

test('lives with changes made in the game', async () => {
  const world = await modded();
  await world.add({ A: source('A'), 'B-main': source('B'), Theirs: source('Theirs') });
  await world.deploy();
  writeFileSync(configFile(world), world.config().replace('MODS/B', 'MODS/Later'));
  expect((await world.status()).state).toBe('drifted');
  await world.deploy();
  expect(loaded(world)).toEqual(['Story', 'A', 'Later', 'B', 'Theirs']);
  expect(await world.surveyed()).toEqual([]);

  await world.call('mods.remove', { mods: ['Theirs'] });
  await world.deploy();
  expect(loaded(world)).toEqual(['Story', 'Theirs', 'Later', 'A', 'B']);
  await world.add({ Copy: source('Later') });
  expect(await world.surveyed()).toEqual(['second-copy']);
  await world.purge();
  expect(loaded(world)).toEqual(['Story', 'Theirs', 'Later']);

  writeFileSync(configFile(world), '<Config><Mods>');
  await expect(world.deploy()).rejects.toThrow('ModConfig.xml');
});

test('lists mods as the game will order them', async () => {
  const world = await folderWorld('pmdo', setUp);
  await world.add({
    A: source('A', { related: { B: 'LoadAfter', Absent: 'LoadAfter' } }),
    B: source('B'),
    C: source('C', { related: { B: 'LoadBefore' } }),
    D: source('D'),
    Q: source('Q', { ModType: 'Quest' }),
  });
  expect(await world.names()).toEqual(['Q', 'C', 'D', 'B', 'A']);
  await world.order('D');
  await world.deploy();
  expect(loaded(world)).toEqual(['Q', 'D', 'C', 'B', 'A']);
  expect(await world.problems()).toEqual([]);
});

test('writes any list into any form of the file', () => {
  const path = xmlText.map((text) => `MODS/${text}x`);
  const form = fc.constantFrom(CONFIG, '', '<Config/>', '<Config><Mods/></Config>', '<Config><Quest/></Config>');
  holds(fc.tuple(form, path, fc.array(path)), ([text, quest, mods]) => {
    const bytes = writeConfig(Buffer.from(text), { quest, mods });
    expect(readConfig(bytes)).toEqual({ quest, mods });
    expect(writeConfig(bytes, { quest, mods })).toBe(bytes);
  });
});

test('survives damaged files', () => {
  survivesDamage(Buffer.from(header('A', { related: { B: 'DependsOn' } })), readHeader);
  survivesDamage(Buffer.from(CONFIG), (bytes) => writeConfig(bytes, { quest: '', mods: ['a', 'b'] }));
  survivesDamage(Buffer.from('{"Object":{"A":[1,2],"B":{"_t":"a","0":[{}]}}}'), (it) => patchClaims('', `${it}`, ''));
});
