import {
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Database } from '../../../main/store/database.ts';
import { makeZip } from '../../support/archives.ts';
import { modSettings } from '../../support/bg3.ts';
import { readFiles, replaceFile, snapshot, writeFiles } from '../../support/folders.ts';
import { bg3World, openWorld } from '../../support/world.ts';

const SKIN = 'Generated/Public/skin.dds';

/** A loose mod deployed over one of the game's own files. */
async function overVanilla(vanilla = 'vanilla', modded = 'modded') {
  const world = await bg3World();
  const file = join(writeFiles(join(world.dir, 'Data'), { [SKIN]: vanilla }), SKIN);
  const install = (text) => world.install(world.file('Skin.zip', makeZip({ [`data/${SKIN.toLowerCase()}`]: text })));
  await install(modded);
  await world.deploy();
  const keptTexts = ({ kept }) => kept.map(({ keptAt }) => readFileSync(keptAt, 'utf8'));
  return { ...world, file, install, keptTexts, read: () => readFileSync(file, 'utf8') };
}

test.each([false, true])('a game update is not undone by our backup (deployed again first: %s)', async (redeploy) => {
  const world = await overVanilla();
  rmSync(world.file);
  writeFileSync(world.file, 'updated');
  const results = [...(redeploy ? [await world.deploy()] : []), await world.purge()];
  expect([world.read(), results.flatMap(world.keptTexts)]).toEqual(['updated', ['vanilla']]);
});

describe.each([
  ['with its library', (world) => world],
  ['after the library was lost', (world) => openWorld('bg3', () => ({ dir: world.dir, userDir: world.userDir }))],
])('a change to a file over one of the game, purged %s', (_, library) => {
  const settings = (speed, ...more) => ['[car]', 'name=Old Red', `speed=${speed}`, 'doors=4', ...more].join('\n');
  async function changed(write, text) {
    const world = await overVanilla(settings(1), settings(9));
    write(world.file, text);
    const { kept } = await (await library(world)).purge();
    return { inGame: world.read(), kept: world.keptTexts({ kept }), reason: kept[0].reason };
  }

  test.each([
    ['in place', writeFileSync, 'all mine'],
    ['by an editor that renames, adding a line', replaceFile, settings(9, 'horn=on')],
    ["by an editor that renames, tuning the mod's line", replaceFile, settings(5)],
  ])('is an edit when made %s', async (_, write, text) => {
    expect(await changed(write, text)).toMatchObject({ inGame: settings(1), kept: [text] });
  });

  test.each([settings(1, 'lights=2'), 'a new format'])(
    'stays, with both versions named, if it may be an update: %j',
    async (text) => {
      const reason = expect.stringContaining('nothing shows which');
      expect(await changed(replaceFile, text)).toEqual({ inGame: text, kept: [settings(1)], reason });
    },
  );
});

test("a tweak does not become the original where the mod ships the game's file unchanged", async () => {
  const world = await overVanilla('same', 'same');
  writeFileSync(world.file, 'mine');
  expect([world.keptTexts(await world.purge()), world.read()]).toEqual([['mine'], 'same']);
});

test("the game's file comes back with its date", async () => {
  const world = await overVanilla();
  await world.purge();
  utimesSync(world.file, 1e9, 1e9);
  await world.deploy();
  await world.purge();
  expect(statSync(world.file).mtimeMs).toBe(1e12);
});

describe('an edit in place', () => {
  test("can be kept until the mod changes, and the game's own file still comes back", async () => {
    const world = await overVanilla();
    writeFileSync(world.file, 'mine');
    expect((await world.status()).drift).toMatchObject([{ kind: 'modified', path: world.file }]);
    expect(world.cli('keep', 'bg3', world.file).status).toBe(0);
    await world.deploy();
    expect([world.read(), await world.status()]).toMatchObject(['mine', { state: 'clean', edits: [world.file] }]);

    await world.install('modded 2');
    expect([world.keptTexts(await world.deploy()), world.read()]).toEqual([['mine'], 'modded 2']);
    await world.purge();
    expect(world.read()).toBe('vanilla');
  });

  test('can be reverted, without deploying anything else', async () => {
    const world = await overVanilla();
    writeFileSync(world.file, 'mine');
    await world.add('Pending');
    const result = await world.call('deploy.settle', { action: 'revert' });
    expect([world.keptTexts(result), world.read(), existsSync(world.modsDir)]).toEqual([['mine'], 'modded', false]);
    await expect(world.call('deploy.settle', { action: 'keep', paths: [world.file] })).rejects.toThrow(
      'not a deployed file that was changed',
    );
    await world.purge();
    expect(world.read()).toBe('vanilla');
  });
});

test('a hand-installed file keeps the folder that we made', async () => {
  const world = await bg3World();
  await world.add('A');
  await world.deploy();
  writeFiles(world.modsDir, { 'Hand.pak': 'by hand' });
  await world.purge();
  expect(Object.keys(snapshot(world.userDir)).sort()).toEqual(['Mods', 'Mods/Hand.pak']);
});

test('a game that is gone for good can be removed, and what we had set aside is kept', async () => {
  const world = await overVanilla();
  writeFiles(world.userDir, { 'PlayerProfiles/Public/modsettings.lsx': modSettings() });
  await world.add('A');
  await world.deploy();
  for (const folder of [world.dir, world.userDir]) rmSync(folder, { recursive: true });
  const result = await world.call('games.remove');
  expect(result.findings).toMatchObject([{ rule: 'game-missing' }]);
  expect([existsSync(world.dir), existsSync(world.userDir)]).toEqual([false, false]);
  expect(world.keptTexts(result)).toEqual(['vanilla', modSettings()]);
});

test('of two names that differ only by case, a download keeps the first and says so, and a source is refused', async () => {
  const world = await bg3World();
  const { notices } = await world.install(
    world.file('Skin.zip', makeZip({ 'Generated/a.dds': 'first', 'generated/A.DDS': 'second' })),
  );
  await world.deploy();
  expect(notices).toEqual([
    'Skin.zip: generated/A.DDS was left out: on Windows it is the same file as Generated/a.dds.',
  ]);
  expect(readFiles(join(world.dir, 'Data'))).toEqual({ 'Generated/a.dds': Buffer.from('first') });

  const source = world.source({ name: 'M', files: { 'Public/M/a.txt': '1', 'Public/M/A.txt': '2' } });
  const caseCounts = readdirSync(join(source, 'Public', 'M')).length === 2;
  if (caseCounts) await expect(world.link(source)).rejects.toThrow('ignores letter case');
});

test("a chosen winner's file that has left its mod leaves the choice void, and the patch goes", async () => {
  const world = await bg3World();
  const mod = (name) => ({ name, files: { 'Public/Game/a.txt': name } });
  await world.add(mod('A'), mod('B'), mod('C'));
  await world.call('conflicts.resolve', {
    conflict: (await world.conflicts())[0].id,
    resolution: { mode: 'use', mod: 'A' },
  });
  await world.deploy();
  await world.add({ name: 'A', version: '2' });
  await world.deploy();
  expect([world.deployedPaks(), await world.conflicts()]).toMatchObject([
    ['A.pak', 'B.pak', 'C.pak'],
    [{ state: 'open', stale: true }],
  ]);
});

describe('the library', () => {
  async function closed() {
    const world = await overVanilla();
    await world.add('A', 'B');
    await world.disable('A');
    await world.engine.close();
    return { ...world, db: join(world.home, 'modwright.db') };
  }

  test.each([
    ['overwritten', (db) => writeFileSync(db, 'nonsense '.repeat(999))],
    ['emptied', (db) => truncateSync(db)],
    ['cut short', (db) => truncateSync(db, 20_000)],
    ['damaged in the middle', (db) => writeFileSync(db, readFileSync(db).fill(0xab, 8192, 40_000))],
  ])('is restored when it was %s, with what it needs to purge', async (_, damage) => {
    const world = await closed();
    damage(world.db);
    const { stdout, stderr } = world.cli('--json', 'list', 'bg3');
    expect(stderr).toContain('restored from its backup');
    expect(JSON.parse(stdout).mods).toMatchObject([{ name: 'Skin' }, { name: 'A', enabled: false }, { name: 'B' }]);
    expect(readdirSync(world.home)).toContainEqual(expect.stringMatching(/^modwright\.db\.damaged-\d+$/));
    world.cli('purge', 'bg3');
    expect(world.read()).toBe('vanilla');
  });

  test('of a newer version is refused, and neither touched nor replaced', async () => {
    const world = await closed();
    const db = new Database(world.db);
    db.run('PRAGMA user_version = 999');
    db.close();
    const before = readFileSync(world.db);
    expect(world.cli('list', 'bg3')).toMatchObject({ status: 1, stderr: expect.stringContaining('a newer Modwright') });
    expect(readFileSync(world.db).equals(before)).toBe(true);
  });

  test('opens with a mod that cannot be read, and names it', async () => {
    const world = await closed();
    rmSync(join(world.home, 'store'), { recursive: true });
    rmSync(world.db);
    expect(world.cli.json('list', 'bg3').mods).toHaveLength(3);
    expect(world.cli.json('check', 'bg3').findings).toContainEqual(expect.objectContaining({ rule: 'mod-unreadable' }));
    expect(world.cli('remove', 'bg3', 'B').status).toBe(0);
  });

  test('is cleaned of what a crash left, and of nothing that is used', async () => {
    const world = await overVanilla();
    writeFiles(world.home, { 'store/files/ab/abcd.1234.tmp': 'leftover' });
    expect(await world.call('store.clean')).toEqual({ files: 1, bytes: 8 });
    await world.purge();
    expect(world.read()).toBe('vanilla');
    await world.deploy();
    expect(world.read()).toBe('modded');
  });
});
