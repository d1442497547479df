import { expect, test } from 'vitest';
import { readManifest } from '../../../main/games/titanfall2/manifest/index.ts';
import { idleBecause } from '../../../main/games/titanfall2/manifest/paks.ts';
import { modJson, northstarWorld, SCRIPTS } from '../../support/titanfall2.ts';

test('a pattern is reported only if it can match no map', () => {
  const isIdle = (pattern) => idleBecause('map', pattern) !== null;
  const idle = ['', '.', '.?', '*', 'mp_', 'mp_*', '^mp_', 'mp_.', '(mp_|sp_)', 'MP_.*', 'glitch', 'true', '[ms]p_+'];
  const good = ['.*', '.+', '^mp_.*$', 'mp_own', 'x|sp_\\w+', '(mp|sp)_.*', '.*glitch', '[^s].*', '.{5,}', '(.*)*'];
  expect(idle.filter((pattern) => !isIdle(pattern))).toEqual([]);
  expect(good.filter(isIdle)).toEqual([]);
});

test.each([
  { DownloadLink: null },
  { ConVars: [{ Name: 'a', DefaultValue: 1 }] },
  { ConVars: [{ Name: 'a', DefaultValue: '1', HelpString: [] }] },
  { Scripts: [{ Path: 'a.nut', RunOn: ['UI'] }] },
  { Localisation: [{}] },
  { Dependencies: { A: true } },
])('the loader reads %j unchecked', (keys) => {
  expect(readManifest(Buffer.from(modJson('M', keys))).findings).toMatchObject([{ rule: 'manifest-type' }]);
});

test.each([
  ['client && MP', true],
  ['SEVRER', true],
  ['SERVER && CLIENT', true],
  ['( SERVER || CLIENT ) && MAP_mp_box && !DEV', false],
])('"RunOn": "%s" is reported: %s', (RunOn, isReported) => {
  const { findings } = readManifest(Buffer.from(modJson('M', { Scripts: [{ Path: 'a.nut', RunOn }] })));
  expect(findings.map(({ rule }) => rule)).toEqual(isReported ? ['manifest-entry'] : []);
});

test('misplaced and malformed files, and misspelt names', async () => {
  const world = await northstarWorld({
    [`mods/Northstar.Client/${SCRIPTS}/core.nut`]:
      'function F() { AddCallback_OnConnected( F )\nOnChange_int()\nShowScore() }',
  });
  const script = (body) =>
    `void function ShowScores2() {}\nvoid function GetTimer() {}\nvoid function Announce() {\n${body}\n}`;
  const listing = (name) => [{ Path: `${name}.nut`, RunOn: 'UI' }];
  const good = {
    [`${SCRIPTS}/good.nut`]: script(
      'Announce()\nSetTimer()\nOnChange_ent()\nShowScores()\nAddCallback_OnConnected( Announce )',
    ),
    'scripts/build.sh': '',
    'vpk/englishclient_a.bsp.pak000_dir.vpk': '',
    'vpk/frenchclient_a.bsp.pak000_dir.vpk': '',
    'vpk/vpk.json': '{}',
    'mod/scripts/weapons/a.txt': 'W { a 1 }',
    'mod/scripts/datatable/a.csv': 'a,b\n1,x;y',
  };
  const bad = {
    [`${SCRIPTS}/bad.nut`]: script('Anounce()\nAddCallback_OnConected( AnNounce )'),
    'scripts/vscripts/lost.nut': '',
    'mod/audio/a.json': '{}',
    'plugins/a.dll': '',
    'vpk/client_b.bsp.pak000_dir.vpk': '',
    'vpk/vpk.json': '{',
    'mod/scripts/weapons/b.txt': 'W { a "1 }',
    'mod/scripts/datatable/b.csv': 'a;b\n1;2',
  };
  await world.add(['Good', { Scripts: listing('good') }, good], ['Bad', { Scripts: listing('bad') }, bad]);
  const findings = await world.findings();
  expect(findings.filter(({ mod }) => mod !== 'Bad')).toEqual([]);
  expect(findings.map(({ rule, file, fix }) => `${rule} ${rule === 'name-misspelt' ? fix : file}`).sort()).toEqual([
    'file-skipped mod/audio/a.json',
    'file-skipped plugins/a.dll',
    'file-skipped scripts/vscripts/lost.nut',
    'file-skipped vpk/client_b.bsp.pak000_dir.vpk',
    'json-syntax vpk/vpk.json',
    'keyvalues-syntax mod/scripts/weapons/b.txt',
    'name-misspelt Did you mean AddCallback_OnConnected?',
    'name-misspelt Did you mean Announce?',
    'name-misspelt Did you mean Announce?',
    'table-syntax mod/scripts/datatable/b.csv',
  ]);
});
