import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { makeZip } from '../../support/archives.ts';
import { folderWorld } from '../../support/folder-mods.ts';
import { readFiles, writeFiles } from '../../support/folders.ts';
import { modinit, setUp, source } from '../../support/games/invisible-inc.ts';

const start = () => folderWorld('invisible-inc', setUp);
const after = (...names) => `modApi.requirements = {\n-- "Off",\n${names.map((name) => `"${name}"`)} }`;

test('builds sources, keeps releases whole, and deploys to folders that the game can mount', async () => {
  const world = await start();
  const zip = makeZip({ 'modinit.lua': modinit() });
  const repository = source('My Mod 2.0', '', {
    'modinfo.txt': '\ufeffname = My Mod 2.0\r\n version = indented\r\n',
    'scripts/deep/a.lua': '',
    'scripts/notes.txt': '',
    'scripts.zip': 'stale',
    'gui.kwad': 'committed',
    'out/gui.kwad': 'other',
    'out/anims.kwad': 'built',
    'out/modinfo.txt': 'name = Old',
    'gui/a.png': '',
  });
  await world.add({ 'my mod': repository, French: { 'modinfo.txt': 'locale = fr\npoFile = fr.po', 'fr.po': '' } });
  await world.install(world.file('release.zip', makeZip({ 'x/Bare/scripts.zip': zip })));
  await world.deploy();

  const files = readFiles(join(world.dir, 'mods'));
  expect(Object.keys(files).sort()).toEqual([
    'Bare/scripts.zip',
    'French/fr.po',
    'French/modinfo.txt',
    ...['anims.kwad', 'gui.kwad', 'modinfo.txt', 'scripts.zip'].map((name) => `My_Mod_2_0/${name}`),
  ]);
  expect(files['Bare/scripts.zip']).toEqual(zip);
  expect(String(files['My_Mod_2_0/gui.kwad'])).toBe('committed');
  expect(String(files['My_Mod_2_0/modinfo.txt'])).toMatch(/^name/);
  expect(Object.keys(unzipSync(files['My_Mod_2_0/scripts.zip'])).sort()).toEqual(['deep/a.lua', 'modinit.lua']);
  expect(await world.problems()).toEqual([
    'My Mod 2.0: note folder-renamed null:',
    'My Mod 2.0: warning modinfo-bom modinfo.txt:1',
  ]);

  await world.add({ 'my-mod-v3': source('My Mod 2.0') });
  await world.deploy();
  expect(Object.keys(readFiles(join(world.dir, 'mods')))).toContain('My_Mod_2_0/scripts.zip');
  expect(await world.surveyed()).toEqual([]);
  writeFiles(join(world.dir, 'mods'), {
    'by hand/scripts.zip': zip,
    'workshop-1/modinfo.txt': 'name = My Mod 2.0',
    'workshop-2/modinfo.txt': 'name = Another',
  });
  expect(await world.surveyed()).toEqual(['folder-name', 'second-copy']);
  await expect(world.add({ Cut: { 'scripts.zip': zip.subarray(0, 40) } })).rejects.toThrow('scripts.zip');
});

test('checks entry points and references', async () => {
  const world = await start();
  const paths = `include(scriptPath .. "/there") include("sim/game") include(scriptPath .. "/dir" .. name)
    include(modApi:getScriptPath() .. "/gone")
    local dataPath = modApi:getDataPath() KLEIResourceMgr.MountPackage(dataPath .. "/gui.kwad", "data")
    KLEIResourceMgr.MountPackage(dataPath .. "/gone.kwad", "data")
    -- KLEIResourceMgr.MountPackage(dataPath .. "/old.kwad", "data")`;
  const entry = (name, code) => source(name, '', { 'scripts/modinit.lua': code });
  await world.add({
    Nested: { 'scripts.zip': makeZip({ 'scripts/modinit.lua': modinit() }) },
    NoLoad: entry('NoLoad', 'local function init() end\nreturn { init = init,\n-- load = load\n}'),
    Undefined: entry('Undefined', 'local function load() end return { init = init, load = load }'),
    Module: entry('Module', 'local M = {} function M.init() end function M.load() end return M'),
    Computed: entry('Computed', 'return make()'),
    Broken: entry('Broken', '\nif then'),
    Wide: entry('Wide', Buffer.from(`\ufeff${modinit()}`, 'utf16le')),
    NoPo: { 'modinfo.txt': 'locale = fr' },
    Paths: source('Paths', paths, { 'scripts/there.lua': '', 'gui.kwad': '' }),
  });
  expect(await world.problems()).toEqual([
    'Broken: warning script-unreadable scripts/modinit.lua:2',
    'Nested: error modinit-missing scripts.zip/scripts/modinit.lua:',
    'NoLoad: error entry-point-missing scripts/modinit.lua:2',
    'NoPo: error translation-missing modinfo.txt:',
    'Paths: note kwad-missing scripts/modinit.lua:5',
    'Paths: warning script-missing scripts/modinit.lua:3',
    'Undefined: error entry-point-missing scripts/modinit.lua:1',
    'Wide: warning script-encoding scripts/modinit.lua:1',
  ]);
});

test('orders by requirements, and tells an intended override from a clash', async () => {
  const world = await start();
  const gun = 'modApi:addItemDef("gun", {})';
  const loop = 'for name, def in pairs(include(scriptPath .. "/items")) do modApi:addItemDef(name, def) end';
  const numbered = (name, workshop) => source(name, '', { 'modinfo.txt': `name = ${name}\nworkshop = ${workshop}` });
  await world.add({
    A: source('A', `${gun} ${after('B', 'Absent')}`),
    B: source('B', `${gun} modApi:addItemDef("knife", {}) modApi:addAbilityDef("run", "sim/run")`),
    C: source('C', `${loop} modApi:addAbilityDef("run", "sim/run") modApi:addAbilityDef("gun", "sim/gun")`, {
      'scripts/items.lua': 'local items = { knife = { gun = 1 } } return items',
    }),
  });
  expect(await world.names()).toEqual(['B', 'C', 'A']);
  expect(await world.clashes()).toEqual(['ability run > null', 'item knife > null']);
  expect(await world.problems()).toEqual(['A: note definition-overridden scripts/modinit.lua:2']);

  await world.disable('A', 'B', 'C');
  await world.add({
    X: source('X', after('Y')),
    Y: source('Y', after('X')),
    Z: source('Z', after('X', 'Sim Constructor')),
    Late: source('Late', '', { 'scripts/modinit.lua': 'return { init = f, load = f, lateLoad = f }' }),
    One: numbered('One', 1),
    Uno: numbered('Uno', 1),
    Other: numbered('One', 2),
  });
  const lasting = [
    'One: warning duplicate-mod modinfo.txt:',
    'Uno: warning duplicate-mod modinfo.txt:',
    'X: warning requirements-cycle scripts/modinit.lua:4',
  ];
  expect(await world.problems()).toEqual([
    'Late: error dependency-missing scripts/modinit.lua:1',
    ...lasting,
    'Z: error dependency-missing scripts/modinit.lua:4',
  ]);
  writeFiles(world.dir, { 'mods/workshop-580661011/scripts.zip': '' });
  expect(await world.problems()).toEqual(lasting);
});

test('checks what UI Tweaks reads', async () => {
  const world = await start();
  const ability = (fields, call = 'sim:processReactions(unit)') =>
    `local it = { ${fields} executeAbility = function(self, sim, unit) ${call} end } return it`;
  const abilities = {
    loud: ability(''),
    tiring: ability('noUITR = false,', 'unit:useAP(sim)'),
    quiet: ability('', 'sim:processReactions()'),
    flagged: ability('triggersOverwatch = function() end,'),
    out: ability('program = false,'),
    text: ability('triggersOverwatch = "true",'),
    ignored: ability('triggersOverwatch = true, standardDaemon = false,'),
  };
  const body = Object.keys(abilities).map((id) => `modApi:addAbilityDef("${id}", scriptPath .. "/${id}")`);
  await world.add({
    Mod: source('Mod', body.join(' '), {
      ...Object.fromEntries(Object.entries(abilities).map(([id, code]) => [`scripts/${id}.lua`, code])),
      'scripts/tips.lua': `local tip, plain = class(abilityutil.hotkey_tooltip), class(mui_tooltip)
        function plain:activate() self._tooltipWidget = nil util.tooltip(screen):addSection() end
        function tip:activate() self._tooltipWidget.binder.label:setText("") end
        local made = tip(ability) made:addSection()`,
    }),
  });
  const always = [
    'Mod: note tooltip-widget scripts/tips.lua:3',
    'Mod: warning overwatch-flag-ignored scripts/ignored.lua:1',
    'Mod: warning overwatch-flag-type scripts/text.lua:1',
  ];
  expect(await world.problems()).toEqual(['Mod: note tooltip-section scripts/tips.lua:4', ...always]);
  await world.add({ uitr: source('UI Tweaks Reloaded') });
  expect(await world.problems()).toEqual([
    'Mod: note overwatch-flag-missing scripts/loud.lua:1',
    'Mod: note overwatch-flag-missing scripts/tiring.lua:1',
    ...always,
  ]);
});

test('an adopted mod keeps its folder unless the game cannot mount that, and needs no modinfo.txt', async () => {
  const world = await start();
  const zip = makeZip({ 'modinit.lua': modinit() });
  writeFiles(join(world.dir, 'mods'), {
    'Bad Name/modinfo.txt': 'name = Bad',
    'Bad Name/scripts.zip': zip,
    'kept/modinfo.txt': 'name = Good',
    'kept/scripts.zip': zip,
    'bare/scripts.zip': zip,
  });
  await world.call('mods.adopt');
  expect(await world.names()).toEqual(['Bad', 'bare', 'Good']);
  await world.deploy();
  const zips = Object.keys(readFiles(join(world.dir, 'mods'))).filter((path) => path.endsWith('.zip'));
  expect(zips.sort()).toEqual(['Bad/scripts.zip', 'bare/scripts.zip', 'kept/scripts.zip']);
});

test('a script with a byte order mark is reported, and still read', async () => {
  const world = await start();
  await world.add({ A: source('A', '', { 'scripts/a.lua': '\ufeffreturn { triggersOverwatch = 1 }' }) });
  expect(await world.problems()).toEqual([
    'A: warning overwatch-flag-type scripts/a.lua:1',
    'A: warning script-encoding scripts/a.lua:1',
  ]);
});

test('reports values, names and texts that the game cannot use', async () => {
  const world = await start();
  const latin1 = (text) => Buffer.from(text, 'latin1');
  const entry = (name, code) => source(name, '', { 'scripts/modinit.lua': code });
  const po = (bytes) => ({ 'modinfo.txt': 'locale = fr\npoFile = fr.po', 'fr.po': bytes });
  await world.add({
    Ability: source('Ability', 'modApi:addAbilityDef("a", scriptPath .. "/a")', { 'scripts/a.lua': 'local a = {}' }),
    Loop: source('Loop', 'for _ in pairs(include(scriptPath .. "/a")) do end', { 'scripts/a.lua': '' }),
    Slip: source('Slip', 'modapi:addLog({})'),
    List: source('List', 'modApi.requirements = "Other"'),
    Extends: source('Extends', 'modApi:insertUIElements({})'),
    Asks: source('Asks', 'if modApi.insertUIElements then modApi:insertUIElements({}) end'),
    Flag: entry('Flag', 'return { init = true, load = print }'),
    Key: source('Key', '', { 'modinfo.txt': 'name = Key\nAuthor = Me' }),
    Cafe: source('Cafe', '', { 'modinfo.txt': latin1('name = Caf\xe9') }),
    Twice: { 'scripts.zip': makeZip({ 'modinit.lua': modinit(), 'a.lua': 'x = 1', 'A.lua': 'x = 2' }) },
    Page: po(latin1('# \xe9\nmsgstr "\xe9"')),
    Wide: po(Buffer.from('\ufeffmsgstr ""', 'utf16le')),
  });
  expect(await world.problems()).toEqual([
    'Ability: error script-returns-nothing scripts/modinit.lua:2',
    'Café: warning manifest-code-page modinfo.txt:',
    'Extends: error dependency-missing scripts/modinit.lua:2',
    'Flag: error entry-point-missing scripts/modinit.lua:1',
    'Key: warning modinfo-key modinfo.txt:2',
    'List: warning requirements-type scripts/modinit.lua:2',
    'Loop: error script-returns-nothing scripts/modinit.lua:2',
    'Page: warning encoding-guessed fr.po:2',
    'Slip: warning name-misspelt scripts/modinit.lua:2',
    'Twice: warning path-twice scripts.zip:',
    'Wide: warning translation-unreadable fr.po:',
  ]);
});

test("installs a download's finished scripts.zip, whatever sources lie beside it", async () => {
  const world = await start();
  const zip = makeZip({ 'modinit.lua': modinit(), 'more.lua': '' });
  const files = { 'x/modinfo.txt': '\ufeffname = Done', 'x/scripts.zip': zip, 'x/scripts/modinit.lua': 'if' };
  await world.install(world.file('release.zip', makeZip(files)));
  await world.deploy();
  expect(readFiles(join(world.dir, 'mods/Done'))).toEqual({
    'modinfo.txt': Buffer.from('name = Done'),
    'scripts.zip': zip,
  });
  expect(await world.problems()).toContain('Done: note sources-unused scripts/modinit.lua:');
});
