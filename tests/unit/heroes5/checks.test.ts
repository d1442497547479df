import { expect, test } from 'vitest';
import { make7z } from '../../support/archives.ts';
import { writeFiles } from '../../support/folders.ts';
import { datedZip, makeGame, utf16 } from '../../support/games/heroes5.ts';
import { openWorld } from '../../support/world.ts';

const CREATURES = 'GameMechanics/RefTables/Creatures.xdb';
const table = (...ids) => `<T><objects>${ids.map((id) => `<Item><ID>${id}</ID></Item>`).join('\n')}</objects></T>`;
const types = (...names) =>
  `<Base><Item><TypeName>Race</TypeName><Entries>${names
    .map((name, value) => `<Item><Name>${name}</Name><Value>${value}</Value></Item>`)
    .join('')}</Entries></Item></Base>`;
const link = (href) => `<Script><FileName href="${href}"/></Script>`;

const start = () =>
  openWorld('heroes5', (root) =>
    makeGame(root, {
      'data/data.pak': datedZip({
        'scripts/stock.lua': '',
        'types.xml': types('ELF', 'ORC', 'RACE_COUNT'),
        [CREATURES]: table('A', 'B'),
      }),
    }),
  );
const findings = async (world) =>
  (await world.call('problems.list')).findings
    .map(({ severity, rule, file, line }) => `${file}${line ? `:${line}` : ''} ${severity} ${rule}`)
    .sort();

test('each script rule fires on its line', async () => {
  const world = await start();
  await world.install(
    world.folder('Bad', {
      'scripts/a.lua': [
        'GiveArtifact("Isabell")',
        'GetHeroLevel("Isabell", 1)',
        'GetPlayerState("PLAYER_1")',
        't = {1, 2;}',
        'function f() if t then return g() end end',
        'x = false',
        'GetHeroStats("Isabell", 1)',
        'tinsert(t, 1)',
        'dofile("/scripts/stock.lua")',
      ].join('\n'),
      'scripts/b.lua': 'x = 1\ny = #x',
      'scripts/c.lua': '\ufeffx = 1',
      'scripts/combat-startup.lua': 'doFile("/scripts/d.lua")\nReady()',
      'scripts/d.lua': 'function Ready() end',
    }),
    world.folder('Needy', { 'scripts/e.lua': 'doFile("/scripts/lib.lua")\nformat("")' }),
  );
  const own = [
    'scripts/a.lua:1 error lua-too-few-arguments',
    'scripts/a.lua:2 warning lua-too-many-arguments',
    'scripts/a.lua:3 warning lua-argument-type',
    'scripts/a.lua:4 warning lua-trailing-semicolon',
    'scripts/a.lua:5 warning lua-return-call',
    'scripts/a.lua:6 note lua-false',
    'scripts/a.lua:7 warning lua-no-such-function',
    'scripts/a.lua:8 warning lua-no-such-function',
    'scripts/a.lua:9 warning lua-no-such-function',
    'scripts/b.lua:2 warning lua-syntax',
    'scripts/c.lua:1 warning lua-syntax',
    'scripts/combat-startup.lua:2 warning lua-load-queued',
  ];
  expect(await findings(world)).toEqual([
    ...own,
    'scripts/e.lua:1 warning script-missing',
    'scripts/e.lua:2 note lua-no-such-function',
  ]);

  await world.disable('bad');
  writeFiles(world.dir, { 'data/Big.pak': datedZip({ 'scripts/lib.lua': '' }) });
  expect(await findings(world)).toEqual(['scripts/e.lua:2 note lua-no-such-function']);
});

test('each rule on data and archives fires', async () => {
  const world = await start();
  await world.install(
    world.folder('Source', {
      'Text/1.txt': utf16('1'),
      'Text/2.txt': utf16('2'),
      'Text/3.txt': Buffer.from('caf\xe9', 'latin1'),
      'UI/Broken.xdb': '<a>\n<b></a>',
      'UI/Untidy.xdb': '\n<?xml version="1.0"?><a/>',
      'types.xml': types('ORC', 'ELF'),
      [CREATURES]: table('A', 'B', 'A'),
    }),
    world.file('Plain.h5u', datedZip({ 'Text/Plain.txt': 'ascii' }, '1980-01-02')),
    world.file('Wrapped.h5u', datedZip({ 'Wrapped/UI/a.xdb': '<a/>' })),
    world.file('Odd.h5u', await make7z({ 'UI/a.dds': 'a'.repeat(5000) }, ['-tzip', '-mm=BZip2'])),
    world.file(
      'Lost.h5m',
      datedZip({ 'Maps/Lost/map-tag.xdb': '<a/>', 'Maps/Lost/s.xdb': link('s.lua'), 'UI/b.xdb': '<a/>' }),
    ),
  );
  expect(await findings(world)).toEqual([
    `${CREATURES} note needs-patched-game`,
    `${CREATURES}:3 warning table-duplicate-id`,
    'Lost.h5m warning map-changes-game',
    'Lost.h5m warning map-not-listed',
    'Maps/Lost/s.xdb:1 warning script-missing',
    'Odd.h5u warning zip-feature',
    'Plain.h5u note old-dates',
    'Text/3.txt note text-converted',
    'Text/3.txt warning text-code-page',
    'Text/Plain.txt warning text-encoding',
    'UI/Broken.xdb:2 warning xdb-syntax',
    'UI/Untidy.xdb:1 note xdb-untidy',
    'Wrapped.h5u error wrapping-folder',
    'types.xml warning enum-renumbered',
  ]);
});

test('what only looks wrong raises nothing', async () => {
  const world = await start();
  await world.install(
    world.folder('Good', {
      'scripts/advmap-startup.lua': 'false = nil\ndofile = doFile\ndofile("/Scripts/A.lua")\nsleep(1)\nGo()',
      'scripts/a.lua': Buffer.from(
        [
          '-- \xcf\xf0\xe8',
          'MoveHero("Isabell", RegionToPoint("gate"))',
          'SetPlayerResource(1, "2", 3, "extra")',
          'SomeOtherFunction()',
          'function GiveExp(a) end GiveExp(1)',
          'function Go(type, GetHeroLevel) GetHeroLevel() type(1) return tostring(1) end',
          't = {1; a = "\\Effects"}',
          'for k, v in t do break; end',
          'doFile("/scripts/stock.lua") doFile("/scripts/library.lua")',
          'MY_PCALL(function() doFile("/scripts/perhaps.lua") end)',
        ].join('\n'),
        'latin1',
      ),
      'scripts/combat-startup.lua': 'dofile = doFile\ndofile("/scripts/b.lua")',
      'scripts/b.lua': 'GetHeroLevel()',
      'Text/1.txt': 'all of them are UTF-8: é',
      'types.xml': types('ELF', 'ORC', 'NEW', 'RACE_COUNT'),
      [CREATURES]: table('B', 'A'),
    }),
    world.file(
      'Library.h5u',
      datedZip({ 'scripts/library.lua': 'function tostring() end', 'Text/Empty.txt': '', 'Read me.txt': 'a' }),
    ),
    world.file(
      'Map.h5m',
      datedZip({
        'name.txt': utf16('Map'),
        'Maps/RMG/M/map-tag.xdb': '<a/>',
        'Maps/RMG/M/s.xdb': link('S.lua'),
        'Maps/RMG/M/s.lua': '',
      }),
    ),
  );
  expect(await findings(world)).toEqual([]);
  expect((await world.deploy()).findings).toEqual([]);
});

test('reports slips in names, and files that the game cannot use', async () => {
  const world = await openWorld('heroes5', (root) =>
    makeGame(root, {
      'data/data.pak': datedZip({ 'scripts/advmap-startup.lua': 'CREATURE_PEASANT = 1 STAT_ATTACKS = 2' }),
      'UserMODs/wrong.pak': datedZip({}),
    }),
  );
  const script = [
    'f(OBJECTIVE_COMPLETE)',
    'GetHeroLevl("Isabell")',
    'f(CREATURE_PEASENT)',
    'function onTouch() end Trigger(OBJECT_TOUCH_TRIGGER, "hut", "onTuoch")',
    'f(CREATURE_PEASANT, STAT_ATTACKS, SPELL_UNKNOWN) Trigger(NEW_DAY_TRIGGER, "onTouch")',
  ];
  const latin1 = (text) => Buffer.from(text, 'latin1');
  await world.install(
    world.folder('Slips', {
      'scripts/a.lua': script.join('\n'),
      'Script/combat-startup.lua': '',
      'GameMechanics/a.xdb': latin1('<!-- \xe9 -->\n<A>\xe9</A>'),
      'GameMechanics/b.xdb': latin1('<A><!-- \xe9 --></A>'),
    }),
    world.file('Twice.h5u', datedZip({ 'Text/a.txt': utf16('a'), 'text/A.txt': utf16('b') })),
  );
  expect(await findings(world)).toEqual([
    'GameMechanics/a.xdb:2 warning encoding-guessed',
    'Script/combat-startup.lua warning never-loaded',
    'Twice.h5u warning path-twice',
    ...[1, 2, 3, 4].map((line) => `scripts/a.lua:${line} warning name-misspelt`),
  ]);
  expect((await world.status()).findings.map(({ rule }) => rule)).toContain('archive-skipped');
});

test("installs a download's finished archive, and not the sources that it was packed from", async () => {
  const world = await start();
  const files = {
    'Done.h5u': datedZip({ 'Text/a.txt': utf16('a') }),
    'work/Text/a.txt': 'old',
    'Extra/Text/b.txt': 'b',
  };
  await world.install(world.file('release.zip', datedZip(files)));
  expect((await world.names()).sort()).toEqual(['Done', 'Extra']);
});
