import { randomBytes } from 'node:crypto';
import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withFault } from '../../support/faults.ts';
import { bytesUsed, readFiles, removeDir, snapshot, writeFiles } from '../../support/folders.ts';
import { northstarWorld } from '../../support/titanfall2.ts';
import { openLibrary } from '../../support/world.ts';

const MB = 1 << 20;

/** A deployed mod A, with these files below `mod`. */
async function deployed(files, profile) {
  const world = await northstarWorld(profile);
  const before = snapshot(world.dir);
  const install = (name, content) => {
    removeDir(join(world.root, 'sources', name));
    return world.add([name, {}, Object.fromEntries(Object.entries(content).map(([path, it]) => [`mod/${path}`, it]))]);
  };
  await install('A', files);
  await world.deploy();
  const at = (path, mod = 'A') => world.inProfile('mods', mod, 'mod', path);
  return { ...world, before, install, at, texts: () => Object.entries(readFiles(at(''))).map((it) => it.join(': ')) };
}

/** Fails each file operation of `work` in turn, and then none. Some failures are made up for, and give no error. */
async function withFaultAtEach(work, check) {
  let failures = 0;
  for (let at = 1, isLast = false; !isLast; at++) {
    const { error, reached } = await withFault('full-once', at, work);
    isLast = !reached;
    if (error) failures++;
    await check(error, isLast);
  }
  expect(failures).toBeGreaterThan(5);
}

describe('room', () => {
  test('a mod of large files takes its size once, also after they change their names', async () => {
    const bytes = [1, 2, 3].map(() => randomBytes(MB));
    const world = await deployed({ 'a.bik': bytes[0], 'b.rpak': bytes[1], 'c.dds': bytes[2] });
    expect(bytesUsed(join(world.home, 'store'), world.dir)).toBeLessThan(1.15 * 3 * MB);
    await world.install('A', { 'x/a.bik': bytes[0], 'x/b.rpak': bytes[1], 'x/c.dds': bytes[2] });
    await world.deploy();
    expect(bytesUsed(join(world.home, 'store'), world.dir)).toBeLessThan(1.15 * 3 * MB);
  });

  test.each([
    ['small.dds', 1000],
    ['large.json', 2 * MB],
    ['LARGE.TXT', 2 * MB],
  ])('%s can be reverted after an edit in place', async (name, size) => {
    const world = await deployed({ [name]: Buffer.alloc(size, ' ') });
    appendFileSync(world.at(name), 'mine');
    const { kept } = await world.call('deploy.settle', { action: 'revert' });
    expect([world.at(name), kept[0].keptAt].map((file) => readFileSync(file).length)).toEqual([size, size + 4]);
  });

  test('a large file that is edited in place stays and is named, and holds up no other mod', async () => {
    const bytes = randomBytes(MB);
    const world = await deployed({ 'a.bik': bytes });
    appendFileSync(world.at('a.bik'), 'mine');
    await world.install('B', { 'b.txt': 'b' });
    expect(await world.deploy()).toMatchObject({ kept: [], findings: [{ rule: 'edited-through-link' }] });
    expect(existsSync(world.at('b.txt', 'B'))).toBe(true);
    await expect(world.call('deploy.settle', { action: 'revert' })).rejects.toThrow('install the mod again');

    await world.install('A', { 'a.bik': bytes });
    expect((await world.deploy()).kept).toHaveLength(1);
    expect(readFileSync(world.at('a.bik')).equals(bytes)).toBe(true);
  });

  test('an edit of a large file that two mods have at one path holds up neither', async () => {
    const bytes = randomBytes(MB);
    const world = await deployed({ 'a.bik': bytes });
    await world.install('B', { 'a.bik': bytes });
    await world.deploy();
    appendFileSync(world.at('a.bik'), 'mine');
    expect((await world.status()).drift).toMatchObject([{ path: world.at('a.bik') }]);
    expect((await world.deploy()).kept).toHaveLength(1);
    expect(readFileSync(world.at('a.bik')).equals(bytes)).toBe(true);
  });

  test('an original that is copied back over a large file holds up no deploy', async () => {
    const world = await deployed({ 'a.bik': randomBytes(MB) }, { 'mods/A/mod/a.bik': 'original' });
    writeFileSync(world.at('a.bik'), 'original');
    expect((await world.deploy()).findings).toMatchObject([{ rule: 'edited-through-link', mod: 'A' }]);
    await world.purge();
    expect(snapshot(world.dir)).toEqual(world.before);
  });

  test("an edit of a large file spares another mod's equal one, which then makes it good", async () => {
    const bytes = randomBytes(MB);
    const world = await deployed({ 'a.bik': bytes });
    await world.install('B', { 'b.bik': bytes });
    await world.deploy();
    appendFileSync(world.at('a.bik'), 'mine');
    await world.disable('B');
    expect((await world.deploy()).kept).toMatchObject([{ path: world.at('a.bik') }]);
    await world.enable('B');
    await world.deploy();
    for (const file of [world.at('a.bik'), world.at('b.bik', 'B')]) expect(readFileSync(file).equals(bytes)).toBe(true);
  });
});

describe.each([
  ['a file becomes a folder', { docs: 'one' }, { 'docs/en/a.txt': 'two' }],
  ['a folder becomes a file', { 'docs/en/a.txt': 'one', 'docs/b.txt': 'one' }, { docs: 'two' }],
  ['a file changes its case', { 'Util.txt': 'same' }, { 'util.txt': 'same' }],
  ['a folder and its file change their case and content', { 'Lib/A.txt': 'one' }, { 'lib/a.txt': 'two' }],
])('%s', (_, first, second) => {
  const texts = (files) => Object.entries(files).map((it) => it.join(': '));

  test('in one deploy, which a fault at any point leaves undone', async () => {
    const world = await deployed(first);
    const old = snapshot(world.dir);
    await world.install('A', second);
    await withFaultAtEach(world.deploy, async (error, isLast) => {
      if (error) return expect(snapshot(world.dir)).toEqual(old);
      expect([world.texts(), await world.status()]).toMatchObject([texts(second), { state: 'clean' }]);
      if (isLast) return;
      await world.install('A', first).then(world.deploy);
      await world.install('A', second);
    });
    await world.purge();
    expect(snapshot(world.dir)).toEqual(world.before);
  });
});

test('a hand-installed file makes way for a folder, and a purge brings it back', async () => {
  const world = await deployed({ docs: 'one' }, { 'mods/A/mod/docs': 'by hand' });
  await world.install('A', { 'docs/a.txt': 'two' });
  await world.deploy();
  expect(world.texts()).toEqual(['docs/a.txt: two']);
  await world.purge();
  expect(snapshot(world.dir)).toEqual(world.before);
});

test.each([
  ['folder', { 'docs/a.txt': 'one' }, 'docs/mine.txt', { docs: 'two' }],
  ['file', { 'a.txt': 'one' }, 'docs', { 'docs/a.txt': 'two' }],
])("a %s with the user's own in it is in the way, and is named", async (_, first, mine, second) => {
  const world = await deployed(first);
  writeFiles(world.at(''), { [mine]: 'mine' });
  const before = snapshot(world.dir);
  await world.install('A', second);
  await expect(world.deploy()).rejects.toThrow(`${world.at('docs')}: this is in the way`);
  expect(snapshot(world.dir)).toEqual(before);
});

test('a deploy that fails leaves no copy of an edited file, however often it is tried', async () => {
  const world = await deployed({ 'a.txt': 'mod' });
  writeFileSync(world.at('a.txt'), 'mine');
  const copies = () => Object.values(readFiles(world.root)).filter((bytes) => String(bytes) === 'mine').length;
  await withFaultAtEach(world.deploy, (error) => {
    expect([copies(), world.texts()]).toEqual([1, [`a.txt: ${error ? 'mine' : 'mod'}`]]);
    if (error) return;
    removeDir(join(world.home, 'kept'));
    writeFileSync(world.at('a.txt'), 'mine');
  });
});

test('with thousands of files, a running engine still sees a deleted mod, whatever the limit', async () => {
  const world = await deployed(
    Object.fromEntries(Array.from({ length: 5100 }, (_, at) => [`${at % 50}/${at}.dat`, 'x'])),
  );
  expect(await world.status()).toMatchObject({ state: 'clean' });
  rmSync(world.at('7'), { recursive: true });
  for (const limit of [0, 1, undefined])
    expect(await world.call('deploy.status', { limit })).toMatchObject({ state: 'drifted', driftCount: 102 });
  await world.deploy();
  expect(readdirSync(world.at('7'))).toHaveLength(102);
});

describe('the record', () => {
  const recordOf = (world) => join(world.dir, '.modwright/titanfall2-game/record.json');

  test("a damaged one is made good from the library's copy", async () => {
    const world = await deployed({ 'a.txt': 'mod' });
    const whole = readFileSync(recordOf(world));
    writeFileSync(recordOf(world), whole.subarray(0, 300));
    expect((await world.deploy()).changes).toEqual([]);
    expect(readFileSync(recordOf(world))).toEqual(whole);
  });

  test.each([
    ['"version":1', '"version":2', 'a newer Modwright'],
    ['R2Northstar/mods/A/mod/a.txt', '../outside.txt', 'outside its folder'],
  ])('one with %s changed to %s is refused', async (from, to, reason) => {
    const world = await deployed({ 'a.txt': 'mod' });
    world.file('outside.txt', 'mod');
    writeFileSync(recordOf(world), readFileSync(recordOf(world), 'utf8').replace(from, to));
    const before = snapshot(world.dir);
    await expect(world.purge()).rejects.toThrow(reason);
    expect([snapshot(world.dir), existsSync(join(world.root, 'outside.txt'))]).toEqual([before, true]);
  });

  test('an older one, from a backup that is copied over the game, hides no later mod from a purge', async () => {
    const world = await deployed({ 'a.txt': 'mod' }, { 'mods/B/mod/b.txt': 'original' });
    cpSync(world.dir, `${world.dir} backup`, { recursive: true, preserveTimestamps: true });
    await world.install('B', { 'b.txt': 'mod', 'c.txt': 'mod' });
    await world.deploy();
    cpSync(`${world.dir} backup`, world.dir, { recursive: true, preserveTimestamps: true });
    await world.purge();
    expect(snapshot(world.dir)).toEqual(world.before);
  });

  describe('a damaged original', () => {
    async function damaged() {
      const world = await deployed({ 'a.txt': 'mod' }, { 'mods/A/mod/a.txt': 'original' });
      const originals = join(dirname(recordOf(world)), 'originals');
      writeFileSync(join(originals, readdirSync(originals)[0]), 'orig');
      const { call } = openLibrary(join(world.root, 'new home'), 'titanfall2');
      const purgeWithoutLibrary = () => call('games.add', { dir: world.dir }).then(() => call('deploy.purge'));
      return { ...world, purgeWithoutLibrary };
    }

    test('is made good by a deploy', async () => {
      const world = await damaged();
      await world.deploy();
      await world.purgeWithoutLibrary();
      expect(snapshot(world.dir)).toEqual(world.before);
    });

    test('is named when there is no other copy', async () => {
      const world = await damaged();
      const { findings } = await world.purgeWithoutLibrary();
      expect(findings).toMatchObject([{ rule: 'original-lost', file: world.at('a.txt') }]);
    });
  });

  test("a game that was installed afresh keeps a file where a mod's used to be", async () => {
    const world = await deployed({ 'a.txt': 'mod' });
    renameSync(world.dir, `${world.dir} old`);
    writeFiles(world.dir, { 'Titanfall2.exe': '', 'R2Northstar/mods/A/mod/a.txt': 'by hand' });
    await world.purge();
    expect(world.texts()).toEqual(['a.txt: by hand']);
  });
});
