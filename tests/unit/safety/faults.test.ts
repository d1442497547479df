import { randomBytes } from 'node:crypto';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { modSettings } from '../../support/bg3.ts';
import { killedAt, withFault } from '../../support/faults.ts';
import { readFiles, snapshot, writeFiles } from '../../support/folders.ts';
import { bg3World, openLibrary } from '../../support/world.ts';

const STATS = 'Public/M/Stats/Generated/Data/A.txt';

/** Someone's order file and pak, and two mods of ours, one of which takes that pak's name. */
async function livedIn() {
  const world = await bg3World();
  writeFiles(world.userDir, {
    'PlayerProfiles/Public/modsettings.lsx': modSettings({ name: 'Theirs' }),
    'Mods/A.pak': 'theirs',
  });
  await world.add('A', 'Locked');
  const look = () => snapshot(world.userDir);
  const vanilla = look();
  await world.deploy();
  return { ...world, look, vanilla, modded: look() };
}

/** Each gives the command, how to get ready for it, and what must hold after it was cut short. */
const OPERATIONS = {
  async deploy() {
    const world = await livedIn();
    return {
      world,
      args: ['deploy', 'bg3'],
      run: world.deploy,
      prepare: world.purge,
      check: () => isOldOrNew(world, world.deploy, world.modded),
    };
  },
  async purge() {
    const world = await livedIn();
    return {
      world,
      args: ['purge', 'bg3'],
      run: world.purge,
      prepare: world.deploy,
      check: () => isOldOrNew(world, world.purge, world.vanilla),
    };
  },
  async install() {
    const world = await bg3World();
    const update = world.pak({ name: 'M', version: '2' }, 'update.pak');
    const check = async () => {
      const [{ version }] = await world.mods();
      await world.deploy();
      const name = version === '2.0.0.0' ? 'update.pak' : 'M.pak';
      expect(readFiles(world.modsDir)).toEqual({ [name]: readFileSync(join(world.root, 'downloads', name)) });
    };
    const prepare = () => world.add('M').then(world.purge);
    return { world, args: ['install', 'bg3', update], run: () => world.install(update), prepare, check };
  },
  async build() {
    const world = await bg3World();
    const source = world.source({ name: 'M', files: { [STATS]: '0' } });
    await world.link(source);
    let saves = 0;
    const check = async () => {
      expect((await world.call('mods.files', { mod: 'M' })).files).toHaveLength(3);
      await world.deploy();
      expect(String(world.deployedPak('M.pak')[STATS])).toBe(String(saves));
    };
    return {
      world,
      args: ['build', 'bg3'],
      run: () => world.call('builds.run'),
      prepare: () => writeFileSync(join(source, STATS), String(++saves)),
      check,
    };
  },
};

async function isOldOrNew(world, finish, finished) {
  expect((await world.status()).drift).toEqual([]);
  expect([world.vanilla, world.modded]).toContainEqual(world.look());
  expect((await finish()).kept).toEqual([]);
  expect(world.look()).toEqual(finished);
}

describe.each(Object.keys(OPERATIONS))('%s', (name) => {
  async function atEveryOperation(stop) {
    const operation = await OPERATIONS[name]();
    let at = 1;
    for (let stopped = true; stopped; at++) {
      await operation.prepare();
      stopped = await stop(operation, at);
      await operation.check();
    }
    expect(at).toBeGreaterThan(6);
  }

  test('survives being killed at each of its file operations', { timeout: 600_000 }, () =>
    atEveryOperation(({ world, args }, at) => killedAt(at, world.home, ...args)),
  );

  test.each(['full', 'full-once'])('survives a disk that is %s from each of them, and says so', (mode) =>
    atEveryOperation(async ({ run }, at) => {
      const { error, reached } = await withFault(mode, at, run);
      if (error) expect(error.message).toMatch(/disk is full|ENOSPC/);
      return reached;
    }),
  );
});

test('a deploy that died is undone by a library that never saw it', { timeout: 600_000 }, async () => {
  const world = await livedIn();
  await world.purge();
  const { call } = openLibrary(join(world.root, 'new home'), 'bg3');
  await call('games.add', { dir: world.dir, userDir: world.userDir });
  const states = new Set();
  for (let at = 1; killedAt(at, world.home, 'deploy', 'bg3'); at += 3) {
    states.add((await call('deploy.status')).state);
    await call('deploy.purge');
    expect(world.look()).toEqual(world.vanilla);
  }
  expect(states).toContain('interrupted');
});

test('a read-only folder is named, and nothing changes', async () => {
  const world = await livedIn();
  await world.purge();
  const { error } = await withFault('read-only', 0, world.deploy);
  expect(error.message).toMatch(/A\.pak: access is denied/);
  expect(error.message).not.toContain('part-way');
  expect(world.look()).toEqual(world.vanilla);
});

test('a file that a scanner holds for a moment is waited for', async () => {
  const world = await livedIn();
  expect((await withFault('locked-briefly', 0, world.purge)).error).toBeNull();
  expect(world.look()).toEqual(world.vanilla);
});

test('a file that the running game holds is named, and the rest is put back', async () => {
  const world = await livedIn();
  const { error } = await withFault('locked', 0, world.purge);
  expect(error.message).toMatch(/Locked\.pak: another program has it open/);
  expect(world.look()).toEqual(world.modded);
  expect(await world.status()).toMatchObject({ state: 'clean' });
});

test('a game on another drive, which has no hard links, gets copies', async () => {
  const world = await livedIn();
  await world.purge();
  await world.add({ name: 'Large', files: { 'Public/Large/a.bin': randomBytes(1 << 20) } });
  expect((await withFault('other-drive', 0, world.deploy)).error).toBeNull();
  expect(statSync(join(world.modsDir, 'Large.pak')).nlink).toBe(1);
  expect(await world.status()).toMatchObject({ state: 'clean' });
  expect((await withFault('other-drive', 0, world.purge)).error).toBeNull();
  expect(world.look()).toEqual(world.vanilla);
});

test('the window and the command line, used at once, lose none of each other’s work', async () => {
  const world = await bg3World();
  const names = ['A', 'B', 'C', 'D'];
  const others = names.map((name) => world.cli.start('install', 'bg3', world.pak({ name })));
  const source = world.source({ name: 'Linked' });
  await world.link(source);
  let running = true;
  const exited = Promise.all(others.map((other) => other.exited)).finally(() => (running = false));
  for (let save = 0; running; save++) {
    writeFileSync(join(source, 'Mods', 'Linked', 'note.txt'), String(save));
    await world.deploy();
  }
  expect(await exited).toEqual([0, 0, 0, 0]);
  await world.deploy();
  expect(world.deployedPaks()).toEqual([...names, 'Linked'].map((name) => `${name}.pak`));
});
