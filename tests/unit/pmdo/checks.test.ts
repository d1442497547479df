import { expect, test } from 'vitest';
import { folderWorld } from '../../support/folder-mods.ts';
import { writeFiles } from '../../support/folders.ts';
import { header, setUp, source, uuidOf } from '../../support/games/pmdo.ts';

const start = () => folderWorld('pmdo', setUp);
const below = (folder, files) => Object.fromEntries(Object.entries(files).map(([path, it]) => [folder + path, it]));
const scripted = (name, scripts) => source(name, {}, below('Data/Script/', scripts));
const add = (name) => `SCRIPT:AddService("${name}", S:new())`;

test('checks headers and relationships', async () => {
  const world = await start();
  await world.add({
    Bad: source('Bad', { Version: '1.0-beta', Author: 'A & B' }),
    Case: source('Case', { ModType: 'mod' }),
    A: source('A', { related: { B: 'LoadBefore', Absent: 'Incompatible' } }),
    B: source('B', { related: { A: 'LoadBefore' } }),
    C: source('C', { related: { A: 'DependsOn', Absent: 'DependsOn', B: 'Incompatible' } }),
    Cafe: source("Café's Mod"),
    Space: source('Space', { Namespace: 'cafes_mod' }),
    Twin: source('Twin', { UUID: `{${uuidOf('Space').toUpperCase()}}` }),
    Q: source('Q', { ModType: 'Quest' }),
    R: source('R', { ModType: 'Quest' }),
  });
  expect(await world.problems()).toEqual([
    'A: warning dependency-cycle Mod.xml:',
    'Bad: error header-invalid Mod.xml:1',
    'Bad: error header-invalid Mod.xml:1',
    'C: error dependency-missing Mod.xml:1',
    'C: warning declared-conflict Mod.xml:1',
    "Café's Mod: warning never-loaded Data/Script/café's mod/main.lua:",
    'Case: error header-invalid Mod.xml:1',
    'Q: error several-quests Mod.xml:',
    'Space: error duplicate-namespace Mod.xml:',
    'Space: warning never-loaded Data/Script/space/main.lua:',
    'Twin: error duplicate-uuid Mod.xml:',
  ]);
});

test('follows requires to services, and checks those that run', async () => {
  const world = await start();
  const stale = `med:Subscribe("Old", EngineServiceEvents.DungeonFloorEnd, f) ${add('Unused')}`;
  const map = (name) => `local map = {} function map.Init() end function map.${name}() end return map`;
  writeFiles(world.dir, { 'Data/Script/lib/middleclass.lua': '' });
  await world.add({
    A: scripted('A', {
      'a/main.lua': `require 'a.hub' .f() pcall(require, 'optional') require 'CLRPackage' require 'middleclass'
        require 'a.gone' require 'b.lent' require 'shared'`,
      'a/hub/init.lua': `pcall(require, "outside.tools") require("a.debug") return { f = print }`,
      'outside/tools.lua': `local NAME = "Tools" function S:Subscribe(med)
        med:Subscribe(NAME, EngineServiceEvents.Init, f)
        med:Subscribe("Tools", EngineServiceEvents.Init, f)
        med:Subscribe("Other", EngineServiceEvents.Update, f)
        med:Subscribe(NAME, EngineServiceEvents.DungeonFloorBegin, f)
        -- med:Subscribe(NAME, EngineServiceEvents.GroundMapPrepare, f)
        if x then med:Subscribe(NAME, EngineServiceEvents.NewGame, f) else med:Subscribe(NAME, EngineServiceEvents.NewGame, g) end
        end SCRIPT:AddService(NAME, S:new())`,
      'a/debug.lua': `function BaseService:Subscribe() end ${add('DebugTools')}`,
      'a/baseservice.lua': 'function BaseService:Subscribe() end',
      'a/forgotten.lua': stale,
      'a/services/example_service/init.lua': stale,
      'a/ground/town/init.lua': map('OfA'),
      'shared.lua': `${add('Shared')} -- first`,
    }),
    B: scripted('B', {
      'b/main.lua': `require 'shared' ${add('Tools')}`,
      'b/lent.lua': add('Lent'),
      'b/ground/town/init.lua': map('OfB'),
      'lib/shared.lua': `${add('Shared')} -- second`,
    }),
    Computed: scripted('Computed', { 'computed/main.lua': 'require(name)', 'computed/x.lua': add('X') }),
    Old: { 'Mod.xml': source('Old')['Mod.xml'], 'Data/Script/main.lua': add('Tools') },
  });
  expect(await world.problems()).toEqual([
    'A: error event-repeated Data/Script/outside/tools.lua:3',
    'A: error event-unknown Data/Script/outside/tools.lua:5',
    'A: error subscribe-name Data/Script/outside/tools.lua:4',
    'A: note base-service-replaced Data/Script/a/debug.lua:1',
    'A: warning base-service-changed Data/Script/a/debug.lua:1',
    'A: warning require-missing Data/Script/a/main.lua:2',
    'A: warning service-unreached Data/Script/a/forgotten.lua:1',
    'Old: warning old-script-layout Data/Script/main.lua:',
  ]);
  expect(await world.clashes()).toEqual([
    'file Data/Script/shared.lua > B',
    'map-function ground/town: Init > B',
    'service Tools > B',
  ]);
});

test('tells patches that stack from those that clash', async () => {
  const world = await start();
  const patch = (delta, version) => `\ufeff${JSON.stringify({ Version: ['0.0', version], Object: delta })}`;
  const insert = { Hits: { _t: 'a', 0: ['new'] } };
  const pairs = {
    apart: [{ Data: { A: [1, 2] } }, { Data: { B: [1, 2] } }],
    agreed: [{ A: [1, 2] }, { A: [0, 2] }],
    value: [{ A: [1, 2] }, { A: [1, 3] }],
    list: [insert, insert],
    parent: [{ Data: [{}, null] }, { Data: { B: [1, 2] } }],
  };
  const patches = (side) =>
    Object.fromEntries(
      Object.entries(pairs).map(([id, it]) => [`Data/Skill/${id}.jsonpatch`, patch(it[side], `${side}`)]),
    );
  const texts = (key, value) =>
    `<root><data name="${key}"><value>1</value></data><data name="K"><value>${value}</value></data></root>`;
  const index = (...ids) => `\ufeff${JSON.stringify({ Object: Object.fromEntries(ids.map((id) => [id, {}])) })}`;
  writeFiles(world.dir, { 'Data/Item/base.json': '{}' });
  await world.add({
    A: source(
      'A',
      {},
      {
        ...patches(0),
        ...below('Data/Item/', {
          'hidden.jsonpatch': patch({ A: [1] }),
          'built.json': '{}',
          'index.idx': index('built'),
        }),
        ...below('Data/', { 'Item/stray.json': '{}', 'Item/base.json': '{}', 'Misc/free.json': '{}' }),
        'Data/Item/rfc.jsonpatch': '[{"op": "add"}]',
        'Content/Tile/index.idx': 'a',
        'Content/Music/a.ogg': 'a',
        'Strings/strings.resx': texts('A', 'a'),
      },
    ),
    B: source(
      'B',
      {},
      {
        ...patches(1),
        ...below('Data/Item/', {
          'hidden.json': '{}',
          'built.jsonpatch': patch({ A: [1] }),
          'index.idx': index('hidden'),
        }),
        'Content/Tile/index.idx': 'b',
        'Content/Music/a.ogg': 'b',
        'Strings/strings.resx': texts('B', 'b'),
      },
    ),
  });
  expect(await world.clashes()).toEqual([
    'file Content/Music/a.ogg > B',
    'file Data/Item/hidden.json > B',
    'patched-value Data/Skill/list.jsonpatch: Object.Hits > B',
    'patched-value Data/Skill/parent.jsonpatch: Object.Data > B',
    'patched-value Data/Skill/value.jsonpatch: Object.A > B',
    'text strings.resx: K > B',
  ]);
  expect(await world.problems()).toEqual([
    'A: warning data-unreadable Data/Item/rfc.jsonpatch:1',
    'A: warning index-missing Data/Item/stray.json:',
  ]);
  const hidden = (await world.conflicts()).find(({ key }) => key === 'Data/Item/hidden.json');
  expect(JSON.stringify(await world.call('conflicts.open', { conflict: hidden.id }))).toContain("you lose A's version");
});

test('a header in a code page must declare it', async () => {
  const world = await start();
  const saved = (name, declaration) => ({ 'Mod.xml': Buffer.from(declaration + header(name), 'latin1') });
  await world.add({ a: saved('Café', ''), b: saved('Poké', '<?xml version="1.0" encoding="iso-8859-1"?>') });
  expect(await world.problems()).toEqual(['Café: error header-invalid Mod.xml:']);
});

test('patches of one file meet whatever the case of its name', async () => {
  const world = await start();
  const priced = (name, file, price) => source(name, {}, { [file]: `{"Object":{"Price":[1,${price}]}}` });
  await world.add({ A: priced('A', 'Data/Item/orb.jsonpatch', 2), B: priced('B', 'data/item/Orb.jsonpatch', 3) });
  expect(await world.clashes()).toEqual([
    expect.stringMatching(/^patched-value .*orb\.jsonpatch: Object\.Price > B$/i),
  ]);
});

test('reports scripts, data and folders that the game cannot use', async () => {
  const world = await start();
  const latin1 = (text) => Buffer.from(text, 'latin1');
  writeFiles(world.dir, { 'Data/Script/origin/common.lua': '', 'Data/Script/origin/services/baseservice.lua': '' });
  await world.add({
    A: scripted('A', {
      'a/ground/bare/init.lua': 'local bare = {} function bare.Init() end',
      'a/zone/call.lua': 'return function() end',
      'a/ground/yard/init.lua': 'local yard = {} return yrad',
      'a/ground/made/init.lua': 'return make()',
      'a/ground/early/init.lua': 'do return {} end',
      'a/ground/early/strings.resx': '<root><data name="a"><value>A & B</value></data></root>',
      'a/main.lua': `require 'origin.comon'\nrequire('a.tools').run()\nGROUDN:Hide()`,
      'a/tools.lua': latin1('-- caf\xe9\nprint("caf\xe9")'),
      'a/quiet.lua': latin1('-- caf\xe9'),
    }),
    B: source(
      'B',
      {},
      {
        'Data/Misc/cut.json': '{\n"Object": {',
        'Data/Misc/fine.json': '\ufeff{ "a": 1, // why\n}',
        'Data/Monsters/a.txt': '',
        'Strings/strings.resx': latin1('<root><data name="a"><value>\xe9</value></data></root>'),
      },
    ),
  });
  expect(await world.problems()).toEqual([
    'A: error map-script-no-table Data/Script/a/ground/bare/init.lua:1',
    'A: error map-script-no-table Data/Script/a/ground/yard/init.lua:1',
    'A: error map-script-no-table Data/Script/a/zone/call.lua:1',
    'A: error script-returns-nothing Data/Script/a/main.lua:2',
    'A: warning data-unreadable Data/Script/a/ground/early/strings.resx:1',
    'A: warning encoding-guessed Data/Script/a/tools.lua:2',
    'A: warning name-misspelt Data/Script/a/main.lua:3',
    'A: warning require-missing Data/Script/a/main.lua:1',
    'B: warning data-unreadable Data/Misc/cut.json:2',
    'B: warning encoding-guessed Strings/strings.resx:1',
    'B: warning never-loaded Data/Monsters:',
  ]);
});
