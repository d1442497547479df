import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bufferSource, CHUNK_SIZE } from '../../../main/formats/bytes.ts';
import { readDdsHeader } from '../../../main/formats/dds/header.ts';
import { planRpak } from '../../../main/formats/rpak/build.ts';
import { TEXTURE_FORMATS } from '../../../main/formats/rpak/format.ts';
import { guidOf, guidText } from '../../../main/formats/rpak/guid.ts';
import { toErrorData } from '../../../shared/errors.ts';
import {
  buildRpak,
  contentOf,
  indexRpak,
  makeDds,
  materialJson,
  memoryFiles,
  newMap,
  openRpak,
  outputsOf,
  pixelsOf,
} from '../../support/rpak.ts';

const entry = (_type, name, more = {}) => ({ _type, _path: `${name}.rpak`, ...more });
const plan = (map, files = {}) => planRpak('map.json', memoryFiles({ 'map.json': map, ...files }));
const streaming = { streamFileMandatory: 'paks/test.starpak', streamFileOptional: 'test.opt.starpak' };
const oneTexture = (dds, more = {}, files = {}) =>
  buildRpak(newMap([entry('txtr', 'a')], more), { 'assets/a.dds': dds, ...files });
const oneTable = (csv) => buildRpak(newMap([entry('dtbl', 't')]), { 'assets/t.csv': csv });
const samePixels = (file, dds) => pixelsOf(file.read()).equals(pixelsOf(dds));
const large = makeDds({ width: 512 });
const image = { path: 'rui/a', posX: 0, posY: 0, width: 4, height: 4 };

describe('textures', () => {
  test('every format survives, in any shape', () => {
    expect(TEXTURE_FORMATS).toHaveLength(62);
    const side = fc.integer({ min: 1, max: 150 });
    const shape = fc.record({
      width: side,
      height: side,
      arraySize: fc.constantFrom(1, 1, 3),
      mips: fc.constantFrom(undefined, undefined, 0, 1),
    });
    const shapes = fc.sample(shape, { seed: 1, numRuns: 62 });
    for (const [index, dxgi] of TEXTURE_FORMATS.entries()) {
      const dds = makeDds({ ...shapes[index], dxgi });
      const [file] = openRpak(oneTexture(dds, { ...streaming, version: 7 + (index % 2) })).unpacked;
      const { width, height, arraySize } = shapes[index];
      expect(readDdsHeader(bufferSource(file.read()))).toMatchObject({ width, height, arraySize, format: { dxgi } });
      expect(samePixels(file, dds)).toBe(true);
    }
  });

  test('planning reads no pixels, and writing holds few', () => {
    const dds = makeDds({ width: 4096, height: 2048 });
    const map = memoryFiles({ 'map.json': newMap([entry('txtr', 'a')], streaming) });
    let read = 0;
    const counted = {
      size: dds.length,
      read(offset, length) {
        read += length;
        return dds.subarray(offset, offset + length);
      },
    };
    const { outputs } = planRpak('map.json', { open: (path) => (path.endsWith('.dds') ? counted : map.open(path)) });
    expect(read).toBeLessThan(1024);
    const chunks = [...outputs[1].chunks()];
    expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThanOrEqual(CHUNK_SIZE);
    expect(chunks.filter(({ buffer }) => buffer !== dds.buffer).length).toBeLessThanOrEqual(2);
  });

  test('textures that differ in one byte do not share a block', () => {
    const other = Buffer.from(large);
    other[1001] ^= 1;
    const built = buildRpak(newMap([entry('txtr', 'a'), entry('txtr', 'b')], streaming), {
      'assets/a.dds': large,
      'assets/b.dds': other,
    });
    expect(samePixels(openRpak(built).unpacked[1], other)).toBe(true);
  });

  test('an old map gets one starpak for each path', () => {
    const paths = ['one.starpak', 'two.starpak', undefined, 'ONE.starpak'];
    const images = paths.map((_, seed) => makeDds({ width: 512, seed }));
    const files = paths.map((starpakPath, index) => ({ $type: 'txtr', path: `t${index}`, starpakPath }));
    const built = buildRpak(
      { version: 7, name: 'test', starpakPath: 'main.starpak', files },
      Object.fromEntries(images.map((dds, index) => [`t${index}.dds`, dds])),
    );
    expect(Object.keys(built)).toEqual(['test.rpak', 'one.starpak', 'two.starpak', 'main.starpak']);
    expect(openRpak(built).unpacked.map((file, index) => samePixels(file, images[index]))).toEqual([
      true,
      true,
      true,
      true,
    ]);
  });

  test('a fourteenth starpak is refused', () => {
    const files = Array.from({ length: 14 }, (_, index) => ({
      $type: 'txtr',
      path: 'a',
      $guid: index + 1,
      starpakPath: `${index}.starpak`,
    }));
    expect(() => plan({ version: 7, files }, { 'a.dds': large })).toThrow('"13.starpak" is one starpak too many');
  });

  test('without its starpak, a texture unpacks as its permanent mips', () => {
    const { unpacked, warnings } = openRpak({ 'test.rpak': oneTexture(large, streaming)['test.rpak'] });
    expect(readDdsHeader(bufferSource(unpacked[0].read())).width).toBe(128);
    expect(pixelsOf(unpacked[0].read()).equals(pixelsOf(large).subarray(512 * 512 + 256 * 256))).toBe(true);
    expect(warnings).toEqual([expect.stringContaining('test.starpak" is missing')]);
  });

  test.each([
    ['assets/a.dds: txtr "a.rpak": the DDS file is cut short', makeDds().subarray(0, -1)],
    ['not a DDS', Buffer.from('PNG')],
    ['BGRA8 UNORM is not supported', makeDds({ dxgi: 87 })],
    ['14 mips', makeDds({ width: 8192, height: 4 })],
    ['65536 by 1 pixels is too large', makeDds({ width: 65536, height: 1, mips: 1 })],
    ['map.json:7: txtr "a.rpak": its largest mips need a starpak; give "streamFileMandatory"', large],
  ])('%s', (reason, dds) => expect(() => oneTexture(dds)).toThrow(reason));

  test('a stream layout that the header cannot describe is refused', () => {
    const settings = { 'assets/a.json': { streamLayout: ['mandatory', 'permanent'] } };
    expect(() => oneTexture(makeDds({ width: 4 }), streaming, settings)).toThrow('must be in the order');
  });

  test('an atlas does not stream, wherever it is listed', () => {
    const atlas = entry('uimg', 'u', { atlas: 'a.rpak', images: [image] });
    for (const files of [
      [atlas, entry('txtr', 'a')],
      [entry('txtr', 'a'), atlas],
    ]) {
      const index = indexRpak(buildRpak(newMap(files, streaming), { 'assets/a.dds': large }));
      expect(index).toMatchObject({ starpaks: [], assets: [{ type: 'txtr' }, { type: 'uimg' }] });
    }
  });
});

describe('tables', () => {
  test('floats and text survive', () => {
    const row = fc.tuple(fc.float(), fc.string({ unit: fc.constantFrom(...'a,"\n é') }));
    const floatText = (value) => (Object.is(value, -0) ? '-0' : String(value).replace('Infinity', 'inf'));
    for (const rows of fc.sample(fc.array(row, { minLength: 1 }), { seed: 1, numRuns: 40 })) {
      const built = oneTable(
        `f,s\n${rows.map(([f, s]) => `${floatText(f)},"${s.replaceAll('"', '""')}"\n`).join('')}float,string`,
      );
      expect(oneTable(openRpak(built).unpacked[0].read())).toEqual(built);
    }
  });

  test('a table as a spreadsheet saves it', () => {
    expect(oneTable('\uFEFFa,b\r\né,TRUE\r\nString,BOOL\r\n,\r\n\r\n')).toEqual(oneTable('a,b\né,1\nstring,bool'));
  });

  test.each([
    'a;b;c\r\n"x;y,z";1,5;<1,2,3>\r\nstring;float;vector\r\n',
    'a\tb\tc\nx;y,z\t1,5\t"<1,2,3>"\nstring\tfloat\tvector',
    'sep=|\r\na|b|c\r\nx;y,z|1.5|<1,2,3>\r\nstring|float|vector',
    '\n;;;\na;b;c;\n;;;\n"x;y,z";1,50;<1,2,3>;\nstring;float;vector;\n;;;\n',
  ])('%j gives the table that commas give', (csv) => {
    expect(oneTable(csv)).toEqual(oneTable('a,b,c\n"x;y,z",1.5,"<1,2,3>"\nstring,float,vector'));
  });

  test('a lone column can have decimal commas', () => {
    expect(oneTable('a\n1,5\nfloat')).toEqual(oneTable('a\n1.5\nfloat'));
  });

  test.each([
    ['a\n1.5\nint', 'assets/t.csv:2: dtbl "t.rpak": column "a" needs a 32-bit whole number, not "1.5"'],
    ['a\n"<1,2>"\nvector', 'needs "<x,y,z>"'],
    ['a,b\n1\nint,int', 't.csv:2: dtbl "t.rpak": this row has 1 cells'],
    ['a\n1\nnumber', 'unknown type "number"'],
    ['a;b\n1.234;2,5\nfloat;float', 't.csv:2: dtbl "t.rpak": numbers have both commas and points'],
    ['Title,\na,b\n1,2\nint,int', 'no title above it'],
    ['a\nint', 'at least one row of values'],
  ])('%j is refused', (csv, reason) => expect(() => oneTable(csv)).toThrow(reason));
});

describe('whole paks', () => {
  const files = {
    'assets/texture/models/plate_col.dds': makeDds(),
    'assets/t.csv': 'a,b,c\nx,1,"<1,2,3>"\nasset,int,vector',
    'assets/material/models/plate_skn.json': materialJson({ $textures: { 0: 'texture/models/plate_col.rpak' } }),
    'assets/material/models/plate_skn.uber': Buffer.alloc(224),
  };
  const entries = [
    entry('matl', 'material/models/plate_skn'),
    entry('dtbl', 't'),
    entry('uimg', 'u', { atlas: 'texture/models/plate_col.rpak', images: [image] }),
    entry('Ptch', 'patch_master', { entries: [{ name: 'common.rpak', version: 1 }] }),
  ];
  const built = buildRpak(newMap(entries), files);

  test('paths are recovered, or made from the GUID', () => {
    const archive = openRpak(built);
    const table = `dtbl/${guidText(guidOf('t.rpak'))}`;
    expect(archive.entries[1].path).toBe('material/models/plate_skn.rpak');
    expect(archive.unpacked.map(({ path }) => path)).toEqual(['texture/models/plate_col.dds', `${table}.csv`]);
    expect(archive.warnings).toEqual([expect.stringContaining('Ptch, matl, uimg')]);
  });

  test('content tells equal assets from different ones', () => {
    const contents = (outputs) =>
      Object.fromEntries(indexRpak(outputs).assets.map((asset) => [asset.type, contentOf(asset).toString('hex')]));
    expect(contents(buildRpak(newMap(entries.toReversed(), { keepDevOnly: true }), files))).toEqual(contents(built));
    const changed = contents(
      buildRpak(newMap(entries), { ...files, 'assets/material/models/plate_skn.uber': Buffer.alloc(224, 1) }),
    );
    expect(Object.keys(changed).filter((type) => changed[type] !== contents(built)[type])).toEqual(['matl']);
    const streamed = oneTexture(large, streaming);
    expect(contents(streamed)).toEqual(
      contents(buildRpak(newMap([entry('txtr', 'a', { $disableStreaming: true })]), { 'assets/a.dds': large })),
    );
    expect(indexRpak({ 'test.rpak': streamed['test.rpak'] }).assets[0].content()).toBeNull();
  });

  test('version 7 is never compressed', () => {
    const planned = plan(newMap(entries, { compressLevel: 5 }), files);
    expect(outputsOf(planned)).toEqual(built);
    expect(planned.warnings).toMatchObject([{ message: expect.stringContaining('compressLevel'), file: 'map.json' }]);
  });

  test.each([
    ['mdl_ "m.rpak": assets of type "mdl_" cannot be built', newMap([entry('mdl_', 'm')])],
    ['type "rmdl" cannot be built', { version: 8, files: [{ $type: 'rmdl', path: 'm' }] }],
    ['version 7 only', newMap(entries, { version: 8 })],
    ['same GUID', newMap([entry('dtbl', 't'), entry('dtbl', 'T')])],
    ['assets/gone.dds: txtr "gone.rpak": no such file', newMap([entry('txtr', 'gone')])],
  ])('%s', (reason, map) => expect(() => plan(map, files)).toThrow(reason));

  test.each([
    ['needs itself', { $colpassMaterial: 'material/models/plate_skn.rpak' }],
    ['("shds") cannot be built', { shaderSet: 'shaderset/a.rpak' }],
    ['slot number below', { $textures: { 4000000000: 1 } }],
  ])('a material: %s', (reason, more) => {
    expect(() =>
      plan(newMap(entries), { ...files, 'assets/material/models/plate_skn.json': materialJson(more) }),
    ).toThrow(reason);
  });

  test.each([
    ['RTech', 7, 1],
    ['Oodle', 7, 2],
    ['patch pak', 0x3e, 1],
    ['version 6', 4, 6],
  ])('%s is refused by name', (name, at, value) => {
    expect(() => openRpak({ 'test.rpak': Buffer.from(built['test.rpak']).fill(value, at, at + 1) })).toThrow(name);
  });

  function expectOnlyPlainErrors(original, values, work) {
    const change = fc.tuple(fc.noBias(fc.nat(original.length - 1)), values);
    for (const changes of fc.sample(fc.array(change, { minLength: 1, maxLength: 3 }), { seed: 1, numRuns: 300 })) {
      const bytes = Buffer.from(original);
      for (const [at, value] of changes) bytes[at] = value;
      try {
        work(bytes);
      } catch (error) {
        expect(toErrorData(error).stack).toBeUndefined();
      }
    }
  }

  test('a damaged pak gives assets or a plain error', () => {
    expectOnlyPlainErrors(built['test.rpak'], fc.nat(255), (bytes) => {
      for (const file of openRpak({ 'test.rpak': bytes }).entries) expect(file.read()).toHaveLength(file.size);
      indexRpak({ 'test.rpak': bytes }).assets.forEach(contentOf);
    });
  });

  test.each(['map.json', 'assets/t.csv', 'assets/material/models/plate_skn.json'])(
    'a damaged %s gives a pak or a plain error',
    (path) => {
      const all = { 'map.json': newMap(entries), ...files };
      const original = Buffer.from(typeof all[path] === 'string' ? all[path] : JSON.stringify(all[path]));
      expectOnlyPlainErrors(original, fc.constantFrom(...Buffer.from('019-.e",x[')), (bytes) =>
        buildRpak(all['map.json'], { ...files, [path]: bytes }),
      );
    },
  );
});
