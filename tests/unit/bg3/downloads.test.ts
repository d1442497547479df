import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { onDisk } from '../../../main/engine/disk.ts';
import { bg3 } from '../../../main/games/bg3/index.ts';
import { makePak, makeZip } from '../../support/archives.ts';
import { lsx, modSource, node } from '../../support/bg3.ts';
import { readFiles, writeFiles } from '../../support/folders.ts';
import { bg3World, tempDir } from '../../support/world.ts';

const stats = (module) => `Public/${module}/Stats/Generated/Data/XPData.txt`;
const within = (folder, files) => Object.fromEntries(Object.entries(files).map(([at, it]) => [`${folder}/${at}`, it]));
const zipIn = (world) => (name, files) => world.file(`${name}.zip`, makeZip(files));

test('loose files land where the game reads them', async () => {
  const world = await bg3World();
  const zip = (name, ...paths) => zipIn(world)(name, Object.fromEntries(paths.map((path) => [path, '{}'])));
  await world.install(
    zip('Levels', stats('Shared'), stats('SharedDev')),
    zip('Wrapped', 'Mods/Wrapped/Generated/Public/Shared/a.dds', `Mods/Wrapped/${stats('Gustav')}`),
    zip('Films', 'v2/Video/Intro.bk2', 'v2/Data/Cursors/a.png'),
    zip('Extender', 'DWrite.dll', 'ScriptExtenderSettings.json', 'ScriptExtenderUpdaterConfig.json'),
    zip('Loader', 'Part 1/bin/bink2w64.dll', 'Part 1/bin/bink2w64_original.dll', 'Part 1/bin/config/loader.ini'),
    zipIn(world)('Beside', { 'Beside.pak': makePak(modSource({ name: 'Beside' })), [stats('Honour')]: '' }),
    zipIn(world)('Both', modSource({ name: 'Both', files: { 'bin/NativeMods/both.dll': '' } })),
  );
  await world.deploy();
  expect(
    Object.keys(readFiles(world.dir))
      .filter((path) => !path.startsWith('.'))
      .sort(),
  ).toEqual([
    'Data/Cursors/a.png',
    'Data/Generated/Public/Shared/a.dds',
    `Data/${stats('Gustav')}`,
    `Data/${stats('Honour')}`,
    'Data/Video/Intro.bk2',
    'bin/DWrite.dll',
    'bin/NativeMods/both.dll',
    'bin/ScriptExtenderSettings.json',
    'bin/ScriptExtenderUpdaterConfig.json',
    'bin/bg3.exe',
    'bin/bink2w64.dll',
    'bin/bink2w64_original.dll',
    'bin/config/loader.ini',
  ]);
  expect(world.deployedPaks()).toEqual(['Beside.pak', 'Both.pak', 'Levels.pak']);
  expect(Object.keys(world.deployedPak('Levels.pak'))).toEqual([stats('Shared'), stats('SharedDev')]);
  const code = zipIn(world)('bg3se-main', { 'BG3Extender/a.cpp': '', ...within('Sample', modSource({ name: 'S' })) });
  await expect(world.install(code)).rejects.toThrow("Script Extender's source code");
});

test('a finished pak installs whatever sources lie beside it, and a bundled one does not hide a source', async () => {
  const world = await bg3World();
  const zip = zipIn(world);
  const pak = (name) => ({ [`${name}.pak`]: makePak(modSource({ name })) });
  const broken = (name) => ({ [`Public/${name}/Tags/a.lsx`]: '<save><a></save>' });
  await world.install(
    zip('A', { ...pak('A'), ...modSource({ name: 'A', files: broken('A') }) }),
    zip('B', { ...pak('B'), ...within('Source', modSource({ name: 'B' })), 'Template/Mods/T/meta.lsx': '{{' }),
    zip('C', { ...pak('C'), ...broken('C'), ...within('Draft', modSource({ name: 'C', folder: 'Renamed' })) }),
    zip('D', { ...within('needs', pak('Library')), ...modSource({ name: 'Dé' }) }),
  );
  await world.deploy();
  expect((await world.names()).sort()).toEqual(['A', 'B', 'C', 'Dé', 'Library']);
  expect(world.deployedPaks().join()).toMatch(/^A.pak,B.pak,C.pak,De_\w+.pak,Library.pak$/);
});

const CONFIG = '{"RequiredVersion": 20, "ModTable": "M", "FeatureFlags": ["Lua"]}';
const scripted = (name, config, scripts = { 'BootstrapServer.lua': 'print(1)' }) => ({
  name,
  files: within(`Mods/${name}/ScriptExtender`, { ...(config && { 'Config.json': config }), ...within('Lua', scripts) }),
});
async function verdicts(world) {
  const names = new Map((await world.mods()).map(({ id, name }) => [id, name]));
  const { findings } = await world.call('problems.list');
  return findings.map(({ mod, severity, rule }) => `${names.get(mod)}: ${severity} ${rule}`).sort();
}

test('a loader that is needed is named until it is there', async () => {
  const world = await bg3World();
  await world.add(scripted('Scripted', CONFIG), scripted('Supports', '{"RequiredVersion": 1}', {}));
  await world.install(zipIn(world)('Camera', { 'NativeMods/camera.dll': '' }));
  expect(await verdicts(world)).toEqual(['Camera: warning native-loader-missing', 'Scripted: error extender-missing']);
  await world.install(zipIn(world)('Loaders', { 'DWrite.dll': '', 'bink2w64_original.dll': '' }));
  expect(await verdicts(world)).toEqual([]);
  rmSync(join(world.dir, 'bin/bg3.exe'));
  writeFiles(world.dir, { 'bin/bg3': '' });
  await world.disable('Camera');
  expect((await world.call('problems.list')).findings).toMatchObject([{ message: expect.stringContaining('Linux') }]);
});

test('what leaves a mod inert is reported, and sound mods are not', async () => {
  const world = await bg3World();
  writeFiles(world.dir, { 'bin/DWrite.dll': '' });
  const withStats = (name, text) => ({ name, files: { [stats(name)]: Buffer.from(text, 'latin1') } });
  await world.add(
    scripted('Quoted', CONFIG.replace('20', '"20"')),
    scripted('Comma', CONFIG.replace(']', '],')),
    scripted('Flag', CONFIG.replace('["Lua"]', '"Lua"')),
    scripted('NoConfig', null),
    scripted('NoStart', CONFIG, { 'Bootstrap.lua': '' }),
    scripted('Gap', CONFIG, { 'BootstrapClient.lua': 'Ext.Require("a.lua")', 'A.lua': 'Ext.Require("b.lua")' }),
    scripted('Slip', CONFIG, { 'BootstrapServer.lua': 'local settings = {} print(setings.level)' }),
    scripted('Cut', CONFIG, { 'BootstrapClient.lua': 'if x then' }),
    scripted('Sound', CONFIG, { 'BootstrapClient.lua': 'Ext.Require(id, "x.lua")', 'Dead.lua': 'Ext.Require("x")' }),
    withStats('Quote', 'new entry "A"\nusing "B\n'),
    withStats('Page', 'new entry "\xe9"\n'),
    withStats('Remark', '// \xe9\nnew entry "C" // \xe9\n'),
    { name: 'Type', files: { 'Public/Type/Feats/a.lsx': lsx('Feats', [node('Feat', { Level: ['uint8', 'two'] })]) } },
    { name: 'Xml', files: { 'Public/Xml/RootTemplates/a.lsx': lsx('Templates', []) } },
  );
  await world.install(world.file('Deep.pak', makePak(within('Deep', modSource({ name: 'Deep' })))));
  const texts = '<contentList><content contentuid="h1">A</content><content contentuid=""/></contentList>';
  await world.install(world.source({ name: 'Blank', files: { 'Localization/English/Blank.xml': texts } }));
  expect(await verdicts(world)).toEqual([
    'Blank: warning text-no-handle',
    'Comma: error extender-config',
    'Cut: warning script-unreadable',
    'Deep: error pak-wrapped',
    'Flag: error extender-config',
    'Gap: warning script-missing',
    'NoConfig: error extender-config',
    'NoStart: warning script-not-started',
    'Page: warning encoding-guessed',
    'Quote: warning stats-malformed',
    'Quoted: error extender-config',
    'Slip: warning name-misspelt',
    'Type: warning value-wrong-type',
    'Xml: warning binary-missing',
  ]);
});

test.each([
  ['bg3', 'share'],
  ['bg3.exe', 'prefix'],
])('with bin/%s the user folder is looked for in the %s first', (program, folder) => {
  const game = onDisk(writeFiles(tempDir(), { [`bin/${program}`]: '' }));
  const users = [
    { platform: 'win32', localAppData: 'prefix' },
    { platform: 'linux', localAppData: 'share' },
  ];
  const [first] = bg3({ folders: { game, user: game } }).locate.userDir.candidates(game, users);
  expect(first).toBe(join(folder, 'Larian Studios', "Baldur's Gate 3"));
});
