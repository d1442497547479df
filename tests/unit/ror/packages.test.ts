import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writePng } from '../../../main/formats/png/write.ts';
import { parseXml } from '../../../main/formats/xml/parse.ts';
import { layOut } from '../../../main/games/ror/cards/layout.ts';
import { readMenu } from '../../../main/games/ror/claims/menus.ts';
import { writeFiles } from '../../support/folders.ts';
import { manifest, menu, setUp, version } from '../../support/games/ror.ts';
import { openWorld } from '../../support/world.ts';

const PNG = writePng({ width: 2, height: 1, pixels: Buffer.alloc(8, 200) });
const image = (TextureName) => ({ Type: 'image', TextureName });
const row = (...Children) => ({ Type: 'gridrow', Children });
const pack = (name, files = {}) => ({ 'Description.json': manifest(name), ...files });
const art = (...Avaliable) => ({ 'Textures/Meta.json': JSON.stringify({ Avaliable }), 'Textures/a.png': PNG });
const showing = (name, ...children) => pack(name, { 'Menus/Main.json': menu(row(...children)) });
const rules = async (world) =>
  (await world.call('problems.list')).findings.map((it) => `${it.mod} ${it.severity} ${it.rule}`).sort();

test('each rule fires on its fault alone', async () => {
  const world = await openWorld('ror', (root) => ({ ...setUp(root), options: { gameVersion: '0.10' } }));
  writeFiles(join(world.dir, 'own'), pack('base', art('a.png')));
  const packages = {
    fine: {
      ...showing('fine', image('fine/a.png'), image('base/a.png'), image('friend/a.png')),
      ...art('a.png'),
      'Worlds/w.json': '{',
    },
    friend: {
      ...showing('friend', image('fine/a.png'), { Type: 'label', Style: null, Weight: 0, Future: 1 }),
      ...art('a.png'),
    },
    keys: { 'Description.json': manifest(undefined, { Name: 'keys', version: '1.0', type: undefined }) },
    slash: pack('a/b'),
    newer: { 'Description.json': manifest('newer', { MinimumGameVersion: version(0, 10, 1) }) },
    bare: pack('bare', { 'Textures/a.png': PNG }),
    spelt: pack('spelt', { ...art(), 'Textures/Meta.json': '{"Available": ["a.png"]}' }),
    shape: pack('shape', { 'Textures/Meta.json': '{"Avaliable": "a.png"}' }),
    list: pack('list', { ...art('A.png', 'gone.png', 'b.jpg'), 'Textures/b.jpg': '', 'Textures/c.png': PNG }),
    refs: showing(
      'refs',
      image('absent/a.png'),
      image('fine/b.png'),
      image('Fine/a.png'),
      image('a.png'),
      image('bare/a.png'),
    ),
    menus: showing('menus', { Type: 'button' }, { Type: 'void', Weight: -1 }, 5, {
      Type: 'label',
      Style: { FontColor: 'red', BackgroundColor: '#fff' },
    }),
    broken: pack('broken', { 'menus/Main.json': '{' }),
  };
  await world.install(...Object.entries(packages).map(([name, files]) => world.folder(name, files)));
  expect(await rules(world)).toEqual([
    'a/b error name-slash',
    'bare error texture-list-missing',
    'broken error json-invalid',
    'broken warning case-mismatch',
    'keys error manifest-key-missing',
    'keys error manifest-value',
    'keys warning key-case',
    'list error texture-missing',
    'list warning case-mismatch',
    'list warning texture-format',
    'list warning texture-unlisted',
    'menus error colour-invalid',
    'menus error menu-invalid',
    'menus error weight-negative',
    'menus note colour-short',
    'menus warning element-type-unknown',
    'newer error game-too-old',
    'refs error dependency-missing',
    'refs error reference-invalid',
    'refs error reference-unlisted',
    'refs warning case-mismatch',
    'shape error texture-list-invalid',
    'spelt error texture-list-spelling',
  ]);
  expect(await world.conflicts()).toEqual([]);
  const alone = await world.call('problems.check', { path: join(world.root, 'friend') });
  expect(alone.findings).toMatchObject([{ rule: 'reference-unchecked', severity: 'note', file: 'Menus/Main.json' }]);
});

test('tells an update from a namesake, and can write the texture list', async () => {
  const world = await openWorld('ror', (root) => ({ ...setUp(root), options: { textureList: 'write' } }));
  await world.install(world.folder('art-1.0', pack('core')));
  await world.install(
    world.folder('art-1.1', pack('core', { ...art(), 'Textures/Meta.json': '{"Available": ["x"], "Own": 1}' })),
  );
  expect((await world.deploy()).findings).toEqual([]);
  expect(JSON.parse(readFileSync(join(world.dir, 'core/Textures/Meta.json'), 'utf8'))).toEqual({
    Own: 1,
    Avaliable: ['a.png'],
  });

  writeFiles(join(world.dir, 'old'), pack('core'));
  expect((await world.deploy()).findings).toMatchObject([{ rule: 'second-copy' }]);
  await world.install(world.folder('other', pack('core', { 'Textures/a.png': PNG })));
  expect(await rules(world)).toEqual(['core~2 error name-duplicate']);
  expect(await world.conflicts()).toMatchObject([{ key: 'core', winner: null, identical: false }]);
});

test('draws each menu, with text as text, and again after a save', async () => {
  const world = await openWorld('ror', setUp);
  const Text = '</text><script>"&\'';
  const files = showing('story', image('core/a.png'), image('core/a.png'), image('core/<gone>'), {
    Type: 'label',
    Text,
    Style: { FontColor: '"/><g' },
  });
  await world.install(world.folder('core', pack('core', art('a.png'))));
  await world.link(world.folder('story', files));
  const cards = async () => (await world.call('mods.cards', { mod: 'story' })).cards;
  const drawn = ({ image }) => {
    const [head, data] = image.split(',');
    expect(head).toBe('data:image/svg+xml;base64');
    const { root, repairs } = parseXml(Buffer.from(data, 'base64').toString());
    expect(repairs).toEqual([]);
    return Object.groupBy(root.children, ({ name }) => name);
  };

  const [card] = await cards();
  expect(card).toMatchObject({ title: 'Main', subtitle: expect.stringContaining('Approximate') });
  const { symbol, use, text, rect } = drawn(card);
  expect(symbol.map(({ children }) => children[0].attributes.href)).toEqual([
    `data:image/png;base64,${PNG.toString('base64')}`,
  ]);
  expect(use.map(({ attributes }) => attributes.x)).toEqual(['0', '320']);
  expect(text.map((it) => it.text)).toEqual(['core/<gone>', Text]);
  expect(rect.at(-1).attributes).toMatchObject({ x: '960', rx: '32', fill: '#c8c8c8' });

  world.folder('story', { 'Menus/Main.json': menu({ Type: 'label', Text: 'Saved' }), 'Menus/Next.json': '{' });
  await world.call('builds.run');
  const [saved, broken] = await cards();
  expect(drawn(saved).text[0].text).toBe('Saved');
  expect(broken).toMatchObject({ image: null, sections: [{ label: 'Problems' }] });
});

test('lays out odd weights and paddings, and stops at a depth', () => {
  const read = (element) => readMenu('m.json', Buffer.from(menu(element)));
  const placed = (element) => layOut(read(element).root, { width: 100, height: 40 });
  const widths = (...weights) =>
    placed(row(...weights.map((Weight) => ({ Type: 'void', Weight })))).children.map(({ box }) => box.width);
  expect([widths(0, 0), widths(-1, 2), widths(undefined, 3)]).toEqual([
    [50, 50],
    [0, 100],
    [25, 75],
  ]);
  expect(placed({ Type: 'label', Style: { Padding: 0.4 } }).content).toEqual({ x: 25, y: 10, width: 50, height: 20 });
  expect(placed({ ...row(), Style: { Padding: 0.9 } }).content).toMatchObject({ width: 0, height: 0 });
  const deep = Array.from({ length: 150 }).reduce((inner) => row(inner), row());
  expect(read(deep).findings).toMatchObject([{ rule: 'menu-too-deep' }]);
});
