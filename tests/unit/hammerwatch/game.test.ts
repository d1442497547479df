import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeZip } from '../../support/archives.ts';
import { readFiles, writeFiles } from '../../support/folders.ts';
import { info, packed, setUp, source } from '../../support/games/hammerwatch.ts';
import { deployFindingsOf, findingsOf, installFolders, winnersOf } from '../../support/verdicts.ts';
import { openWorld } from '../../support/world.ts';

test('ids stay through versions and forms, and only what the game needs is deployed', async () => {
  const world = await openWorld('hammerwatch', setUp);
  const ignore = '<dict><array name="ignore"><string>Shot.gif</string></array></dict>';
  await installFolders(world, {
    'repo-master': {
      'info.xml': info('Meter'),
      'meter.bin': packed('Meter', {}),
      'resources.xml': ignore,
      'shot.gif': '',
    },
  });
  await world.install(world.file('Magnet-1.2.zip', makeZip({ 'info.xml': info('Magnet') })));
  expect(await deployFindingsOf(world)).toEqual([]);
  const deployed = () => Object.keys(readFiles(join(world.dir, 'mods'))).sort();
  expect(deployed()).toEqual(['Magnet/info.xml', 'meter/info.xml', 'meter/resources.xml']);
  expect(await findingsOf(world)).toEqual(['note unpacked-no-multiplayer']);

  await world.install(
    world.file('get.zip', makeZip({ 'deep/meter.bin': packed('Meter', {}) })),
    world.file('Magnet (1).bin', packed('Magnet', {})),
  );
  writeFiles(world.dir, { '../../workshop/content/677120/1/meter.bin': packed('Meter', {}) });
  expect(await deployFindingsOf(world)).toEqual(['second-copy meter']);
  expect(deployed()).toEqual(['Magnet.bin', 'meter.bin']);
  expect(await findingsOf(world)).toEqual([]);
});

test('each check fires on its fault and spares what works', async () => {
  const world = await openWorld('hammerwatch', setUp);
  const hooks = [
    '[Hook] void GameModeConstructor(Campaign@ c) {}',
    'namespace Bad { [Hook] void GameModeUpdat(Campaign@ c) {}',
    '[Hook] void GameModeSave(Campaign@ c) {}',
    '[Hook] void GameModeStart(Campaign@ c, int save) {}',
    '[Hook] bool GameModePostStart(Campaign@ c) {}',
    'class K { [Hook] void GameModePostStart(Campaign@ c) {} }',
    'int twice; int twice; }',
  ];
  await installFolders(world, {
    Good: {
      ...source('Good'),
      'more.as': `%replace X 1\nnamespace Good { [Hook] void GameModeSave(BaseGameMode @m, SValueBuilder &b) {}
        // [Hook] void Nothing() {}
        [Editable] void Load(SValue@ s) {} void Load(int a) {} }`,
      'good.sval': '<loader order="1">AddItemFile</loader>\n%include "gui/x.inc"\n<dict/>',
      'branches.sval': '<loader>AddItemFile</loader>\n%if A\n<dict>\n%else\n<dict>\n%endif\n</dict>',
    },
    Bad: {
      'info.xml': '<dict><string name="name">Bad</string><string name="author"/></dict>',
      'hooks.as': hooks.join('\n'),
      'broken.as': '[Hook] void Nothing()\n{',
      'a.sval': '<loader>Good::Load</loader>\n<loader>AddSetFile</loader><array/>',
      'b.sval': '<loader>Trainer::AddCheats</loader><array/>',
      'c.lang': '<lang>\n<string></lang>',
    },
  });
  expect(await findingsOf(world, 'unpacked-no-multiplayer')).toEqual([
    'error hook-in-class Bad hooks.as:6',
    'error hook-outside-namespace Bad hooks.as:1',
    'error hook-signature Bad hooks.as:3',
    'error hook-signature Bad hooks.as:4',
    'error hook-signature Bad hooks.as:5',
    'warning data-unparsable Bad c.lang:2',
    'warning hook-unknown Bad hooks.as:2',
    'warning info-incomplete Bad info.xml:1',
    'warning loader-missing Bad b.sval:1',
    'warning loader-repeated Bad a.sval:2',
    'warning name-repeated Bad hooks.as:7',
    'warning script-unparsable Bad broken.as:2',
  ]);
});

test('clashes are found between packed and unpacked mods, and name no winner', async () => {
  const world = await openWorld('hammerwatch', setUp);
  const files = (name, language, lineEnd) => ({
    'Readme.md': name,
    'gui/hud.gui': name,
    'lib.as': `class Shared {}${lineEnd}`,
    [`${name}.as`]: `namespace Common { int count; void f(${name} x) {} void ${name}() { AddVar("speed", 1); } }`,
    [`${name}.sval`]: `<loader>AddItemFile</loader><dict><dict name="ring"><int name="cost">${name}</int></dict></dict>`,
    [`${name}2.sval`]: `<loader>AddDrinkFile</loader><array><dict><string name="id">ale</string><int name="n">${name}</int></dict></array>`,
    [`${name}3.sval`]: `<loader>${language}</loader><array><dict><string name="id">own</string><int name="n">${name}</int></dict></array>`,
    [`${name}_english.lang`]: `<lang><string name="title">${name}</string></lang>`,
    [`${name}2_${language}.lang`]: `<lang><string name="translated">${name}</string></lang>`,
  });
  const maps = (name) =>
    info(
      name,
      `<dict name="classmaps"><array name="behaviors"><array><string>Player</string><string>${name}::P</string></array></array></dict>
      <array name="custom-character-classes"><string>monk</string></array>`,
    );
  await installFolders(world, {
    A: { 'info.xml': maps('A'), ...files('A', 'german', '\r\n') },
    C: { 'info.xml': maps('C') },
  });
  await world.install(world.file('B.bin', packed('B', files('B', 'french', '\n'))));
  expect(await winnersOf(world)).toEqual({
    'character-class monk': null,
    'class-map Player': null,
    'console-name speed': null,
    'file gui/hud.gui': null,
    'item ring': null,
    'record AddDrinkFile ale': null,
    'script-name Common::count': null,
    'text title': null,
  });
  const { id } = (await world.conflicts()).find(({ key }) => key === 'gui/hud.gui');
  expect(JSON.stringify(await world.call('conflicts.open', { conflict: id }))).toContain('"text":"B"');
});

test('a replaced copy is known by its name, however its info.xml is written', async () => {
  const world = await openWorld('hammerwatch', setUp);
  writeFiles(world.dir, { 'mods/Duo/info.xml': Buffer.from(`\ufeff${info('A &amp; B')}`, 'utf16le') });
  await installFolders(world, { Duo: { 'info.xml': info('A &amp; B') } });
  await world.deploy();
  await world.disable('Duo');
  await world.deploy();
  expect(readFiles(join(world.dir, 'mods'))).toEqual({});
});
