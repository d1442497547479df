import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { makePak, readPak } from '../../support/archives.ts';
import { loadOrder, makeGame, modSettings, modSource, settingsFile } from '../../support/bg3.ts';
import { games } from '../../support/built-in.ts';
import { bytesUsed, removeDir, snapshot, writeFiles } from '../../support/folders.ts';
import { checkOut, hasCommit } from '../../support/released.ts';
import * as titanfall2 from '../../support/titanfall2.ts';
import { openLibrary, tempDir } from '../../support/world.ts';

const RELEASE = '6cbeaeb';
const SKIN = 'Generated/Public/skin.dds';

if (!hasCommit(RELEASE)) console.warn(`Skipping the tests of release ${RELEASE}: this clone lacks its commit.`);

describe.runIf(hasCommit(RELEASE))(`what release ${RELEASE} wrote`, () => {
  let release: ReturnType<typeof checkOut>;
  beforeAll(() => {
    release = checkOut(RELEASE);
  });
  afterAll(() => removeDir(release.dir));

  function start(game, setUp) {
    const root = tempDir();
    const [home, folders] = [join(root, 'home'), setUp(root)];
    const look = (dir = folders.dir) => [dir, folders.userDir ?? dir].map(snapshot);
    return {
      ...folders,
      root,
      home,
      look,
      before: look(),
      add: ['games.add', folders],
      install: (name, files) => ['install.open', { paths: [writeFiles(join(root, name), files)] }],
      old: (...calls) => release.run(home, game, ...calls),
      open: (at = home) => openLibrary(at, game).call,
    };
  }

  test.each(games)('$id: opens whole, is left alone until asked, and purges cleanly', async ({ id }) => {
    const fixture = await import(`../../support/games/${id}.ts`);
    const world = start(id, fixture.setUp);
    const folder = writeFiles(join(world.root, 'Gamma'), fixture.source('Gamma'));
    const installs = ['Alpha', 'Beta'].map((name) => world.install(name, fixture.source(name)));
    world.old(world.add, ...installs, ['mods.link', { folder }], ['profiles.create', { name: 'Two' }], ['deploy.run']);
    const deployed = world.look();

    const call = world.open();
    expect((await call('mods.list')).mods).toMatchObject(Array(3).fill({ enabled: true }));
    expect((await call('profiles.list')).profiles).toHaveLength(2);
    expect((await call('history.list')).entries).toHaveLength(5);
    expect(await call('deploy.status')).toMatchObject({ changes: [], drift: [] });
    // A newer builder builds the linked mod again, which must give what the game already has.
    await call('builds.run');
    expect([await call('deploy.status'), world.look()]).toMatchObject([{ state: 'clean' }, deployed]);
    expect((await call('deploy.purge')).kept).toEqual([]);
    expect(world.look()).toEqual(world.before);
  });

  test('its merge of half a record stays in force, and is flagged', async () => {
    const stats = (name, Damage, Range) => ({
      [`Public/${name}/Stats/Generated/Data/S.txt`]: `new entry "Bolt"\ntype "SpellData"\ndata "Damage" "${Damage}"\ndata "Range" "${Range}"`,
    });
    const world = start('bg3', (root) => {
      const folders = makeGame(root);
      writeFiles(folders.dir, { 'Data/Shared.pak': makePak(stats('Shared', 1, 1)) });
      return folders;
    });
    const mod = (name, ...values) => world.install(name, modSource({ name, files: stats(name, ...values) }));
    world.old(world.add, mod('A', 2, 2), mod('B', 3, 1), ['conflicts.mergeAll'], ['deploy.run']);

    const call = world.open();
    const { conflicts } = await call('conflicts.list');
    expect(conflicts).toMatchObject([{ state: 'partly', stale: false, unsafe: true }]);
    expect((await call('problems.list')).findings).toMatchObject([{ rule: 'merge-unsafe' }]);
    await call('deploy.run');
    const patch = readPak(readFileSync(join(world.userDir, 'Mods/ModwrightPatch.pak')));
    expect(Object.values(patch).join()).toMatch(/"Damage" "3"\s+data "Range" "2"/);
  });

  /** A loose mod over one of the game's files, and a pak beside someone else's. */
  function modded(deploys = [['deploy.run']]) {
    const world = start('bg3', (root) => {
      const folders = makeGame(root);
      writeFiles(folders.dir, { [`Data/${SKIN}`]: 'vanilla' });
      writeFiles(folders.userDir, {
        'Mods/Hand.pak': makePak(modSource({ name: 'Hand' })),
        'PlayerProfiles/Public/modsettings.lsx': modSettings({ name: 'Hand' }),
      });
      return folders;
    });
    const skin = world.install('Skin', { [SKIN]: 'modded', 'Generated/New/a.dds': 'new' });
    world.old(world.add, skin, world.install('A', modSource({ name: 'A' })), ...deploys);
    return { ...world, skin: join(world.dir, 'Data', SKIN) };
  }

  test('one deploy gives the game its record, so that it outlives the library', async () => {
    const world = modded();
    expect((await world.open()('deploy.run')).changes).toEqual([]);
    expect(existsSync(join(world.home, 'store/twins'))).toBe(false);
    const call = world.open(join(world.root, 'new home'));
    await call(...world.add);
    await call('deploy.purge');
    expect(world.look()).toEqual(world.before);
  });

  test.each([
    ['moved', renameSync],
    ['copied', (from, to) => cpSync(from, to, { recursive: true })],
    [
      'moved, after which a deploy made a false game',
      (from, to, world) => {
        renameSync(from, to);
        world.old(['deploy.run']);
      },
    ],
  ])('a game that was %s is purged where it now is', async (_, move) => {
    const world = modded();
    const dir = join(world.root, 'elsewhere');
    move(world.dir, dir, world);
    const call = world.open();
    await call('games.add', { dir, userDir: world.userDir });
    await call('deploy.purge');
    expect(world.look(dir)).toEqual(world.before);
  });

  test('an edit through its hard link is kept, and is not taken for the original', async () => {
    const world = modded();
    writeFileSync(world.skin, 'mine');
    const { kept } = await world.open()('deploy.purge');
    expect([kept.map(({ keptAt }) => readFileSync(keptAt, 'utf8')), world.look()]).toEqual([['mine'], world.before]);
  });

  test('an adopted mod that it set aside comes back', async () => {
    const world = modded([['mods.adopt'], ['mods.setEnabled', { mods: ['Hand'], enabled: false }], ['deploy.run']]);
    const call = world.open();
    await call('deploy.run');
    expect(existsSync(join(world.userDir, 'Mods/Hand.pak'))).toBe(false);
    await call('deploy.purge');
    expect(world.look()).toEqual(world.before);
  });

  test("other people's entries come back after a reset, although it never noted them", async () => {
    const world = modded();
    writeFileSync(settingsFile(world.userDir), modSettings());
    await world.open()('deploy.run');
    expect(loadOrder(world.userDir)).toEqual(['GustavX', 'Hand', 'A']);
  });

  test('a deploy that it died in is undone', async () => {
    const world = modded([]);
    const hooks = new URL('../../support/fault-hooks.js', import.meta.url).href;
    const isPartWay = () => readFileSync(world.skin, 'utf8') === 'modded';
    for (let at = 10; !isPartWay(); at += 4) {
      const env = { ...process.env, KILL_AT: String(at) };
      const args = ['--import', hooks, release.cli, '--home', world.home, 'deploy', 'bg3'];
      expect(spawnSync(process.execPath, args, { env }).status).not.toBe(0);
    }
    expect(await world.open()('deploy.status')).toMatchObject({ state: 'pending', drift: [] });
    expect(world.look()).toEqual(world.before);
  });

  const northstarMod = (name, files) => ({ 'mod.json': titanfall2.modJson(name), ...files });

  test('equal files that it made one are parted by the next deploy, and large ones take their room once', async () => {
    const world = start('titanfall2', titanfall2.makeGame);
    const files = { 'mod/a.cfg': 'equal', 'mod/big.bik': Buffer.alloc(1 << 20, 1) };
    const installs = ['A', 'B'].map((name) => world.install(name, northstarMod(name, files)));
    world.old(world.add, ...installs, ['deploy.run']);
    await world.open()('deploy.run');
    const at = (mod, file) => join(world.dir, 'R2Northstar/mods', mod, 'mod', file);
    expect(bytesUsed(join(world.home, 'store'), world.dir)).toBeLessThan(1.15 * (2 << 20));
    for (const file of ['a.cfg', 'big.bik']) {
      appendFileSync(at('A', file), '!');
      expect(readFileSync(at('B', file)).equals(Buffer.from(files[`mod/${file}`]))).toBe(true);
    }
  });

  test.each([['deploy.purge'], ['mods.remove', { mods: ['L'] }]])(
    'a source in the game that it had taken over stays as its author left it: %s',
    async (...first) => {
      const world = start('titanfall2', titanfall2.makeGame);
      const folder = writeFiles(join(world.dir, 'R2Northstar/mods/L'), northstarMod('L', { 'mod/a.txt': 'first' }));
      world.old(world.add, ['mods.link', { folder }], ['deploy.run']);
      writeFiles(folder, { 'mod/a.txt': 'a day of work' });
      world.old(['deploy.run']);
      const saved = snapshot(folder);
      const call = world.open();
      await call(...first);
      await call('deploy.run');
      await call('deploy.purge');
      expect(snapshot(folder)).toEqual(saved);
    },
  );
});
