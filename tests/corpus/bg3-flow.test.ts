import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { readLoca } from '../../main/formats/loca/loca.ts';
import { compareResources } from '../../main/formats/lsf/compare.ts';
import { readLsf } from '../../main/formats/lsf/read.ts';
import { readLsx } from '../../main/formats/lsx/read.ts';
import { readPak } from '../support/archives.ts';
import { listedMod, loadOrder, modSource, uuidOf } from '../support/bg3.ts';
import { gameById } from '../support/built-in.ts';
import { corpus, expected, noCorpus } from '../support/corpus.ts';
import { copyFolder, readFiles, sha256, snapshot, writeFiles } from '../support/folders.ts';
import { bg3World, commandLine, tempDir } from '../support/world.ts';

const [modSettings] = gameById('bg3').deploy.orderFiles;

const { paks } = expected('bg3/paks', { paks: {} });
const pakFile = (name) => corpus('bg3/paks', name);

describe.skipIf(noCorpus)("Baldur's Gate 3 with real mods", () => {
  test('every pak unpacks to its hashes from the command line', () => {
    const root = tempDir();
    for (const [name, { entries }] of Object.entries(paks)) {
      commandLine(root)('unpack', pakFile(name), '-o', join(root, name));
      const hashes = Object.entries(readFiles(join(root, name))).map(([path, bytes]) => [path, sha256(bytes)]);
      expect(Object.fromEntries(hashes)).toEqual(Object.fromEntries(entries.map((it) => [it.path, it.sha256])));
    }
  });

  test('every pak installs under its own identity, and deploys unchanged', async () => {
    const world = await bg3World();
    await world.install(...Object.keys(paks).map(pakFile));
    await world.deploy();
    const metas = Object.values(paks).map((pak) => pak.meta);
    expect(await world.mods()).toMatchObject(metas.map(({ uuid, name, version }) => ({ id: uuid, name, version })));
    expect(loadOrder(world.userDir)).toEqual(['GustavX', ...metas.map((meta) => meta.folder)]);
    expect(snapshot(world.modsDir)).toEqual(
      Object.fromEntries(Object.entries(paks).map(([name, pak]) => [name, pak.sha256])),
    );
  });

  test('our builds hold what the published paks hold', async () => {
    const world = await bg3World();
    const build = async (folder) => {
      await world.call('archives.pack', { folder, file: join(world.root, 'out.pak') });
      return readPak(readFileSync(join(world.root, 'out.pak')));
    };
    for (const name of ['companion-camp-outfits', 'wizard-no-levelup-spells']) {
      expect(await build(pakFile(`src/${name}`))).toEqual(readPak(readFileSync(pakFile(`${name}.pak`))));
    }
    const [ours, theirs] = [await build(pakFile('src/Serenade')), readPak(readFileSync(pakFile('Serenade.pak')))];
    const only = (pak, ending) => pak[Object.keys(pak).find((path) => path.endsWith(ending))];
    expect(Object.keys(ours)).toHaveLength(Object.keys(theirs).length);
    expect(readLoca(only(ours, '.loca'))).toEqual(readLoca(only(theirs, '.loca')));
    expect(compareResources(readLsf(only(ours, '.lsf')), readLsf(only(theirs, '.lsf')))).toBe('same');
  });

  test('a binary whose twin has the old guid order is kept, with a warning', async () => {
    const world = await bg3World();
    const twin = (extension) => readFileSync(corpus('bg3/lsf', `v6-lz4-old-guid-order.${extension}`));
    const files = { 'Public/M/Tags/t.lsx': twin('lsx'), 'Public/M/Tags/t.lsf': twin('lsf') };
    const { mods } = await world.link(world.folder('M', modSource({ name: 'M', files })));
    await world.deploy();
    expect(mods[0].build.warnings).toMatchObject([{ rule: 'old-guid-order' }]);
    expect(world.deployedPak('M.pak')['Public/M/Tags/t.lsf']).toEqual(twin('lsf'));
  });

  test('real order files gain one entry in their own form, and not a byte else changes', () => {
    for (const [name, { mods, modOrder, version }] of Object.entries(expected('bg3/modsettings').files)) {
      const original = readFileSync(corpus('bg3/modsettings', name));
      const { bytes, memory } = modSettings.edit(original, [listedMod('New')], null, []);
      const list = (id) => readLsx(bytes).regions[0].root.children.find((node) => node.id === id)?.children ?? [];
      const uuids = (id) => list(id).map((entry) => entry.attributes.find((it) => it.id === 'UUID'));
      expect(uuids('Mods').map((it) => it.value)).toEqual([...mods.map(([uuid]) => uuid), uuidOf('New')]);
      expect(uuids('Mods').at(-1).type).toBe(Number(version.split('.')[1]) >= 7 ? 'guid' : 'FixedString');
      expect(uuids('ModOrder').map((it) => it.value)).toEqual(modOrder.length > 0 ? [...modOrder, uuidOf('New')] : []);
      expect(modSettings.edit(bytes, [], { memory, original }, []).bytes).toEqual(original);
    }
  });

  test('link, install, deploy, save, find the change, purge: from the command line', async () => {
    const world = await bg3World();
    const { cli } = world;
    writeFiles(world.userDir, {
      'PlayerProfiles/Public/modsettings.lsx': readFileSync(corpus('bg3/modsettings/patch8.lsx')),
    });
    const before = snapshot(world.userDir);
    const source = copyFolder(pakFile('src/Serenade'), join(world.root, 'Serenade'));
    expect(cli.json('link', 'bg3', source).mods).toMatchObject([{ name: 'Serenade', enabled: true }]);
    expect(cli('install', 'bg3', ...Object.keys(paks).map(pakFile)).status).toBe(0);
    expect(cli('deploy', 'bg3').status).toBe(0);
    expect(readdirSync(world.modsDir).sort()).toEqual(Object.keys(paks).sort());
    expect(loadOrder(world.userDir).slice(0, 5)).toEqual(['GustavX', 'BG3MCM', 'Armory', 'Serenade', 'AllItems']);

    const watching = cli.start('watch', 'bg3', '--deploy');
    await vi.waitFor(() => expect(watching.output).toContain('Watching 1 linked mod'), 30_000);
    const stats = 'Public/Serenade/Stats/Generated/Data/Armor.txt';
    appendFileSync(join(source, stats), '\ndata "Weight" "0.25"\n');
    await vi.waitFor(() => expect(watching.output).toContain('Deployed 1 change'), 30_000);
    expect(world.deployedPak('Serenade.pak')[stats]).toEqual(readFileSync(join(source, stats)));
    watching.child.kill();
    await watching.exited;

    expect(cli('purge', 'bg3').status).toBe(0);
    expect(snapshot(world.userDir)).toEqual(before);
  });
});
