import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { NOWHERE } from '../../../main/engine/disk.ts';
import { bufferSource } from '../../../main/formats/bytes.ts';
import { parseJson } from '../../../main/formats/json/parse.ts';
import { parseStats } from '../../../main/formats/stats/parse.ts';
import { zipReader } from '../../../main/formats/zip/read.ts';
import { modSettings as orderFileIn } from '../../../main/games/bg3/deploy/modsettings.ts';
import { toErrorData } from '../../../shared/errors.ts';
import { assemblePak, make7z, makePak, makeRar, makeZip } from '../../support/archives.ts';
import { listedMod, modSettings, modSource } from '../../support/bg3.ts';
import { snapshot } from '../../support/folders.ts';
import { bg3World } from '../../support/world.ts';

/** A zip whose names are these bytes, unmarked. */
function zipNamed(names) {
  const standIns = names.map((name, index) => String.fromCharCode(65 + index).repeat(name.length));
  let raw = makeZip(Object.fromEntries(standIns.map((name) => [name, 'x']))).toString('latin1');
  for (const [index, name] of names.entries()) raw = raw.replaceAll(standIns[index], () => name.toString('latin1'));
  return Buffer.from(raw, 'latin1');
}

test.each([
  ['cp437', ['ö.txt']],
  ['cp437', ['Größe/Übel.txt', 'Café/Öl.txt']],
  ['gbk', ['中文.txt']],
  ['gbk', ['汉化补丁/说明.txt']],
  ['shift_jis', ['表.txt']],
  ['shift_jis', ['アイテム/日本語化.txt']],
  ['cp866', ['Русификатор/Прочти меня.txt']],
  ['euc-kr', ['한국어 패치/읽어보세요.txt']],
  ['big5', ['繁體中文/說明.txt']],
  ['utf8', ['ö/中文.txt']],
])('unmarked %s names are read: %s', (codePage, names) => {
  const zip = zipNamed(names.map((name) => iconv.encode(name, codePage)));
  expect(zipReader.open(bufferSource(zip)).entries.map(({ path }) => path)).toEqual(names);
});

describe('no archive writes outside its folder', () => {
  const HOSTILE = [
    '../out.txt',
    'a/../../out.txt',
    '..\\out.txt',
    '/tmp/out.txt',
    'C:/out.txt',
    'C:out.txt',
    'a/NUL.txt',
    'a/b:stream',
    'a/dot.',
  ];

  test.each([
    ['zip', makeZip],
    ['rar', makeRar],
    ['pak', makePak],
  ])('%s', async (extension, make) => {
    const world = await bg3World();
    const files = HOSTILE.map((name, index) =>
      world.file(`${index}.${extension}`, make({ 'fine.txt': 'a', [name]: 'b' })),
    );
    const outside = () => Object.keys(snapshot(world.root)).filter((path) => !path.startsWith('home'));
    const before = outside();
    for (const file of files) {
      await expect(world.call('archives.unpack', { file, dir: join(world.root, 'x', 'y') }), file).rejects.toThrow(
        'is refused',
      );
    }
    expect(outside()).toEqual(before);
  });

  test("nor does a mod's own folder name", async () => {
    const world = await bg3World();
    const files = modSource({ name: 'M' });
    files['Mods/M/meta.lsx'] = files['Mods/M/meta.lsx'].replace('value="M"', 'value="../../C:\\con"');
    await world.install(world.folder('M', files));
    await world.deploy();
    expect(world.deployedPaks()).toEqual(['_.._C__con.pak']);
  });
});

test('declared sizes, counts and nesting past the limits are refused before anything is unpacked', async () => {
  const world = await bg3World();
  const install = (name, bytes) => world.install(world.file(name, bytes));
  const bomb = makeZip(Object.fromEntries(Array.from({ length: 9 }, (_, index) => [`${index}.pak`, 'x'.repeat(99)])));
  for (let at = bomb.indexOf('PK\x01\x02'); at >= 0; at = bomb.indexOf('PK\x01\x02', at + 4))
    bomb.writeUInt32LE(0xfffffff0, at + 24);
  await expect(install('bomb.zip', bomb)).rejects.toThrow(
    /bomb\.zip: (it would unpack to 36 GB|the file is cut short)/,
  );

  const crowded = assemblePak([]);
  crowded.writeUInt32LE(50_000_000, Number(crowded.readBigUInt64LE(8)));
  await expect(install('crowded.pak', crowded)).rejects.toThrow('more than 2000000 files');

  let nested = makeZip({ 'M.pak': makePak(modSource({ name: 'M' })) });
  for (let depth = 0; depth < 3; depth++) nested = makeZip({ 'inner.zip': nested });
  await expect(install('nested.zip', nested)).rejects.toThrow('within 3 other archives');
});

test('paths with spaces, brackets and other scripts, and a field called constructor, are only text', async () => {
  const world = await bg3World();
  const stats = (name, field) => ({
    [`Public/${name}/Stats/Generated/Data/[旧] d'été.txt`]: `new entry "X"\ndata "${field}" "1"`,
  });
  const mod = (name, field) => modSource({ name, files: stats(name, field) });
  await world.install(world.file('Мод (1) [x].7z', await make7z(mod('Мод 模组', 'constructor'))));
  await world.link(world.folder("l'été {a,b} #", mod('B', 'toString')));
  const [{ id }] = await world.conflicts();
  await world.call('conflicts.resolve', { conflict: id, resolution: { mode: 'use', mod: 'Мод 模组' } });
  const { view } = await world.call('conflicts.open', { conflict: id });
  expect(view.fields.map(({ name, lines }) => [name, lines[0].result.text])).toEqual([
    ['constructor', '1'],
    ['toString', null],
  ]);
  await world.deploy();
  expect(world.deployedPaks()).toEqual(['B.pak', 'ModwrightPatch.pak', expect.stringMatching(/^mod_\w{6}\.pak$/)]);
  expect(readFileSync(join(world.userDir, 'PlayerProfiles/Public/modsettings.lsx'), 'utf8')).toContain(
    'value="Мод 模组"',
  );
});

test.each([
  ['stats', 'new entry "A"\ntype "B"\ndata "C" "D;\nE" // f\nkey "a","b"', parseStats],
  ['JSON', '{"a": [1, 2.5e3, {"b": "c\\n"}], // d\n "e": null,}', parseJson],
  [
    'the load order',
    modSettings({ name: 'A' }),
    (text) => orderFileIn({ game: NOWHERE, user: NOWHERE }).edit(Buffer.from(text), [listedMod('B')], null, []),
  ],
])('damaged %s ends in a value or an error of our own', (_, text, parse) => {
  const edit = fc.tuple(
    fc.nat(text.length),
    fc.nat(12),
    fc.string({ unit: fc.constantFrom(...'"<>/{[\n&a'), maxLength: 4 }),
  );
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      try {
        parse(edits.reduce((so, [at, cut, put]) => so.slice(0, at) + put + so.slice(at + cut), text));
      } catch (error) {
        expect(toErrorData(error).stack).toBeUndefined();
      }
    }),
    { seed: 8, numRuns: 400 },
  );
});
