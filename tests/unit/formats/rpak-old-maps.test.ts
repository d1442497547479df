import { expect, test } from 'vitest';
import { planRpak } from '../../../main/formats/rpak/build.ts';
import { makeDds, memoryFiles, outputsOf } from '../../support/rpak.ts';

const oldMap = (files, more = {}) => ({ version: 7, name: 'p', assetsDir: 'a', files, ...more });

function build(map, files = {}) {
  const plan = planRpak('m.json', memoryFiles({ 'm.json': map, ...files }));
  return { outputs: outputsOf(plan), warnings: plan.warnings.map(({ message }) => message) };
}

function material(keys, files = {}) {
  const entry = { $type: 'matl', type: 'skn', path: 'models/t', textures: [''], ...keys };
  const { outputs, warnings } = build(oldMap([entry]), files);
  return { hex: outputs['p.rpak'].toString('hex'), warnings };
}

const WORLD_MODEL = '89f3c71d7fafacc3';
const NAME = 'uberAoCavEmitEntcolmeSamp2222222_skn';

test.each([NAME, `${NAME}.rpak`, `shaderset/${NAME}`, `shaderset\\${NAME}.rpak`, '0xC3ACAF7F1DC7F389'])(
  "the shader set %s is the game's",
  (shaderset) => expect(material({ shaderset })).toEqual({ hex: expect.stringContaining(WORLD_MODEL), warnings: [] }),
);

test('a subtype beside a shader set is reported unless they agree', () => {
  const warningsOf = (subtype) => material({ subtype, shaderset: NAME }).warnings;
  expect(warningsOf('worldmodel')).toEqual([]);
  expect(warningsOf('viewmodel')).toEqual([expect.stringContaining('0xBD04CCCC982F8C15 from the subtype')]);
  expect(warningsOf('other')).toEqual([expect.stringContaining('"other" is unknown')]);
});

test('blend states, samplers and a file of constants reach the pak', () => {
  const keys = { blendState0: 0xf0138286, blendState1: 1, blendState2: 2, blendState3: 3, unkFlags: 5 };
  const constants = Buffer.alloc(224, 0xab);
  const { hex, warnings } = material(
    { ...keys, shaderset: NAME, samplers: '1A2B3C', cpuPath: 'models/own.cpu' },
    { 'a/models/own.cpu': constants },
  );
  expect(warnings).toEqual([]);
  for (const part of ['868213f001000000020000000300000005000000', '3c2b1a00', constants.toString('hex')])
    expect(hex).toContain(part);
  expect(material({ shaderset: NAME }, { 'a/models/t_skn.cpu': constants }).hex).toContain(constants.toString('hex'));
  expect(material({ shaderset: NAME, cpuPath: 'gone.cpu' }).warnings).toEqual([expect.stringContaining('a/gone.cpu')]);
});

test('keys that RePak would pass over are named', () => {
  const texture = { $type: 'txtr', path: 't', $disableStreaming: true, note: 'mine' };
  const map = oldMap([texture], { starpakpath: 's.starpak', outputdir: 'o', streamFileMandatory: 'x.starpak' });
  const { outputs, warnings } = build(map, { 'a/t.dds': makeDds({ width: 512 }) });
  expect(Object.keys(outputs)).toEqual(['p.rpak', 's.starpak']);
  expect(warnings.map((message) => message.split('"')[1])).toEqual([
    'starpakpath',
    'outputdir',
    'streamFileMandatory',
    '$disableStreaming',
  ]);
});

test('a code page is reported where it reaches the pak', () => {
  const warningsOf = (name) =>
    build(Buffer.from(`// é\n${JSON.stringify(oldMap([], { name }))}`, 'latin1')).warnings.join();
  expect(warningsOf('p')).toBe('');
  expect(warningsOf('café')).toMatch(/not UTF-8.*"café"/);
});

test.each([
  ['a, b\n1, 2\nint, int', 'the spaces in " b"'],
  ['Title,\na,b\nx,y\nstring,string', 'a column has no name'],
  ['a,b\n1,2\n,\nint,int', 'this row is empty'],
  ['a\tb\n1,250\t2\nfloat\tint', 'read as a decimal point'],
])('the table %j builds with a warning', (csv, warning) => {
  const { warnings } = build(oldMap([{ $type: 'dtbl', path: 't' }]), { 'a/t.csv': csv });
  expect(warnings).toEqual([expect.stringContaining(warning)]);
});
