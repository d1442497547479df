import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { makePak, makeZip } from '../../support/archives.ts';
import { loadOrder, makeGame, modSettings, modSource, settingsFile } from '../../support/bg3.ts';
import { snapshot, withoutRecord, writeFiles } from '../../support/folders.ts';
import { bg3World } from '../../support/world.ts';

const SETTINGS = 'PlayerProfiles/Public/modsettings.lsx';

async function livedIn() {
  const world = await bg3World();
  writeFiles(world.userDir, {
    [SETTINGS]: modSettings({ name: 'Theirs' }),
    'Mods/Theirs.pak': makePak(modSource({ name: 'Theirs' })),
    'Mods/A.pak': 'something else of the same name',
  });
  await world.add('A', 'B');
  return { ...world, before: snapshot(world.userDir) };
}

describe('deploy and purge', () => {
  test("other people's paks and entries stay, and purge restores every byte", async () => {
    const world = await livedIn();
    const preview = await world.call('deploy.run', { dryRun: true });
    expect(snapshot(world.userDir)).toEqual(world.before);
    expect((await world.deploy()).changes).toEqual(preview.changes);
    expect(loadOrder(world.userDir)).toEqual(['GustavX', 'Theirs', 'A', 'B']);
    expect((await world.deploy()).changes).toEqual([]);

    await world.disable('B');
    await world.deploy();
    expect(world.deployedPaks()).toEqual(['A.pak', 'Theirs.pak']);
    expect(loadOrder(world.userDir)).toEqual(['GustavX', 'Theirs', 'A']);

    expect((await world.purge()).kept).toEqual([]);
    expect(snapshot(world.userDir)).toEqual(world.before);
  });

  test('purge takes away the folders and the order file that we made', async () => {
    const world = await bg3World();
    await world.add('A');
    await world.deploy();
    await world.purge();
    expect(snapshot(world.userDir)).toEqual({});
  });

  test('the spelling on disk is used', async () => {
    const world = await bg3World();
    writeFiles(world.userDir, { 'mods/a.PAK': 'old', 'playerprofiles/public/ModSettings.lsx': modSettings() });
    const before = snapshot(world.userDir);
    await world.add('A');
    await world.deploy();
    expect(Object.keys(withoutRecord(world.userDir))).toEqual(Object.keys(before));
    await world.purge();
    expect(snapshot(world.userDir)).toEqual(before);
  });

  test('a hand-installed copy is out while its mod is disabled, and back when the mod is removed', async () => {
    const world = await bg3World();
    writeFiles(world.userDir, {
      [SETTINGS]: modSettings({ name: 'A', version: '0.9' }),
      'Mods/A.pak': makePak(modSource({ name: 'A', version: '0.9' })),
    });
    const before = snapshot(world.userDir);
    await world.add('A');
    await world.deploy();
    await world.disable('A');
    await world.deploy();
    expect(world.deployedPaks()).toEqual([]);
    expect(loadOrder(world.userDir)).toEqual(['GustavX']);
    await world.call('mods.remove', { mods: ['A'] });
    await world.deploy();
    expect(snapshot(world.userDir)['Mods/A.pak']).toBe(before['Mods/A.pak']);
    expect(loadOrder(world.userDir)).toEqual(['GustavX', 'A']);
  });

  test('of two mods with one loose file the later is deployed, and then the other', async () => {
    const world = await bg3World();
    const skin = (name) => world.file(`${name}.zip`, makeZip({ 'Generated/Public/Shared/a.dds': name }));
    const deployed = () => readFileSync(join(world.dir, 'Data/Generated/Public/Shared/a.dds'), 'utf8');
    await world.install(skin('red'), skin('blue'));
    await world.deploy();
    expect(deployed()).toBe('blue');
    await world.disable('blue');
    await world.deploy();
    expect(deployed()).toBe('red');
  });

  test('moving to other folders purges the old ones and keeps the mods', async () => {
    const world = await livedIn();
    await world.deploy();
    const moved = makeGame(join(world.root, 'elsewhere'));
    await world.call('games.add', moved);
    await world.deploy();
    expect(snapshot(world.userDir)).toEqual(world.before);
    expect(loadOrder(moved.userDir)).toEqual(['GustavX', 'A', 'B']);
  });

  test('what makes the game drop its mods is reported, and blocks nothing', async () => {
    const world = await livedIn();
    mkdirSync(join(world.modsDir, 'backup'));
    mkdirSync(join(world.userDir, 'ModCrashSanityCheck'));
    writeFiles(world.modsDir, { 'B old.pak': makePak(modSource({ name: 'B' })) });
    await world.add({ name: 'Odd', uuid: 'not-a-uuid' });
    const { findings } = await world.deploy();
    expect(findings.map((it) => it.rule).sort()).toEqual([
      'crash-marker',
      'mods-subfolder',
      'second-copy',
      'uuid-malformed',
    ]);
    expect(loadOrder(world.userDir)).toEqual(['GustavX', 'Theirs', 'A', 'B']);
  });
});

describe('drift', () => {
  test('a reset order is seen and mended', async () => {
    const world = await livedIn();
    await world.deploy();
    writeFileSync(settingsFile(world.userDir), modSettings());
    expect(await world.status()).toMatchObject({ state: 'drifted', drift: [{ kind: 'order' }] });
    await world.deploy();
    expect(loadOrder(world.userDir)).toEqual(['GustavX', 'Theirs', 'A', 'B']);
    expect(await world.status()).toMatchObject({ state: 'clean' });
    await world.purge();
    expect(snapshot(world.userDir)).toEqual(world.before);
  });

  test('the game saving the same order in its own way is no drift', async () => {
    const world = await livedIn();
    await world.deploy();
    writeFileSync(settingsFile(world.userDir), modSettings({ name: 'Theirs' }, { name: 'A' }, { name: 'B' }));
    expect(await world.status()).toMatchObject({ state: 'clean' });
  });

  test('an entry added in the game outlives a purge', async () => {
    const world = await livedIn();
    await world.deploy();
    writeFileSync(settingsFile(world.userDir), modSettings(...['Theirs', 'A', 'New', 'B'].map((name) => ({ name }))));
    await world.order('B');
    await world.deploy();
    expect(loadOrder(world.userDir)).toEqual(['GustavX', 'Theirs', 'B', 'New', 'A']);
    await world.purge();
    expect(loadOrder(world.userDir)).toEqual(['GustavX', 'Theirs', 'New']);
  });

  test('a pak overwritten through its link is kept, and ours comes back undamaged', async () => {
    const world = await livedIn();
    await world.deploy();
    const file = join(world.modsDir, 'B.pak');
    const ours = readFileSync(file);
    writeFileSync(file, 'my edit');
    rmSync(join(world.modsDir, 'A.pak'));
    expect((await world.status()).drift.map((drift) => drift.kind)).toEqual(['missing', 'modified']);
    const { kept } = await world.deploy();
    expect(kept.map(({ path, keptAt }) => [path, readFileSync(keptAt, 'utf8')])).toEqual([[file, 'my edit']]);
    expect(readFileSync(file)).toEqual(ours);
  });

  test('an edit that hides its size and time is still kept before the file goes', async () => {
    const world = await livedIn();
    await world.deploy();
    const file = join(world.modsDir, 'B.pak');
    const { size, mtime } = statSync(file);
    const ours = readFileSync(file);
    writeFileSync(file, Buffer.alloc(size, 7));
    utimesSync(file, mtime, mtime);
    expect(readFileSync((await world.purge()).kept[0].keptAt)).toEqual(Buffer.alloc(size, 7));
    await world.deploy();
    expect(readFileSync(file)).toEqual(ours);
  });
});

describe('a deploy that cannot finish', () => {
  test('a damaged order file stops it before anything is written, and is left as it is', async () => {
    const world = await livedIn();
    writeFileSync(settingsFile(world.userDir), '<save>\n<region>\n');
    const before = snapshot(world.userDir);
    await expect(world.deploy()).rejects.toThrow(/modsettings\.lsx:\d+: .*mend the file/);
    expect(snapshot(world.userDir)).toEqual(before);
    expect((await world.status()).findings).toMatchObject([{ rule: 'deploy-blocked' }]);
  });

  test('a failure half-way puts everything back', async () => {
    const world = await livedIn();
    const stored = join(world.home, 'store');
    const wanted = readFileSync(join(world.root, 'downloads', 'B.pak'));
    for (const entry of readdirSync(stored, { recursive: true, withFileTypes: true })) {
      const file = join(entry.parentPath, entry.name);
      if (entry.isFile() && readFileSync(file).equals(wanted)) rmSync(file);
    }
    await expect(world.deploy()).rejects.toThrow(/B\.pak: .*install the mod again/);
    expect(snapshot(world.userDir)).toEqual(world.before);
    await world.add('B');
    await world.deploy();
    expect(world.deployedPaks()).toEqual(['A.pak', 'B.pak', 'Theirs.pak']);
  });

  test('two processes deploying at once take turns', async () => {
    const world = await livedIn();
    const others = [world.cli.start('deploy', 'bg3'), world.cli.start('deploy', 'bg3')];
    await world.deploy();
    expect(await Promise.all(others.map((other) => other.exited))).toEqual([0, 0]);
    expect(await world.status()).toMatchObject({ state: 'clean' });
    await world.purge();
    expect(snapshot(world.userDir)).toEqual(world.before);
  });
});
