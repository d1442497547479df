import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { makeZip } from '../../support/archives.ts';
import { snapshot, writeFiles } from '../../support/folders.ts';
import { commandLine, openLibrary, openWorld, tempDir } from '../../support/world.ts';

/** A library with one game, `own`, that these keys describe. */
async function worldWith(keys, files = { 'game.bin': 'game' }) {
  const world = await openWorld('own', (root) => {
    writeFiles(join(root, 'home/games'), { 'own.json': JSON.stringify({ name: 'Own', ...keys }) });
    return { dir: writeFiles(join(root, 'game'), files) };
  });
  const inGame = () =>
    Object.fromEntries(
      readdirSync(world.dir, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile() && !entry.parentPath.includes('.modwright'))
        .map(({ parentPath, name }) => join(parentPath, name))
        .map((file) => [file.slice(world.dir.length + 1).replaceAll('\\', '/'), readFileSync(file, 'utf8')]),
    );
  return {
    ...world,
    definition: join(world.home, 'games/own.json'),
    unzip: (name, content) => world.install(world.file(`downloads/${name}`, makeZip(content))),
    deployed: () => world.deploy().then(inGame),
  };
}

describe('a bad file', () => {
  async function faultOf(content, name = 'own.json') {
    const home = writeFiles(tempDir(), { [`games/${name}`]: content });
    const { call } = openLibrary(home, 'own');
    const { games, faults } = await call('games.list');
    expect([games.length, faults.length]).toEqual([14, 1]);
    expect(faults[0]).toContain(join(home, 'games', name));
    if (name === 'own.json') await expect(call('games.add', { dir: home })).rejects.toThrow(faults[0]);
    return faults[0];
  }

  test.each([
    [{ name: undefined }, '"name" is missing'],
    [{ modsDir: undefined }, '"modsDir" is missing'],
    [{ name: 7 }, '"name": it is a text'],
    [{ modDir: 'Mods' }, '"modDir": it is not a known key'],
    [{ mods: 'zips' }, '"mods": it is "folders"'],
    [{ mods: 'files' }, '"extensions" is missing'],
    [{ mods: 'overlay', wins: 'none' }, '"wins"'],
    [{ mods: 'overlay', manifest: 'a.json' }, '"manifest"'],
    [{ manifest: 'a.json', fields: { title: 'Name' } }, '"fields"'],
    [{ extensions: ['../pak'] }, '"extensions"'],
    [{ steamId: '1/../2' }, '"steamId"'],
  ])('%j is refused by its key', async (keys, said) => {
    expect(await faultOf(JSON.stringify({ name: 'Own', modsDir: 'Mods', ...keys }))).toContain(said);
  });

  const OUTSIDE = [
    '..',
    '../Other',
    'Mods/../..',
    '..\\Other',
    '/etc',
    'C:\\Windows',
    'C:Mods',
    '\\\\server\\share',
    '.modwright',
    './.ModWright/x',
    'Mods/nul',
    '/',
  ];
  test.each(['modsDir', 'programs', 'markers', 'manifest'])('%s names no place outside the game', async (key) => {
    for (const path of OUTSIDE)
      expect(await faultOf(JSON.stringify({ name: 'Own', modsDir: 'Mods', [key]: path })), path).toContain(`"${key}"`);
  });

  test('names the line of a slip, and a name that cannot be an id', async () => {
    expect(await faultOf('{\n"name": "Own",\n"modsDir": "Data\\Mods"\n}')).toMatch(/own.json:3: not valid JSON/);
    const sound = '{"name": "Own", "modsDir": "Mods"}';
    expect(await faultOf(sound, 'bg3.json')).toContain('built in');
    expect(await faultOf(sound, 'My Game.json')).toContain('rename it');
  });
});

test.each([
  ['a byte order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['comments and CRLF', (text) => `// Mine\r\n${text}\r\n`],
])('a file with %s gives the same game', async (_, save) => {
  const home = writeFiles(tempDir(), { 'games/Own.JSON': save('{"name": "Café", "modsDir": "Data\\\\Mods\\\\"}') });
  const { call } = openLibrary(home, 'own');
  const dir = writeFiles(tempDir(), { 'game.bin': '' });
  expect(await call('games.add', { dir })).toMatchObject({ id: 'own', name: 'Café' });
  await call('mods.link', { folder: writeFiles(join(tempDir(), 'Hat'), { 'a.txt': '' }) });
  await call('deploy.run');
  expect(existsSync(join(dir, 'Data/Mods/Hat/a.txt'))).toBe(true);
});

describe('mods that are folders', () => {
  test.each([
    ['Hat-1.2.zip', ['a.txt', 'gfx/b.png'], ['Hat/a.txt', 'Hat/gfx/b.png']],
    ['Hat-77-1-0-1699999999.zip', ['README.md', 'TopHat/a.txt'], ['TopHat/a.txt']],
    ['Hat.zip', ['Textures/a.png'], ['Hat/Textures/a.png']],
    ['Hats.zip', ['Game/Mods/Cap/a.txt', 'Game/Mods/Hood/a.txt'], ['Cap/a.txt', 'Hood/a.txt']],
  ])('%s with %j', async (name, paths, expected) => {
    const world = await worldWith({ modsDir: 'Mods' }, {});
    await world.unzip(name, Object.fromEntries(paths.map((path) => [path, ''])));
    expect(Object.keys(await world.deployed()).sort()).toEqual(expected.map((path) => `Mods/${path}`));
  });

  test('a linked folder is the mod, whatever it holds', async () => {
    const world = await worldWith({ modsDir: 'Mods' }, {});
    await world.link(world.folder('Hat', { 'Things/a.txt': 'a' }));
    expect(await world.deployed()).toEqual({ 'Mods/Hat/Things/a.txt': 'a' });
  });

  test('clash by file, but not over their readmes', async () => {
    const world = await worldWith({ modsDir: 'Mods' });
    for (const name of ['A', 'B']) await world.unzip(`${name}.zip`, { 'README.txt': name, 'data/x.txt': name });
    expect(await world.conflicts()).toMatchObject([{ key: 'data/x.txt', mods: ['a', 'b'], winner: null }]);
    for (const privatePaths of [['DATA'], ['.']]) {
      writeFiles(world.home, { 'games/own.json': JSON.stringify({ name: 'Own', modsDir: 'Mods', privatePaths }) });
      expect(await world.conflicts()).toEqual([]);
    }
  });

  test.each([
    ['mod.json', '{"name": "Top Hat", "Meta": {"Version": 2}, "by": "Us"}'],
    ['mod.xml', '<Mod><Name value="Top Hat"/><meta><version>2</version></meta><by>Us</by></Mod>'],
    ['mod.toml', '[mod]\r\nname = "Top Hat"\r\nmeta.version = 2\r\nby: Us\r\n'],
  ])('are described by a %s', async (manifest, text) => {
    const world = await worldWith({ modsDir: 'Mods', manifest, fields: { version: 'meta.version', author: 'by' } });
    await world.unzip('x.zip', { [`deep/Hat/${manifest}`]: text });
    expect(await world.mods()).toMatchObject([{ id: 'hat', name: 'Top Hat', version: '2', author: 'Us' }]);
  });

  test('a copy that was installed by hand is reported, and can be adopted', async () => {
    const world = await worldWith({ modsDir: 'Mods' }, { 'Mods/Hat-1.0/a.txt': 'old', 'Mods/Cap/Cap/a.txt': 'cap' });
    await world.unzip('Hat-1.1.zip', { 'a.txt': 'new' });
    expect((await world.deploy()).findings).toMatchObject([
      { rule: 'second-copy', file: join(world.dir, 'Mods/Hat-1.0') },
    ]);
    await world.call('mods.adopt');
    expect(await world.deployed()).toEqual({ 'Mods/Hat/a.txt': 'new', 'Mods/Cap/Cap/a.txt': 'cap' });
  });
});

describe('mods that are files', () => {
  test("one that takes the place of the game's own file gives it back while it is off", async () => {
    const world = await worldWith({ modsDir: 'Paks', extensions: ['pak'] }, { 'Paks/music.pak': "the game's" });
    await world.install(world.file('music (1).pak', 'louder'));
    expect(await world.deployed()).toEqual({ 'Paks/music.pak': 'louder' });
    await world.disable('music');
    expect(await world.deployed()).toEqual({ 'Paks/music.pak': "the game's" });
  });

  test('zips are deployed whole, built from a linked folder, and compared by what they hold', async () => {
    const world = await worldWith({ modsDir: 'mods', extensions: ['zip'], wins: 'last' }, {});
    await world.unzip('A.zip', { 'data/x.txt': 'a' });
    await world.link(world.folder('B', { 'data/x.txt': 'b' }));
    expect(Object.keys(await world.deployed()).sort()).toEqual(['mods/0001-A.zip', 'mods/0002-B.zip']);
    expect(await world.conflicts()).toMatchObject([{ key: 'data/x.txt', winner: 'b' }]);
  });
});

describe('mods that are laid over the game', () => {
  const GAME = { 'Data/ui/menu.txt': 'plain', 'readme.txt': "the game's" };

  test.each([['ui/menu.txt'], ['Data/UI/menu.txt'], ['Fancy v2/ui/menu.txt'], ['Some Game/Data/ui/menu.txt']])(
    '%s lands on the menu, and the menu comes back',
    async (path) => {
      const world = await worldWith({ modsDir: 'Data', mods: 'overlay' }, GAME);
      await world.unzip('Fancy.zip', { [path]: 'fancy', 'readme.txt': "the mod's" });
      expect(await world.deployed()).toEqual({ ...GAME, 'Data/ui/menu.txt': 'fancy' });
      await world.disable((await world.mods())[0].id);
      expect(await world.deployed()).toEqual(GAME);
    },
  );

  test('a file outside the folder is left out with a word', async () => {
    const world = await worldWith({ modsDir: 'Data', mods: 'overlay' }, GAME);
    const { notices } = await world.unzip('Fancy.zip', { 'Data/a.txt': 'a', 'bin/hook.dll': '' });
    expect(notices).toEqual([expect.stringContaining('bin/hook.dll')]);
    expect(await world.deployed()).toEqual({ ...GAME, 'Data/a.txt': 'a' });
  });

  test('the winner of a conflict is what the game gets', async () => {
    const world = await worldWith({ modsDir: '.', mods: 'overlay', wins: 'first' }, GAME);
    for (const name of ['A', 'B']) await world.unzip(`${name}.zip`, { 'Data/ui/menu.txt': name });
    expect(await world.conflicts()).toMatchObject([{ winner: 'a', certain: true }]);
    expect((await world.deployed())['Data/ui/menu.txt']).toBe('A');
  });
});

test('a changed mods folder is followed, and a lost file can be written again to purge', async () => {
  const world = await worldWith({ modsDir: 'Mods' });
  const before = snapshot(world.dir);
  await world.unzip('Hat.zip', { 'a.txt': 'a' });
  await world.deploy();
  writeFiles(world.home, { 'games/own.json': '{"name": "Own", "modsDir": "Addons"}' });
  expect(await world.deployed()).toEqual({ 'game.bin': 'game', 'Addons/Hat/a.txt': 'a' });

  rmSync(world.definition);
  expect((await world.call('games.list')).faults).toEqual([expect.stringContaining('it is missing')]);
  await expect(world.purge()).rejects.toThrow(world.definition);
  writeFiles(world.home, { 'games/own.json': '{"name": "x", "modsDir": "x"}' });
  await world.purge();
  expect(snapshot(world.dir)).toEqual(before);
});

test('the empty folder of an unplugged drive is not taken for the game', async () => {
  const world = await worldWith({ modsDir: 'Mods' });
  await world.unzip('Hat.zip', { 'a.txt': 'a' });
  await world.deploy();
  renameSync(world.dir, `${world.dir} away`);
  mkdirSync(world.dir);
  await expect(world.deploy()).rejects.toThrow('is not there');
  expect(readdirSync(world.dir)).toEqual([]);
});

test('a save in a linked folder is deployed, and profiles differ', async () => {
  const world = await worldWith({ modsDir: 'Mods' }, {});
  const folder = world.folder('Hat', { 'a.txt': 'one' });
  await world.link(folder);
  await world.call('games.configure', { deployOnSave: true });
  await world.engine.startWatching();
  writeFiles(folder, { 'a.txt': 'two' });
  const file = join(world.dir, 'Mods/Hat/a.txt');
  await expect.poll(() => existsSync(file) && readFileSync(file, 'utf8'), { timeout: 30_000 }).toBe('two');

  const first = (await world.call('profiles.list')).profiles[0].name;
  for (const args of [
    ['create', 'own', 'Plain'],
    ['use', 'own', 'Plain'],
  ])
    expect(world.cli('profile', ...args).stderr).toBe('');
  await world.disable('hat');
  expect(await world.deployed()).toEqual({});
  world.cli('profile', 'use', 'own', first);
  expect(await world.deployed()).toEqual({ 'Mods/Hat/a.txt': 'two' });
});

test('the command line describes a game, and a refused one leaves no file', async () => {
  const home = tempDir();
  const cli = commandLine(home);
  expect(cli('game', 'define', 'Bad', '--mods-dir', '../Mods')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('"modsDir"'),
  });
  await expect(
    openLibrary(home).call('games.define', { name: 'Gone', modsDir: 'Mods', dir: join(home, 'nowhere') }),
  ).rejects.toThrow();
  const define = () => cli.json('game', 'define', 'Café Sim: 2', '--mods-dir', 'Paks', '--extensions', 'pak,sig').id;
  expect([define(), define()]).toEqual(['cafe-sim-2', 'cafe-sim-2-2']);
  expect(readdirSync(join(home, 'games'))).toHaveLength(2);
  expect(cli.json('game', 'add', 'cafe-sim-2', tempDir())).toMatchObject({
    name: 'Café Sim: 2',
    accepts: expect.arrayContaining(['pak']),
  });
  expect(cli('new', 'cafe-sim-2', 'Hat', join(home, 'Hat')).stderr).toContain('has no starters');
});
