import { writeFileSync } from 'node:fs';
import { zstdCompressSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readManifest } from '../../../main/games/titanfall2/manifest/index.ts';
import { contextsOf } from '../../../main/games/titanfall2/scripts/conditions.ts';
import { buildRpak, makeDds, materialJson, newMap } from '../../support/rpak.ts';
import { below, modJson, northstarWorld, SCRIPTS } from '../../support/titanfall2.ts';

const json = JSON.stringify;
const placesOf = (findings, mod) =>
  findings
    .filter((finding) => finding.mod === mod)
    .map(({ rule, file, line }) => `${rule} ${file.split('/').at(-1)}${file === 'mod.json' || !line ? '' : `:${line}`}`)
    .sort();

test('scripts and menus', async () => {
  const world = await northstarWorld({
    'mods/Northstar.Custom/mod/scripts/vscripts/core.nut': '',
    'mods/Northstar.Client/mod/resource/ui/core.menu': '',
  });
  const mod = (name, isGood) => {
    const pick = (good, bad) => (isGood ? good : bad);
    const Scripts = [
      { Path: `${name}.nut`, RunOn: 'UI', UICallback: { Before: `Init${name}`, After: pick('Other', 'Nowhere') } },
      { Path: pick('sub\\Other.nut', 'gone.nut'), RunOn: 'UI' },
    ];
    const script = `${pick(`global function Init${name}`, '')}
      void function Init${name}() {
        AddMenu( "${name}", $"resource/ui/${name}.menu" )
        AddMenu( "Second", $"resource/ui/${pick('core', 'gone')}.menu" )
        file.menu = GetMenu( "${name}" )
        var menu = file.menu
        Hud_GetChild( menu, "${pick('FromBase', 'Titel')}" )
        if ( Hud_HasChild( menu, "Maybe" ) ) Hud_GetChild( menu, "Maybe" )
        Hud_GetChild( Hud_GetChild( file.menu, "title" ), "Inner" )
      }
      void function Helper( var menu ) { Hud_GetChild( menu, "Unknown" ) }`;
    const files = {
      [`${SCRIPTS}/${name}.nut`]: script,
      [`${SCRIPTS}/${pick('sub/other', 'broken')}.nut`]: pick('globalize_all_functions\nfunction Other() {}', '\n{'),
      [`${SCRIPTS}/core.nut`]: '',
      [`mod/resource/ui/${name}.menu`]: `#base "base.res"\nm { Title {} B {\npin_to_sibling ${pick('TITLE', 'Gone')} } }`,
      'mod/resource/ui/base.res': 'r { FromBase {} }',
    };
    return [name, { Scripts, LoadPriority: pick(2, 0) }, files];
  };
  const overrider = (name, LoadPriority) => [
    name,
    { LoadPriority, Scripts: [{ Path: `${name}.nut`, RunOn: 'SERVER' }] },
    below(SCRIPTS, { 'game.nut': `global function From${name}`, [`${name}.nut`]: `function F() { From${name}() }` }),
  ];
  await world.add(mod('Good', true), mod('Bad', false), overrider('Loser', 3), overrider('Winner', 4));
  const findings = await world.findings();
  expect(placesOf(findings, 'Good')).toEqual(['core-override core.nut']);
  expect(placesOf(findings, 'Bad')).toEqual([
    'callback-not-global mod.json',
    'callback-not-global mod.json',
    'core-wins core.nut',
    'hud-child-missing Bad.nut:7',
    'menu-file-missing Bad.nut:4',
    'pin-missing Bad.menu:3',
    'script-missing mod.json',
    'script-syntax broken.nut:2',
  ]);
  expect(findings.find(({ rule }) => rule === 'hud-child-missing').fix).toBe('Did you mean "Title"?');
  expect(placesOf(findings, 'Loser')).toEqual(['function-lost Loser.nut:1']);
  expect(placesOf(findings, 'Winner')).toEqual([]);
});

test('manifests, texts and paks', async () => {
  const world = await northstarWorld();
  const assets = {
    'assets/t.dds': makeDds({ width: 256 }),
    'assets/m.json': materialJson(),
    'assets/m.uber': Buffer.alloc(224),
  };
  const pak = (name, more, files = []) => below('paks', buildRpak(newMap(files, { name, ...more }), assets));
  const material = pak('m', {}, [{ _type: 'matl', _path: 'm.rpak' }]);
  const streamed = (name, path) => pak(name, { streamFileMandatory: path }, [{ _type: 'txtr', _path: 't.rpak' }]);
  const library = pak('lib', { hasDynamicLibrary: true });
  const needing = (name) => json({ name: 'x', dependencies: ['northstar-Northstar-1.0.0', `Team-${name}-1.0.0`] });
  const after = (...names) => Object.fromEntries(names.map((name) => [`${name}.rpak`, 'common.rpak']));
  const text = 'lang { Tokens { a é } }';
  await world.add(
    [
      'Good',
      { Localisation: ['a_%language%.txt'] },
      {
        ...material,
        ...library,
        ...streamed('s', 's.starpak'),
        ...pak('mp_level'),
        'paks/lib.dll': '',
        'paks/rpak.json': json({ Preload: { 's.rpak': true, 'm.rpak': 'false' }, Postload: after('m', 'lib') }),
        'mod/a_english.txt': Buffer.from(`\ufeff${text}`, 'utf16le'),
        'keyvalues/a.txt': 'a { b c }',
        'manifest.json': needing('Bad'),
      },
    ],
    [
      'Bad',
      {},
      {
        'mod.json': `\ufeff${modJson('Bad', { LoadPriority: '1', ConVars: [{}], Localisation: ['b.txt', 'c.txt'] })}`,
        ...material,
        ...library,
        ...streamed('s', 'paks/Win64/s.starpak'),
        'paks/t.rpak': streamed('t', 't.starpak')['paks/t.rpak'],
        ...pak('idle'),
        ...pak('common'),
        ...pak('apex', { version: 8 }),
        'paks/cut.rpak': 'RPak',
        'paks/rpak.json': json({ Preload: { 'm.rpak': true }, Postload: after('lib', 's', 't', 'apex', 'gone') }),
        'mod/b.txt': text,
        'mod/keyvalues/a.txt': '',
        'keyvalues/a.txt': 'a {',
        'audio/a.json': '{',
        'manifest.json': needing('Absent'),
      },
    ],
    ['Mod Settings'],
    ['Mapped', {}, { 'map.json': '{"version": 7}' }],
  );
  const findings = await world.findings();
  expect(placesOf(findings, 'Good')).toEqual([]);
  expect(placesOf(findings, 'Mod Settings')).toEqual(['mod-refused mod.json']);
  expect(placesOf(findings, 'Mapped')).toContain('map-warning map.json:1');
  expect(placesOf(findings, 'Bad')).toEqual([
    'dependency-missing manifest.json',
    'json-syntax a.json:1',
    'keyvalues-misplaced a.txt',
    'keyvalues-syntax a.txt:1',
    'library-missing lib.rpak',
    'localisation-encoding b.txt',
    'localisation-missing mod.json',
    'manifest-bom mod.json',
    'manifest-entry mod.json',
    'manifest-type mod.json',
    'pak-game-name common.rpak',
    'pak-missing rpak.json:1',
    'pak-not-loaded idle.rpak',
    'pak-unreadable cut.rpak',
    'pak-version apex.rpak',
    'preload-materials rpak.json:1',
    'starpak-missing t.rpak',
    'starpak-path s.rpak',
  ]);
  expect(findings.filter(({ fix }) => !fix)).toEqual([]);
});

test.each([
  [{ Localization: [] }, 'Spell it "Localisation".'],
  [{ scripts: [] }, 'Spell it "Scripts".'],
  [{ Dependencies: ['Team-Mod-1.0.0'] }, '"CONSTANT"'],
  [{ ConCommands: [{ Name: 'a', Function: 'B', Context: 'client' }] }, '"Context"'],
  [{ Scripts: [{ Path: 'a', RunOn: 'UI', UICallback: 'Init' }] }, '"After"'],
  [{ Scripts: [{ Path: 'a', RunOn: 'UI', UiCallback: {} }] }, 'Spell it "UICallback".'],
  [{ Scripts: [{ Path: 'a', RunOn: 'UI', UICallback: { after: 'Init' } }] }, 'Spell it "After".'],
  [{ Scripts: [{ Path: 'a', RunOn: 'UI', UICallback: { After: ['A', 'B'] } }] }, 'one function'],
])('the loader passes over %j', (more, fix) => {
  const { findings, conCommands } = readManifest(Buffer.from(modJson('A', { Authors: [], name: 'a', ...more })));
  expect(findings).toMatchObject([{ rule: 'manifest-entry', fix: expect.stringContaining(fix) }]);
  expect(conCommands).toEqual([]);
});

test('a core mod counts only while it is turned on', async () => {
  const listing = (RunOn) => ({ LoadPriority: 0, Scripts: [{ Path: 'Chat.nut', RunOn }] });
  const script = { [`${SCRIPTS}/chat.nut`]: '' };
  const world = await northstarWorld(
    below('mods/Northstar.Custom', {
      'mod.json': modJson('Northstar.Custom', { ...listing('CLIENT'), LoadPriority: 1 }),
      ...script,
    }),
  );
  await world.add(['Twice', listing('CLIENT && MP'), script], ['Apart', listing('UI'), script]);
  const findings = await world.findings();
  expect(placesOf(findings, 'Twice')).toEqual(['core-script-twice mod.json', 'core-wins chat.nut']);
  expect(placesOf(findings, 'Apart')).toEqual(['core-wins chat.nut']);
  writeFileSync(world.inProfile('enabledmods.json'), '{"Northstar.Custom": false}');
  await world.disable('Apart');
  expect(await world.findings()).toEqual([]);
});

test('a finished pak is kept beside an image that its map does not name', async () => {
  const world = await northstarWorld();
  const map = json(newMap([{ _type: 'txtr', _path: 'texture/skin.rpak' }], { name: 'mp_a' }));
  const mod = (name, image) => [
    name,
    {},
    { ...below('paks', buildRpak(newMap([], { name: 'mp_a' }), {})), 'map.json': map, [image]: '' },
  ];
  await world.add(mod('Preview', 'preview.dds'));
  expect(placesOf(await world.findings(), 'Preview')).toEqual(['map-not-built map.json']);
  await expect(world.link(world.source(...mod('Astray', 'asets/texture/skin.dds')))).rejects.toThrow('no such file');
  await expect(world.link(world.source(...mod('Partial', 'assets/other.dds')))).rejects.toThrow('no such file');
});

test('paks that are never loaded', async () => {
  const world = await northstarWorld();
  const empty = buildRpak(newMap([], { name: 'a' }), {})['a.rpak'];
  const zstd = Buffer.concat([empty, zstdCompressSync(Buffer.alloc(0))]);
  zstd.writeUInt16LE(0x8000, 6);
  const mod = (name, list, files) => [name, {}, { 'paks/a.rpak': empty, 'paks/rpak.json': json(list), ...files }];
  const idle = ['mp_', 'mp_*', '*', 'common.rpak'].map((when) => ({ 'a.rpak': when }));
  idle.push({ Postload: { 'a.rpak': 'common' } });
  await world.add(
    ...idle.map((list, at) => mod(`Idle${at}`, list)),
    mod('Maps', { 'a.rpak': 'mp_.*' }, { 'paks/build/a.rpak': empty }),
    mod('Deep', { 'a.rpak': 'mp_glitch' }, { 'paks/Win64/b.rpak': empty, 'mod/paks/c.rpak': empty }),
    mod('Packed', { Preload: { 'a.rpak': true } }, { 'paks/a.rpak': zstd }),
  );
  const findings = await world.findings();
  for (const at of idle.keys()) expect(placesOf(findings, `Idle${at}`)).toEqual(['pak-not-loaded rpak.json:1']);
  expect(placesOf(findings, 'Maps')).toEqual([]);
  expect(placesOf(findings, 'Deep')).toEqual(['pak-not-loaded b.rpak', 'pak-not-loaded c.rpak']);
  expect(placesOf(findings, 'Packed')).toEqual(['pak-compressed a.rpak']);
});

test('a sound that the loader skips beats no other', async () => {
  const world = await northstarWorld();
  const sound = (name, text, sample = 'audio/a/1.wav') => [name, {}, { 'audio/a.json': text, [sample]: name }];
  const shot = (more) => json({ EventId: 'shot', ...more });
  await world.add(
    sound('Bom', `\ufeff${shot()}`),
    sound('Silent', shot(), 'audio/other/1.wav'),
    sound('Regex', json({ EventIdRegex: 'shot.*' })),
    sound('Unclosed', shot({ EventIdRegex: ['('] })),
    sound('Number', shot({ EventId: ['shot', 1] })),
    sound('Strategy', shot({ AudioSelectionStrategy: 'Random' })),
    sound('First', shot({ AudioSelectionStrategy: 'random' })),
    sound('Second', shot({ EventIdRegex: 'shot.*' })),
  );
  expect(await world.conflicts()).toMatchObject([{ key: 'shot', mods: ['First', 'Second'], winner: 'First' }]);
  expect((await world.findings()).map(({ mod, rule }) => `${mod} ${rule}`).sort()).toEqual([
    'Bom json-syntax',
    ...['Number', 'Regex', 'Silent', 'Strategy', 'Unclosed'].map((mod) => `${mod} audio-skipped`),
  ]);
});

test.each([
  ['( CLIENT || SERVER ) && MP', ['SERVER MP', 'CLIENT MP']],
  ['UI || SERVER && !MP', ['SERVER SP', 'UI']],
  ['CLIENT && SP && DEV', ['CLIENT SP if CLIENT&&SP&&DEV']],
])('RunOn %s', (condition, contexts) => expect(contextsOf([condition])).toEqual(contexts));
