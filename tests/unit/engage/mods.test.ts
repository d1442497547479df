import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeZip } from '../../support/archives.ts';
import { writeFiles } from '../../support/folders.ts';
import { book, config, copiesOf, setUp } from '../../support/games/engage.ts';
import { openWorld } from '../../support/world.ts';

const SCRIPT = 'patches/scripts/M001.txt';
const TEXTS = 'patches/msbt/message/us/usen/person.txt';
const USUAL = ['Cleanup', 'Opening', 'MapOpening', 'MapEnding', 'Ending', 'GameOver']
  .map((name) => `function ${name}() end`)
  .join(' ');
const chapter = (body) => `${USUAL} function Startup()\n${body}\nend`;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

async function worldWith(mods) {
  const world = await openWorld('engage', setUp);
  await world.install(...Object.entries(mods).map(([name, files]) => world.folder(name, files)));
  return world;
}
const findings = async (world, place = 'mod') =>
  (await world.call('problems.list')).findings
    .map((it) => `${it[place]?.split('/').at(-1)}:${it.line ?? ''} ${it.severity} ${it.rule}`)
    .sort();

test('finds mods in repositories, SD card layouts and bare zips', async () => {
  const world = await worldWith({
    repo: {
      'Unity/Assets/Data/a.asset': '',
      'Mod Files/99_pyra/patches/icon/a.png': '',
      'Mod Files/99_pyra/LICENSE': '',
    },
    card: { 'sdcard/engage/mods/One/one.nro': '', 'sdcard/engage/mods/Two/config.yaml': config('two') },
    Layered: { 'atmosphere/contents/0100A6301214E000/romfs/Data/StreamingAssets/a.bundle': '' },
  });
  for (const version of ['1.0', '1.1'])
    await world.install(world.file(`Bare-${version}.zip`, makeZip({ [TEXTS]: `[A]\n${version}` })));
  await world.deploy();
  const mods = join(world.dir, 'engage/mods');
  expect(readdirSync(mods).sort()).toEqual(['99_pyra', 'Bare-1.1', 'Layered', 'One', 'Two']);
  expect(readdirSync(join(mods, '99_pyra'))).toEqual(['patches']);
  expect(existsSync(join(mods, 'Layered/Data/StreamingAssets/a.bundle'))).toBe(true);
  expect(copiesOf(world, TEXTS)).toEqual(['[A]\n1.1']);
});

test('derives the order, names the winners, and makes a choice win', async () => {
  const files = (name) => ({
    [SCRIPT]: chapter(`Log("${name}")`),
    [TEXTS]: `[MPID_A]\n${name}\n\n[MPID_B]\nSame`,
    'README.md': name,
  });
  const world = await worldWith({
    a: files('a'),
    B: { 'README.md': '', [TEXTS]: '[MPID_B]\r\nSame\r\n' },
    日本: files('日本'),
    Lib: { ...files('Lib'), 'config.yaml': config('Lib') },
    User: { ...files('User'), 'config.yaml': config('User', 'dependencies: [Lib]') },
  });
  expect(await world.names()).toEqual(['Lib', 'User', 'B', 'a', '日本']);
  const conflicts = await world.conflicts();
  expect(conflicts.map(({ key, identical, winner, certain }) => [key, identical || winner, certain])).toEqual([
    ['us/usen/person/MPID_A', '日本', true],
    ['us/usen/person/MPID_B', true, true],
    [SCRIPT, 'Lib', true],
  ]);
  for (const { id } of [conflicts[0], conflicts[2]])
    await world.call('conflicts.resolve', { conflict: id, resolution: { mode: 'use', mod: 'a' } });
  await world.deploy();
  expect(copiesOf(world, SCRIPT)).toEqual([files('a')[SCRIPT]]);
  expect(copiesOf(world, TEXTS).at(-1)).toBe('[MPID_A]\na');

  await world.install(world.folder('Other', { ...files('Other'), 'config.yaml': config('Other') }));
  expect((await world.conflicts()).at(-1)).toMatchObject({ key: SCRIPT, certain: false });
});

test('reports what crashes Cobalt, and nothing that it accepts', async () => {
  const configs = {
    fine: 'id: fine\nname: 1.0\ndescription:\nauthor: A\ndependencies: [byhand, zipped]\noptional_dependencies: [gone]\nupdate_sources:\n- !github {repo: a}\n',
    colon: config('colon').replace('A mod', 'A: mod'),
    lacking: config('lacking').replace('author: Tests', ''),
    list: config('list', 'dependencies: fine'),
    wide: utf16(config('wide')),
    needy: config('needy', 'dependencies:\n- hidden\n- texts'),
    loop: config('loop', 'dependencies: [loop]'),
  };
  const world = await worldWith({
    ...Object.fromEntries(Object.entries(configs).map(([name, text]) => [name, { 'config.yaml': text }])),
    texts: { [TEXTS]: 'stray\n[A]\n[not a label]\n[A]\n', 'patches/msbt/message/person.txt': '[B]\nb' },
    general: { 'patches/msbt/message/person.txt': '[C]\nc', 'patches/msbt/message/job.txt': '\ufeff[C]\nc' },
  });
  writeFiles(join(world.dir, 'engage/mods'), {
    'Hand/config.yaml': config('byhand'),
    'Hand.zip': makeZip({ 'config.yaml': config('zipped') }),
    '.Off/config.yaml': config('hidden'),
  });
  expect(await findings(world)).toEqual([
    'colon:3 error config-invalid',
    'general: warning messages-hidden',
    'general:1 warning message-start',
    'lacking: error config-key-missing',
    'list:5 error config-invalid',
    'loop: warning dependency-cycle',
    'needy:6 error dependency-missing',
    'needy:7 error dependency-missing',
    'texts:1 warning message-start',
    'texts:4 warning label-duplicate',
    'wide: error not-utf8',
  ]);

  const surveyed = async () =>
    (await world.deploy()).findings.filter(({ severity }) => severity === 'warning').map(({ rule }) => rule);
  expect(await surveyed()).toEqual([]);
  rmSync(join(world.dir, 'atmosphere'), { recursive: true });
  writeFiles(world.dir, { 'engage/mods/Old/config.yaml': config('fine') });
  expect(await surveyed()).toEqual(['cobalt-missing', 'second-copy']);
});

test('checks scripts, with their exemptions', async () => {
  const scripts = (all) =>
    Object.fromEntries(Object.entries(all).map(([name, text]) => [`patches/scripts/${name}.txt`, text]));
  const builtIn = [
    'G_x',
    '禁止_x',
    '宝_1_2',
    '扉_1_2',
    '訪問_1_2',
    '破壊_10_2',
    '勝利',
    '敗北',
    '行動予約',
    '行動後フェイズ終了',
    '敵軍フェイズスキップ',
  ];
  const world = await worldWith({
    Library: scripts({
      shared: 'g_shared = "shared" function 登録() VariableEntry(g_shared, 0) VariableGet("own") end',
    }),
    Fine: scripts({
      S070: `Include("Common") Include("SHARED") g_key = "own" ${chapter(`
        VariableEntry(g_key, 0) VariableSet("own", 1) VariableGet(g_shared) VariableGet("shared")
        EventEntryVisit(登録, 1, 1, "visited") EventEntryDie(Talk) EventEntryTurn(勝利条件) VariableGet("visited")
        for i = 1, 2 do VariableEntry("door" .. i, 0) VariableGet("computed" .. i) end
        if VariableGet("door1") != 0 then ${builtIn.map((key) => `VariableGet("${key}")`).join(' ')} end`)}`,
      S071: 'Include("S070")',
      S072: chapter(
        'Include("Common_P0") Include("G003_Gimmick") for _, key in ipairs({"a"}) do VariableEntry(key, 0) end VariableGet("a")',
      ),
      S070_Kizuna: 'VariableGet("S_dead")',
      Hub_Mine: '',
    }),
    Faulty: {
      ...scripts({
        S080: 'function Cleanup() end',
        Island: USUAL,
        Named: USUAL,
        S081: chapter(
          'Include("Gone")\nkey = "typo" VariableSet(key, 1)\nVariableGet(key) EventEntryTurn(Nobody)\nVariableGet("own")',
        ),
        S082: 'function Startup()\nif then end',
        S083: utf16(chapter('')),
        S084: chapter('Include("Common_P0") VariableGet("dlc")'),
      }),
      'patches/xml/Chapter.xml': book({ Cid: 'PublicString', ScriptBmap: 'string' }, [
        ['CID_Island', '*'],
        ['CID_X', 'Named'],
        ['CID_Y', 'Hub_Mine'],
      ]),
    },
  });
  expect(await findings(world, 'file')).toEqual([
    'Island.txt: error startup-missing',
    'Named.txt: error startup-missing',
    'S080.txt: error startup-missing',
    'S080.txt: note chapter-function-missing',
    'S081.txt:2 warning include-missing',
    'S081.txt:3 warning variable-unregistered',
    'S081.txt:4 note handler-undefined',
    'S081.txt:5 warning variable-unregistered',
    'S082.txt:2 warning script-syntax',
    'S083.txt: error not-utf8',
    'S084.txt:2 note variable-unregistered',
  ]);
  await world.disable('Library');
  expect(await findings(world, 'file')).toContain('S070.txt:1 warning include-missing');
});

test('mods in folders that say nothing go by the folder around, and so do not replace each other', async () => {
  const world = await worldWith({
    'Hat-main': { 'Mod Files/patches/icon/hat.png': 'hat', 'Unity/art.psd': '' },
    both: { 'mod/patches/icon/a.png': '', 'Extra/patches/icon/b.png': '' },
  });
  await world.install(world.file('get.zip', makeZip({ 'Cape/Mod Files/patches/icon/cape.png': 'cape' })));
  await world.link(world.folder('Boots', { 'src/patches/icon/boots.png': 'boots' }));
  await world.deploy();
  expect(readdirSync(join(world.dir, 'engage/mods')).sort()).toEqual(['Boots', 'Cape', 'Extra', 'Hat-main', 'mod']);
  expect(readdirSync(join(world.dir, 'engage/mods/Hat-main'))).toEqual(['patches']);
  expect(copiesOf(world, 'patches/icon/cape.png')).toEqual(['cape']);
});
