import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { onDisk } from '../../../main/engine/disk.ts';
import { userDirs } from '../../../main/games/isaac/setup.ts';
import { folderWorld } from '../../support/folder-mods.ts';
import { writeFiles } from '../../support/folders.ts';
import { metadata, setUp, source } from '../../support/games/isaac.ts';
import { tempDir } from '../../support/world.ts';

const mods = (table) => Object.fromEntries(Object.entries(table).map(([name, files]) => [name, source(name, files)]));
const main = (text, files = {}) => ({ 'main.lua': text, ...files });

test('reports scripts and files that the game cannot use', async () => {
  const world = await folderWorld('isaac', setUp);
  writeFiles(world.dir, { 'mods/other_1/theirs.lua': '' });
  await world.add(
    mods({
      Include: main('include("a.helpres")\nif x then include("gone") end', { 'a/helpers.lua': '' }),
      Require: main('require("nowhere")\nrequire("a.helpers") require("theirs") require("json")'),
      Tried: main('pcall(include, "a") pcall(function() require("b") end) if Other then require("other.api") end'),
      Bundled: main('local function require(name) return modules[name] end require("lualib_bundle")'),
      Result: main('local items = include("items")\nitems.init()', { 'items.lua': 'local items = {}' }),
      Slips: main('local dssMod, mod\nf(dssmod.back)\nMod:AddCallback(\nModCallbacks.MC_POST_UPDTE)'),
      Classes: main('local game, sprite, healthType = Game(), Sprite() f(Game(), Sprite(), HealthType)'),
      Places: { 'resource/gfx/a.png': '', 'content/item.xml': '<items/>' },
      Xml: { 'content/items.xml': '<items>\n<a b="c></items>', 'content/sounds.xml': '<a b="1" b="&"/>' },
    }),
  );
  await world.add({ NoMain: { 'metadata.xml': metadata('NoMain'), 'main.lua.txt': '' } });
  expect(await world.problems()).toEqual([
    'Include: error script-missing main.lua:1',
    'Include: warning script-missing main.lua:2',
    'NoMain: warning never-loaded main.lua.txt:',
    'Places: warning never-loaded content/item.xml:',
    'Places: warning never-loaded resource:',
    'Require: warning script-missing main.lua:1',
    'Result: error script-returns-nothing main.lua:2',
    'Slips: warning name-misspelt main.lua:2',
    'Slips: warning name-misspelt main.lua:3',
    'Slips: warning name-misspelt main.lua:4',
    'Xml: warning xml-unreadable content/items.xml:2',
  ]);
});

test('reports the extender and libraries until they are installed', async () => {
  const world = await folderWorld('isaac', setUp);
  await world.add(
    mods({
      Stops: main('if not REPENTOGON then return end'),
      Hook: main('m:AddCallback(ModCallbacks.MC_POST_HUD_RENDER, f)'),
      Later: main('function f() ImGui.Show() end'),
      Aware: main('if REPENTOGON then ImGui.Show() end if EID then EID:add() end'),
      Stage: main('StageAPI.AddCallback()'),
    }),
  );
  await world.add({ Data: { 'metadata.xml': metadata('Data'), 'content-repentogon/items.xml': '<items/>' } });
  expect(await world.problems()).toEqual([
    'Data: error repentogon-missing content-repentogon/items.xml:',
    'Hook: error repentogon-missing main.lua:1',
    'Later: warning repentogon-missing main.lua:1',
    'Stage: warning library-missing main.lua:1',
    'Stops: error repentogon-missing main.lua:1',
  ]);
  writeFiles(world.dir, { 'Repentogon/zhlREPENTOGON.dll': '' });
  await world.add(mods({ Library: main('StageAPI = {}') }));
  expect(await world.problems()).toEqual([]);
});

test("names a mod after itself, in ASCII, and keeps a manifest's code page", async () => {
  const world = await folderWorld('isaac', setUp);
  const russian = Buffer.from(metadata('\xd0\xfb\xe1\xe0', 'fish'), 'latin1');
  await world.add({
    Skins: { 'resources/gfx/a.png': '', 'lib/api/metadata.xml': metadata('Api'), 'lib/api/main.lua': '' },
    plain: { 'metadata.xml': metadata('!Cafe', 'café') },
    fish: { 'metadata.xml': russian },
  });
  expect(await world.names()).toEqual(['!Cafe', 'Skins', 'Ðûáà']);
  expect(await world.problems()).toContain('Ðûáà: warning manifest-code-page metadata.xml:');
  const [cafe, skins, fish] = (await world.mods()).map(({ id }) => id);
  await world.order(fish, cafe, skins);
  await world.deploy();
  expect(readdirSync(join(world.dir, 'mods')).join()).toMatch(/^[ -~]+$/);
  expect(readFileSync(join(world.dir, 'mods/fish/metadata.xml'), 'latin1')).toContain('001 \xd0\xfb\xe1\xe0<');
});

test('a native Afterbirth+ gets its own folder, whatever Proton has left', () => {
  const users = [
    { platform: 'win32', documents: 'prefix', localAppData: '' },
    { platform: 'linux', documents: '', localAppData: 'share' },
  ];
  const first = (program) =>
    userDirs(onDisk(writeFiles(tempDir(), { [program]: '', 'resources/packed/afterbirthp.a': '' })), users)[0];
  expect(first('isaac.x64')).toBe(join('share', 'binding of isaac afterbirth+ mods'));
  expect(first('isaac-ng.exe')).toBe(join('prefix', 'My Games', 'Binding of Isaac Afterbirth+ Mods'));
});
