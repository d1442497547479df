import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { errorText } from '../../../shared/errors.ts';
import { make7z, makePak, makeRar, makeZip } from '../../support/archives.ts';
import { loadOrder, modSource, uuidOf } from '../../support/bg3.ts';
import { readFiles } from '../../support/folders.ts';
import { bg3World } from '../../support/world.ts';

const pakOf = (mod) => makePak(modSource(mod));
const below = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, it]) => [`${folder}/${path}`, it]));

describe('downloads', () => {
  test.each([
    ['zip', makeZip],
    ['7z', make7z],
    ['rar', makeRar],
  ])('a %s gives up paks and sources at any depth', async (extension, make) => {
    const world = await bg3World();
    const archive = await make({
      'a/b/c/One.PAK': pakOf({ name: 'One' }),
      '__MACOSX/a/._One.pak': 'junk',
      'readme.txt': 'hello',
      ...below('repo-main/src', modSource({ name: 'Two' })),
    });
    await world.install(world.file(`download.${extension}`, archive));
    await world.deploy();
    expect(world.deployedPaks()).toEqual(['One.pak', 'Two.pak']);
  });

  test('an archive within an archive is opened, whatever the outer one is called', async () => {
    const world = await bg3World();
    await world.install(
      world.file('mod.bin', makeZip({ 'inner.zip': makeZip({ 'One.pak': pakOf({ name: 'One' }) }) })),
    );
    expect(await world.names()).toEqual(['One']);
  });

  test('variants are offered as one group, of which one can be taken', async () => {
    const world = await bg3World();
    const zip = makeZip({
      'x2/Carry.pak': pakOf({ name: 'Carry', version: '2' }),
      'x4/Carry.pak': pakOf({ name: 'Carry', version: '4' }),
      'Extra.pak': pakOf({ name: 'Extra' }),
    });
    const offer = await world.call('install.open', { paths: [world.file('carry.zip', zip)] });
    const [extra, double, fourfold] = offer.choices;
    expect(offer.needsChoice).toBe(true);
    expect(offer.choices.map((choice) => choice.where)).toEqual(['Extra.pak', 'x2/Carry.pak', 'x4/Carry.pak']);
    expect(double.group).toBe(fourfold.group);
    expect(extra.group).not.toBe(double.group);

    const finish = (...chosen) => world.call('install.finish', { offer: offer.id, keys: chosen.map((it) => it.key) });
    await expect(finish(double, fourfold)).rejects.toThrow('variants of one mod');
    await finish(fourfold);
    expect(await world.mods()).toMatchObject([{ name: 'Carry', version: '4.0.0.0' }]);
  });

  test("a repository's old build is not offered beside its source", async () => {
    const world = await bg3World();
    const files = { 'One.pak': pakOf({ name: 'One', version: '1' }) };
    await world.install(world.source({ name: 'One', version: '2', files }));
    expect(await world.mods()).toMatchObject([{ version: '2.0.0.0', kind: 'installed' }]);
  });

  test('loose mods in like-named folders stay apart, and a mod that replaces a namesake says so', async () => {
    const world = await bg3World();
    const loose = (zip, folder) => world.file(zip, makeZip({ [`${folder}/Data/Generated/${zip}.dds`]: zip }));
    await world.install(loose('Hair.zip', 'Main'), loose('Eyes.zip', 'Main'), loose('Skin.zip', 'Skin v2'));
    expect(await world.names()).toEqual(['Hair - Main', 'Eyes - Main', 'Skin v2']);

    const override = (zip) => world.file(zip, makeZip({ 'Tweak.pak': makePak({ 'Public/Shared/a.txt': zip }) }));
    const first = override('One.zip');
    await world.install(first);
    expect((await world.install(override('Two.zip'))).notices).toEqual([
      `Tweak took the place of the one from ${first}.`,
    ]);
  });

  test('loose textures and native mods go to the game folder, and an override pak is not listed', async () => {
    const world = await bg3World();
    await world.install(
      world.file('Skins-123-1-0-1699999999.zip', makeZip({ 'data/Generated/Public/Shared/a.dds': 'pixels' })),
      world.file('Camera.zip', makeZip({ 'bin/NativeMods/camera.dll': 'code' })),
      world.file('Tweak.pak', makePak({ 'Public/Shared/Stats/Generated/Data/XPData.txt': 'key "a","1"' })),
    );
    await world.add('Listed');
    await world.deploy();
    expect(await world.names()).toEqual(['Skins', 'Camera', 'Tweak', 'Listed']);
    expect(Object.keys(readFiles(world.dir)).sort()).toEqual([
      '.modwright/bg3-game/record.json',
      'Data/Generated/Public/Shared/a.dds',
      'bin/NativeMods/camera.dll',
      'bin/bg3.exe',
    ]);
    expect(world.deployedPaks()).toEqual(['Listed.pak', 'Tweak.pak']);
    expect(loadOrder(world.userDir)).toEqual(['GustavX', 'Listed']);
  });

  test.each([
    ['cut.pak', () => pakOf({ name: 'Cut' }).subarray(0, 90), /cut\.pak: .*cut short/],
    ['text.pak', () => 'not an archive at all, only words', /text\.pak: this is not a Baldur's Gate 3 pak/],
    ['empty.7z', () => '', /empty\.7z: the file is empty/],
    ['page.zip', () => '<html>Please log in</html>', /page\.zip: this is not an archive/],
    ['readme.zip', () => makeZip({ 'a.txt': 'words' }), /readme\.zip: no Baldur's Gate 3 mod/],
    ['notes.txt', () => 'words', /notes\.txt: no Baldur's Gate 3 mod/],
    ['cut.zip', () => makeZip({ 'A.pak': pakOf({ name: 'A' }) }).subarray(0, 60), /cut\.zip: /],
    ['inner.zip', () => makeZip({ 'x/A.pak': pakOf({ name: 'A' }).subarray(0, 90) }), /inner\.zip.x.A\.pak: /],
    ['escape.zip', () => makeZip({ '../A.pak': pakOf({ name: 'A' }) }), /escape\.zip: .*outside its folder/],
    [
      'source.zip',
      () => makeZip(modSource({ name: 'S', files: { 'Public/S/Tags/t.lsx': '<save>\n<a>\n</save>' } })),
      /source\.zip.Public.S.Tags.t\.lsx:3: /,
    ],
  ])('%s is refused by name, and the good files beside it are installed', async (name, content, message) => {
    const world = await bg3World();
    const bad = world.file(name, content());
    await expect(world.install(bad)).rejects.toThrow(message);
    expect(await world.mods()).toEqual([]);
    const store = join(world.home, 'store');
    expect(existsSync(store) ? readFiles(store) : {}).toEqual({});

    const { failures } = await world.install(world.pak({ name: 'First' }), bad, world.pak({ name: 'Last' }));
    expect(failures.map(errorText)).toEqual([expect.stringMatching(message)]);
    expect(await world.names()).toEqual(['First', 'Last']);
  });
});

describe('the list', () => {
  test('installing again updates a mod in its place and state, under a new file name too', async () => {
    const world = await bg3World();
    await world.add('A', 'B', 'C');
    await world.deploy();
    await world.disable('B');
    const { notices } = await world.install(world.pak({ name: 'B', version: '2.1' }, 'B-v2.pak'));
    expect(notices).toEqual(['B 2.1.0.0 took the place of 1.0.0.0.']);
    expect((await world.mods()).map(({ name, enabled }) => [name, enabled])).toEqual([
      ['A', true],
      ['B', false],
      ['C', true],
    ]);
    await world.enable('B');
    await world.deploy();
    expect(world.deployedPaks()).toEqual(['A.pak', 'B-v2.pak', 'C.pak']);
  });

  test('another mod with the same UUID, or the same file name, replaces nothing', async () => {
    const world = await bg3World();
    await world.add('A');
    await world.install(world.pak({ name: 'Copycat', uuid: uuidOf('A') }));
    await world.install(world.pak({ name: 'Namesake' }, 'a.pak'));
    await world.deploy();
    expect((await world.mods()).map((mod) => mod.id)).toEqual([uuidOf('A'), `${uuidOf('A')}~2`, uuidOf('Namesake')]);
    expect(new Set(world.deployedPaks().map((name) => name.toLowerCase())).size).toBe(3);
  });

  test('a download does not take the place of a linked source', async () => {
    const world = await bg3World();
    await world.link(world.source({ name: 'A', version: '2' }));
    const { notices } = await world.add('A');
    expect(notices[0]).toMatch(/A was not installed: it is linked to/);
    expect(await world.mods()).toMatchObject([{ kind: 'linked', version: '2.0.0.0' }]);
  });

  test('order moves mods to the front, and one wrong name moves none', async () => {
    const world = await bg3World();
    await world.add('A', 'B', 'C', 'D');
    await world.order('c', uuidOf('B'));
    await expect(world.order('D', 'Nope')).rejects.toThrow('There is no mod "Nope"');
    expect(await world.names()).toEqual(['C', 'B', 'A', 'D']);
  });

  test('removing and cleaning frees the store, and leaves a linked folder', async () => {
    const world = await bg3World();
    const source = world.source({ name: 'Linked' });
    await world.add('A');
    await world.link(source);
    await world.deploy();
    await world.call('mods.remove', { mods: ['A', 'Linked'] });
    await world.purge();
    await world.call('store.clean');
    expect(readFiles(join(world.home, 'store'))).toEqual({});
    expect(readdirSync(source)).toEqual(['Mods']);
  });

  test('each profile has its own order and state', async () => {
    const world = await bg3World();
    await world.add('A', 'B');
    await world.call('profiles.create', { name: 'Honour' });
    await world.call('profiles.use', { name: 'honour' });
    await world.order('B');
    await world.add('C');
    await world.deploy();
    expect(loadOrder(world.userDir)).toEqual(['GustavX', 'B', 'A', 'C']);
    await expect(world.call('profiles.remove', { name: 'Honour' })).rejects.toThrow('is in use');
    await world.call('profiles.use', { name: 'Default' });
    await world.deploy();
    expect(loadOrder(world.userDir)).toEqual(['GustavX', 'A', 'B']);
  });
});
