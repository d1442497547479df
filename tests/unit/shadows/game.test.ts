import { join } from 'node:path';
import { expect, test } from 'vitest';
import { referencedAssemblies } from '../../../main/formats/dotnet/references.ts';
import { readFiles, writeFiles } from '../../support/folders.ts';
import { assembly, manifest, setUp } from '../../support/games/shadows.ts';
import { deployFindingsOf, findingsOf, installFolders, winnersOf } from '../../support/verdicts.ts';
import { openWorld } from '../../support/world.ts';
import { survivesDamage } from '../formats/support.ts';

const event = (id, text = '') => JSON.stringify({ id, text });
const code = (name, text) => ({ ...manifest(name), 'Mod.dll': '', 'Mod.cs': text });
const kernel = (newGame, loaded, more = '') => `class Core : ModKernel {
  public override void beforeMapGen(Map map) { ${newGame} }
  public override void afterLoading(Map map) { ${loaded} }
  ${more} }`;

test("a DLL's references are read, and damage is refused plainly", () => {
  const dll = assembly(['mscorlib', 'CommunityLib'], 'Other');
  expect(referencedAssemblies(dll)).toEqual(['mscorlib', 'CommunityLib']);
  survivesDamage(dll, referencedAssemblies);
});

test('repositories and uploads are deployed in the shape that the game reads', async () => {
  const world = await openWorld('shadows', setUp);
  await installFolders(world, {
    repo: {
      ...manifest('Repo OVERRIDE v1.2'),
      'ModFiles/v1.1/a.json': event('a'),
      'ModFiles/v2.0/a.json': event('a'),
      'Code/Code.csproj': '<AssemblyName>Repo</AssemblyName>',
      'Code/Core.cs': kernel('', ''),
      'Code/layout.json': '{}',
      'Code/bin/Release/Repo.dll': '',
      'Code/bin/Release/Assembly-CSharp.dll': '',
    },
    upload: {
      'mod.json': '{}',
      'content/mod_desc.json': manifest('Upload')['mod_desc.json'],
      'content/sounds/a.wav': '',
    },
    beside: {
      'Mod/mod_desc.json': manifest('Beside')['mod_desc.json'],
      'Src/Src.csproj': '',
      'Src/Core.cs': kernel('', ''),
    },
  });
  expect(await deployFindingsOf(world)).toEqual(['dll-missing Beside']);
  expect(Object.keys(readFiles(join(world.dir, 'data/optionalData'))).sort()).toEqual([
    'Beside/mod_desc.json',
    ...['Repo.dll', 'mod_desc.json', 'v1.1/a.json', 'v2.0/Repo.dll', 'v2.0/a.json'].map(
      (path) => `Repo Override/${path}`,
    ),
    'Upload/mod_desc.json',
    'Upload/sounds/a.wav',
  ]);
  expect(await findingsOf(world)).toEqual(['error dll-missing Beside Src/Core.cs']);

  await world.call('games.configure', { options: { version: '1.1' } });
  expect(await findingsOf(world, 'dll-missing', 'version-unsupported')).toEqual([
    'warning dll-not-loaded Repo Override Repo.dll',
  ]);
  expect(await findingsOf(world)).toContain('warning version-unsupported Upload mod_desc.json');
  writeFiles(join(world.dir, '../../workshop/content/1741640/7'), manifest('Upload'));
  expect(await deployFindingsOf(world)).toEqual(['dll-missing Beside', 'second-copy Upload']);
});

test('events, prefixes and manifests', async () => {
  const world = await openWorld('shadows', (root) => setUp(join(root, 'OVERRIDE')));
  const options = [
    { name: 'a', defaultBoolValue: 'true' },
    { name: 'b', isInteger: true },
  ];
  await installFolders(world, {
    A: {
      ...manifest('A'),
      'twice.json': event('twice'),
      'one.json': event('one'),
      'OVERRIDE_both.json': event('both', 'a'),
      'x.png': 'a',
      'same.json': event('a'),
      'no-id.json': '{"text": "two\nlines"}',
    },
    B: {
      ...manifest('B'),
      'v2.0/twice.json': event('twice'),
      'v2.0/OVERRIDE_one.json': event('one', 'b'),
      'v2.0/OVERRIDE_both.json': event('both', 'b'),
      'v2.0/x.png': 'b',
      'v2.0/same.json': event('b'),
      'v1.1/a.json': event('a'),
      'root.json': event('a'),
      'v2.0/deep/a.json': event('a'),
    },
    C: {
      ...manifest('C', { prefix: 'a' }),
      'x.png': 'c',
      'bad.json': '{\n"id" 1}',
      'mod_config.json': JSON.stringify({ options }),
    },
    D: { ...manifest('D', { prefix: '', versionsSupported: ['1.1'] }), 'v1.1/a.json': event('a') },
  });
  expect(await findingsOf(world)).toEqual([
    'error event-duplicate B v2.0/twice.json:1',
    'note event-override B v2.0/OVERRIDE_one.json:1',
    'note version-unsupported D mod_desc.json',
    'warning file-not-read B v2.0/deep/a.json',
    'warning json-unparsable C bad.json:2',
    'warning manifest-incomplete D mod_desc.json',
    'warning option-boolean C mod_config.json:1',
    'warning prefix-shared C mod_desc.json',
    'warning version-folder-missing D mod_desc.json',
  ]);
  expect(await winnersOf(world)).toEqual({
    'event both': null,
    'event one': 'B',
    'event twice': null,
    'image a.x.png': null,
  });
  expect(await deployFindingsOf(world)).toEqual(['event-duplicate B', 'override-in-path null']);
});

test('the need for Community Library is inferred from code, never from its name as text', async () => {
  const world = await openWorld('shadows', setUp);
  await installFolders(world, {
    Project: { ...manifest('Project'), 'P.csproj': '<!-- -->\n<Reference Include="CommunityLib, Version=1.0.0.0">' },
    Using: code('Using', 'using CommunityLib;'),
    Compiled: { ...manifest('Compiled'), 'A.dll': assembly(['CommunityLib']) },
    Optional: {
      ...code('Optional', '// using CommunityLib;\nclass A { string s = "CommunityLib"; }'),
      'Mod.dll': assembly(['mscorlib'], 'CommunityLib'),
    },
    Bundler: { ...code('Bundler', ''), 'CommunityLib.dll': '' },
  });
  const constant = ['hooks-unchecked', 'library-bundled'];
  expect(await findingsOf(world)).toEqual([
    'error dependency-missing Compiled A.dll',
    'error dependency-missing Project P.csproj:2',
    'error dependency-missing Using Mod.cs:1',
    'note hooks-unchecked Compiled A.dll',
    'warning library-bundled Bundler CommunityLib.dll',
  ]);
  writeFiles(join(world.dir, '../../workshop/content/1741640/7'), manifest('CommunityLib'));
  expect(await findingsOf(world, ...constant)).toEqual(['note library-order']);
  await installFolders(world, { lib: manifest('Community Library') });
  expect((await world.names())[0]).toBe('Community Library');
});

test('registrations are followed through calls and constructors', async () => {
  const world = await openWorld('shadows', setUp);
  const handlers =
    'class H { public H(Map m) { r.RegisterHook_isUnitSubsumed(f); r.RegisterHook_interceptAgentAI(g); } }';
  const oldStyle =
    'class Old : CommunityLib.Hooks { public override bool isUnitSubsumed() => false; public override bool interceptAgentAI() => false; }';
  const mask = 'id = lib.tryRegisterMapMask(this, "T");';
  await installFolders(world, {
    Deep: {
      ...code('Deep', kernel('kernels(map);', 'Get().kernels(map);', 'void kernels(Map m) { h = new H(m); }')),
      'H.cs': handlers,
    },
    Twice: code(
      'Twice',
      `${kernel(`lib.RegisterHooks(new Old(map)); ${mask}`, `lib.RegisterHooks(new Old(map)); ${mask}`)} ${oldStyle}`,
    ),
    Neither: code('Neither', kernel('', '', 'void early() { lib.RegisterHooks(h); }')),
    Later: code(
      'Later',
      kernel(
        '',
        'setUp();',
        'override void afterMapGenAfterHistorical() { setUp(); } void setUp() { lib.RegisterHooks(h); }',
      ),
    ),
    NewOnly: code(
      'NewOnly',
      `${kernel('init();', 'Other.init();', 'void init() { lib.RegisterHooks(h); }')} class Other { static void init() {} }`,
    ),
    LoadOnly: code('LoadOnly', kernel('', 'lib.tryRegisterMapMask(this, "T");')),
    Broken: {
      ...code('Broken', kernel('lib.RegisterHooks(h);', 'more();')),
      'More.cs': 'class More {\nvoid more() { "',
    },
    CommunityLib: code('CommunityLib', 'class I { I() { r.RegisterHook_onAgentBattleStarts(f); } }'),
    Lone: code('Lone', 'class I { I() { r.RegisterHook_onAgentBattleStarts(f); } }'),
  });
  expect(await findingsOf(world)).toEqual([
    'note hook-first-wins Twice Mod.cs:4',
    'note mask-id-dropped LoadOnly Mod.cs:3',
    'warning hooks-one-sided NewOnly Mod.cs:4',
    'warning mask-one-sided LoadOnly Mod.cs:3',
    'warning script-unparsable Broken More.cs:2',
  ]);
});
