import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeZip } from '../../support/archives.ts';
import { snapshot, writeFiles } from '../../support/folders.ts';
import { CONTEXT, gameWrap, meta, mounted, setUp } from '../../support/games/minty.ts';
import { openWorld } from '../../support/world.ts';
import { equalSized, makeWrap, readWrap } from '../../support/wrap.ts';

async function mintyWorld(files) {
  const world = await openWorld('minty', files ? (root) => ({ dir: writeFiles(join(root, 'game'), files) }) : setUp);
  return {
    ...world,
    wrap: (name, content, options) => world.file(`${name}.wrap`, makeWrap(content, { base: 'Core', ...options })),
    findings: async () =>
      (await world.call('problems.list')).findings.map(({ mod, rule, file }) => `${mod} ${rule} ${file}`).sort(),
  };
}
const answer = (wraps, request) =>
  wraps
    .map(({ find }) => find(request))
    .find(Boolean)
    ?.toString();

test('the reported winner is what the engine reads, by order and by choice', async () => {
  const world = await mintyWorld();
  await world.install(
    world.wrap('One', { 'Text/hello.txt': 'one', same: 's', 'x.meta': meta(7), 'shared.meta': meta(8) }),
    world.wrap(
      'Game',
      {
        'Core/Text/hello.txt': 'two',
        'Core/same': 's',
        'Core/y.meta': meta(7),
        'Core/shared.meta': meta(8),
        'Core/SAME': 'x',
      },
      { base: '' },
    ),
    world.wrap('Other', { 'Text/hello.txt': 'other' }, { base: 'Other' }),
  );
  const open = (await world.conflicts()).filter(({ identical }) => !identical);
  expect(open).toMatchObject([
    { kind: 'asset-id', key: '0000000000000007', mods: ['one', 'game'], winner: null },
    { kind: 'file', key: 'Core/Text/hello.txt', mods: ['one', 'game'], winner: 'one', certain: true },
    { kind: 'short-path', key: 'Text/hello.txt', mods: ['one', 'other'], winner: 'one', certain: false },
  ]);
  const deployed = () => world.deploy().then(() => answer(mounted(world.dir), 'Core/Text/hello.txt'));
  expect(await deployed()).toBe('one');
  expect(readFileSync(join(world.dir, 'Game.wrap'))).toEqual(gameWrap());
  await world.order('game');
  expect(await deployed()).toBe('two');

  const conflict = open[1].id;
  expect((await world.call('conflicts.open', { conflict })).view.type).toBe('text');
  await world.call('conflicts.resolve', { conflict, resolution: { mode: 'use', mod: 'one' } });
  expect(await deployed()).toBe('one');
  expect(mounted(world.dir)[0].find('Text/hello.txt').toString()).toBe('one');
});

test("other people's lines in the context file outlast a deploy and a purge", async () => {
  const world = await mintyWorld();
  const context = join(world.dir, 'game.minty');
  const withHand = (text) => text.replace('Wraps\r\n', 'Wraps\r\n\t\t- Hand.wrap\r\n');
  await world.install(world.wrap('Café', { a: 'a' }), world.wrap('Cafè', { b: 'b' }));
  expect((await world.deploy()).findings).toEqual([]);
  expect(mounted(world.dir).map(({ files }) => Object.keys(files)[0])).toEqual([
    'Core/a',
    'Core/b',
    'Core/Text/hello.txt',
  ]);
  writeFileSync(context, withHand(readFileSync(context, 'utf8')));
  expect((await world.status()).drift).toMatchObject([{ kind: 'order' }]);
  expect((await world.deploy()).findings).toMatchObject([{ rule: 'wrap-missing' }]);
  expect(readFileSync(context, 'utf8')).toMatch(/Caf_\.wrap\r\n\t\t- Hand\.wrap\r\n\t\t- Game/);
  await world.purge();
  expect(readFileSync(context, 'utf8')).toBe(withHand(CONTEXT));
});

test('each rule fires on its fault, and not on a sound mod', async () => {
  const world = await mintyWorld();
  await world.install(
    world.wrap('Sound', { 'Sprite/a.minty': 'new', 'Text/hello.txt': 'hi', 'n.minty': 'n', 'n.minty.meta': meta(50) }),
    world.wrap('Ids', {
      'Sprite/a.minty.meta': meta(9),
      'c.meta': meta(2),
      'd.meta': meta(10),
      'e.meta': meta(10),
      'f.meta': `\ufeff${meta(11)}`,
    }),
    world.wrap(
      'Paths',
      [
        ['text/hello.txt', 'x'],
        ['é', 'x'],
        ['CoreX/y', 'x'],
        ['z', ''],
        ['t', '1'],
        ['t', '2'],
        ['lone.minty', 'x'],
      ],
      { type: 2 },
    ),
    world.wrap('Bare', { 'Text/hello.txt': 'x', 'Sprite/b.minty.meta': meta(2) }, { base: '' }),
    world.wrap('Equal', { q: equalSized() }, { level: 6 }),
  );
  expect(await world.findings()).toEqual([
    'bare base-differs Text/hello.txt',
    'bare fatal-clash Sprite/b.minty.meta',
    'equal entry-misread q',
    'ids id-changed Sprite/a.minty.meta',
    'ids id-taken c.meta',
    'ids id-twice e.meta',
    'ids meta-invalid f.meta',
    'paths file-empty z',
    'paths meta-missing lone.minty',
    'paths path-case text/hello.txt',
    'paths path-like-base CoreX/y',
    'paths path-not-ascii é',
    'paths path-twice t',
    'paths update-type null',
  ]);
});

test('the old engine gets names that sort first, and every file compressed', async () => {
  const world = await mintyWorld({
    'assets.wrap': gameWrap(6),
    'game.wrap': makeWrap({}),
    '!!hand.wrap': makeWrap({}),
  });
  const before = snapshot(world.dir);
  const source = world.folder('Zed', {
    'wrap.json': '{"base": "Core", "compression": "none"}',
    'Text/hello.txt': 'zed',
    big: '',
  });
  truncateSync(join(source, 'big'), 65 * 2 ** 20);
  await world.link(source);
  await world.install(
    world.wrap('Abe', { 'Text\\hello.txt': 'abe', q: equalSized() }, { level: 6 }),
    world.wrap('Raw', { r: 'r' }),
  );
  expect(await world.findings()).toEqual(['raw entry-not-compressed r']);
  await world.disable('raw');
  const deployed = async () => {
    expect((await world.deploy()).findings).toMatchObject([{ rule: 'sorts-first' }]);
    const names = readdirSync(world.dir)
      .filter((name) => name.endsWith('.wrap'))
      .sort();
    return answer(
      names.map((name) => readWrap(join(world.dir, name), 'old')),
      'Core/Text/hello.txt',
    );
  };
  expect(await deployed()).toBe('zed');
  await world.order('abe');
  expect(await deployed()).toBe('abe');
  await world.purge();
  expect(snapshot(world.dir)).toEqual(before);
});

test('a game with its list in code says so, until its context file is named', async () => {
  const world = await mintyWorld({ 'Game.wrap': gameWrap(), 'Data/start.minty': CONTEXT });
  const notice = async () => (await world.call('games.list')).games.find(({ id }) => id === 'minty').notice;
  await world.install(world.wrap('A', { x: '1' }), world.wrap('B', { x: '2' }));
  await world.deploy();
  expect(await notice()).toContain('in its code');
  expect(await world.findings()).toEqual(['null list-fixed null']);
  expect(await world.conflicts()).toMatchObject([{ certain: false }]);

  await expect(world.call('games.configure', { options: { context: '../x.minty' } })).rejects.toThrow('outside');
  await world.call('games.configure', { options: { context: 'Data\\start.minty' } });
  await world.deploy();
  expect([await notice(), await world.findings()]).toEqual([null, []]);
  expect(readdirSync(world.dir).sort()).toEqual(['.modwright', 'Data', 'Game.wrap', 'Modwright']);
  expect(readFileSync(join(world.dir, 'Data/start.minty'), 'utf8')).toContain('- Modwright/A.wrap');
});

test('mods are found as released and as source, and keep their id through an update', async () => {
  const world = await mintyWorld();
  const zip = (name, files) => world.file(name, makeZip(files));
  await world.install(zip('a.zip', { 'deep/Leaf-1.0.wrap': makeWrap({ a: '1' }, { name: 'Assets' }) }));
  await world.install(world.wrap('Leaf v2', { a: '2' }));
  await world.install(
    zip('repo.zip', {
      'r/mod/wrap.json': '{"name": "Tree"}',
      'r/mod/t.txt': 't',
      'r/mod/README.md': '',
      'r/mod/Tree.wrap': makeWrap({}),
    }),
  );
  await world.install(zip('Skin.zip', { 'Core/skin.png': 'p' }));
  expect(await world.names()).toEqual(['Leaf', 'Tree', 'Skin']);
  await world.deploy();
  expect(
    mounted(world.dir)
      .slice(0, 3)
      .map(({ files }) => Object.keys(files)),
  ).toEqual([['Core/a'], ['t.txt'], ['Core/skin.png']]);
  await world.install(zip('Words.zip', { 'Text/hello.txt': 'hi' }), zip('Glow.zip', { 'glow.frag': '' }));
  expect((await world.names()).slice(3)).toEqual(['Words', 'Glow']);
  await expect(world.install(zip('junk.zip', { 'notes.txt': '', 'a/README.txt': '' }))).rejects.toThrow('no Minty mod');
  await expect(world.link(world.folder('Bad', { 'wrap.json': '{\n"compression": "max"}', a: '' }))).rejects.toThrow(
    'wrap.json:2: "compression"',
  );
});

test('a save rebuilds what changed and deploys, and a failed build leaves the last wrap', async () => {
  const world = await mintyWorld();
  const source = world.folder('Live', { 'a.txt': 'aaaa', 'b.txt': 'b' });
  await world.link(source);
  await world.call('games.configure', { deployOnSave: true });
  await world.engine.startWatching();
  writeFiles(source, { 'a.txt': 'bbbb' });
  await expect.poll(() => world.events.some(({ type }) => type === 'deployed'), { timeout: 20_000 }).toBe(true);
  expect((await world.mods())[0].build).toMatchObject({ files: 2, recompressed: 1 });
  const long = `${'d'.repeat(130)}/${'f'.repeat(130)}`;
  writeFiles(source, { [long]: 'x' });
  expect((await world.call('builds.run')).builds).toMatchObject([{ error: { file: long } }]);
  await world.deploy();
  expect(answer(mounted(world.dir), 'a.txt')).toBe('bbbb');
});
