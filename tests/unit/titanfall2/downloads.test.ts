import { existsSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { makeZip } from '../../support/archives.ts';
import { readFiles, writeFiles } from '../../support/folders.ts';
import { buildRpak, makeDds, newMap } from '../../support/rpak.ts';
import { below, loadedMods, modJson, northstarWorld } from '../../support/titanfall2.ts';

const json = JSON.stringify;
const manifest = (name, version = '1.0.0') => ({ 'manifest.json': json({ name, version_number: version }) });
const zip = (world, name, files) => world.file(`${name}.zip`, makeZip(files));
const rulesIn = ({ findings }, rule) => findings.filter((finding) => finding.rule === rule);

test('a finished pak installs whatever lies beside it, and a linked source still has to build', async () => {
  const world = await northstarWorld();
  const texture = { _type: 'txtr', _path: 'texture/a.rpak' };
  const map = (more = {}) => json(newMap([texture], { name: 'fx', ...more }));
  const pak = buildRpak(JSON.parse(map()), { 'assets/texture/a.dds': makeDds({ seed: 2 }) })['fx.rpak'];
  const leftovers = {
    Newer: { 'm.json': map() },
    Absolute: { 'm.json': map({ assetsDir: 'E:/skins' }) },
    Unknown: { 'm.json': map({ files: [{ _type: 'shds', _path: 's.rpak' }] }) },
    Broken: { 'm.json': map().slice(0, -2) },
    Twice: { 'm.json': map(), 'n.json': map() },
    Renamed: { 'm.json': map({ name: 'old', assetsDir: 'E:/skins' }) },
  };
  const mod = (name, files) => ({
    'mod.json': modJson(name),
    'paks/fx.rpak': pak,
    'assets/texture/a.dds': makeDds(),
    ...files,
  });
  const folder = world.folder('Folder', mod('Folder', leftovers.Absolute));
  await world.install(folder, ...Object.entries(leftovers).map(([name, files]) => zip(world, name, mod(name, files))));
  await world.deploy();
  const mods = loadedMods(world.dir);
  expect(mods).toHaveLength(7);
  for (const { folder } of mods) expect(readFiles(join(folder, 'paks'))).toEqual({ 'fx.rpak': pak });
  await expect(world.link(folder)).rejects.toThrow("outside the mod's folder");
});

test('a package of plugins is adopted, switched and updated like a mod', async () => {
  const release = (version) => ({ ...manifest('Plug', version), 'plugins/x.dll': version });
  const world = await northstarWorld(below('packages/Ann-Plug-1.0.0', release('1.0.0')));
  const plugins = () => Object.keys(readFiles(world.inProfile())).filter((path) => path.endsWith('.dll'));
  await world.call('mods.adopt');
  await world.install(zip(world, 'Ann-Plug-2.0.0', release('2.0.0')), zip(world, 'Bob-Plug-1.0.0', release('1.0.0')));
  await world.install(zip(world, 'loose', { 'R2Northstar/plugins/y.dll': '' }));
  await world.deploy();
  expect(await world.names()).toEqual(['Plug', 'Plug', 'y']);
  const others = ['packages/Bob-Plug-1.0.0/plugins/x.dll', 'plugins/y.dll'];
  expect(plugins().sort()).toEqual(['packages/Ann-Plug-2.0.0/plugins/x.dll', ...others]);
  expect(existsSync(world.inProfile('enabledmods.json'))).toBe(false);
  await world.disable('Plug');
  expect(rulesIn(await world.deploy(), 'package-twice')).toEqual([]);
  expect(plugins().sort()).toEqual(others);

  writeFiles(world.inProfile('packages/Bob-Plug-0.9.0'), release('0.9.0'));
  expect(rulesIn(await world.status(), 'package-twice')).toMatchObject([
    { message: expect.stringContaining('Bob-Plug-0.9.0') },
  ]);
});

test('Northstar itself and the source of a plugin are refused, and a mod that comes with them is not', async () => {
  const world = await northstarWorld();
  const release = {
    'NorthstarLauncher.exe': '',
    'Northstar.dll': '',
    'R2Northstar/plugins/DiscordRPC.dll': '',
    'R2Northstar/mods/Northstar.Client/mod.json': modJson('Northstar.Client'),
  };
  for (const [files, reason] of [
    [release, 'Northstar itself'],
    [{ ...manifest('Northstar'), ...below('Northstar', release) }, 'Northstar itself'],
    [{ 'Cargo.toml': 'rrplug = "4"', 'src/lib.rs': '' }, 'without its DLL'],
  ] as const)
    await expect(world.install(zip(world, 'download', files))).rejects.toThrow(reason);

  await world.install(zip(world, 'pack', { ...release, 'R2Northstar/mods/Extra/mod.json': modJson('Extra') }));
  const source = { ...manifest('P'), 'mods/P/mod.json': modJson('P'), 'plugins/main.cpp': '' };
  const { notices } = await world.install(zip(world, 'Ann-P-1.0.0', source));
  expect(notices.join()).toContain('the plugin does not run');
  await world.deploy();
  expect(await world.names()).toEqual(['Extra', 'P']);
  expect(existsSync(world.inProfile('plugins'))).toBe(false);
});

test('folders that the loader skips, and a game without the loader', async () => {
  const world = await northstarWorld({
    'packages/My.Mod-2.4.2/mods/A/mod.json': modJson('A'),
    'packages/Ann-Flat-1.0.0/mod.json': modJson('B'),
    'packages/Ann-Good-1.0.0/mods/C/mod.json': modJson('C'),
    'packages/notes/a.txt': '',
    'mods/Outer/Inner/mod.json': modJson('D'),
  });
  const skipped = rulesIn(await world.status(), 'folder-skipped').map(({ message }) => /skips (\S+),/.exec(message)[1]);
  expect(skipped.sort()).toEqual(['Ann-Flat-1.0.0', 'My.Mod-2.4.2', 'Outer']);

  await world.install(...['ඞ', 'Ж'].map((name, at) => world.folder(`${at}`, { 'mod.json': modJson(name) })));
  expect(rulesIn(await world.deploy(), 'loader-missing')).toEqual([]);
  const folders = loadedMods(world.dir).flatMap(({ Name, folder }) => (/\w/.test(Name) ? [] : basename(folder)));
  expect(folders).toEqual([expect.stringMatching(/^\w+$/), expect.stringMatching(/^\w+$/)]);
  rmSync(join(world.dir, 'NorthstarLauncher.exe'));
  expect(rulesIn({ findings: await world.findings() }, 'loader-missing')).toMatchObject([{ severity: 'error' }]);
});

test('pack makes a package that Thunderstore takes, and pack, install and check name a code page once', async () => {
  const world = await northstarWorld();
  const folder = world.source(
    'M',
    { Localisation: ['resource/m_%language%.txt'] },
    {
      'README.md': 'mine',
      'keyvalues/a.txt': Buffer.from('W { printname "Épée" }', 'latin1'),
      'keyvalues/b.txt': Buffer.from('W { a 1 } // é', 'latin1'),
      'mod/resource/m_english.txt': 'lang { Tokens { A "a" } } // é',
      'mod/resource/m_french.txt': Buffer.from('lang { Tokens { A "é" } }', 'latin1'),
    },
  );
  const file = join(world.root, 'm.zip');
  const wanted = ['keyvalues/a.txt', 'mod/resource/m_french.txt'];
  const { warnings } = await world.call('archives.pack', { folder, file });
  expect(warnings.map((it) => it.file ?? it.message)).toEqual([...wanted, expect.stringContaining('and icon.png,')]);
  const packed = unzipSync(readFileSync(file));
  expect(String(Buffer.from(packed['README.md']))).toBe('mine');
  expect([16, 20].map((at) => Buffer.from(packed['icon.png']).readUInt32BE(at))).toEqual([256, 256]);
  expect((await world.install(file)).notices).toEqual(wanted.map((path) => expect.stringContaining(path)));
  expect((await world.findings()).map((it) => it.file)).toEqual(wanted);
});
