import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { bufferSource } from '../../../main/formats/bytes.ts';
import { extractWithSevenZip, listWithSevenZip, sevenZipFormat } from '../../../main/platform/seven-zip.ts';
import { asBuffers, make7z, makeRar, makeZip } from '../../support/archives.ts';
import { makeTempDir, readFiles, removeDir, writeFiles } from '../../support/folders.ts';

const FILES = { 'Mods/中文 😀/é.txt': 'one', '-dash': 'two'.repeat(500), '@list': '', 'a = b': 'three' };

let dir = '';
beforeEach(() => {
  dir = makeTempDir();
});
afterEach(() => removeDir(dir));

const place = (bytes, name = '-[模] mod.bin') => join(writeFiles(dir, { [name]: bytes }), name);
const pathsIn = async (file) => (await listWithSevenZip(file)).files.map((entry) => entry.path);

async function extract(file) {
  const out = writeFiles(join(dir, 'выход'), {});
  await extractWithSevenZip(file, out);
  return readFiles(out);
}

test.each([
  ['7z', () => make7z(FILES)],
  ['rar', () => makeRar(FILES)],
  [null, () => make7z(FILES, ['-tzip', '-mm=Deflate64'])],
])('archive %# is recognised as %s, listed and extracted', async (format, make) => {
  const bytes = await make();
  expect(sevenZipFormat(bufferSource(bytes))).toBe(format);
  const listed = (await listWithSevenZip(place(bytes))).files;
  expect(Object.fromEntries(listed.map(({ path, size }) => [path, size]))).toEqual(
    Object.fromEntries(Object.entries(FILES).map(([path, text]) => [path, text.length])),
  );
  expect(await extract(place(bytes))).toEqual(asBuffers(FILES));
});

test('an empty archive has no files', async () => {
  expect(await pathsIn(place(await make7z({})))).toEqual([]);
});

test.skipIf(process.platform === 'win32')('a wildcard in the name of the archive is a plain character', async () => {
  place(makeRar({ other: '' }), 'ab.rar');
  expect(await pathsIn(place(makeRar({ mine: '' }), 'a*.rar'))).toEqual(['mine']);
});

test('odd names are extracted as they are listed', async () => {
  const file = place(await make7z({ 'a\\b\\c': '1', 'x\n\nPath = y': '2' }));
  expect(await pathsIn(file)).toEqual(['a/b/c', 'x__Path = y']);
  expect(await extract(file)).toEqual(asBuffers({ 'a/b/c': '1', 'x__Path = y': '2' }));
});

test('unsafe names are listed as stored, and never written outside the folder', async () => {
  expect(await pathsIn(place(makeRar({ '../up': '', '/root': '' })))).toEqual(['../up', '/root']);
  await expect(extract(place(await make7z({ '..\\up': 'x' })))).rejects.toThrow('name in the archive');
  expect(readdirSync(dir)).not.toContain('up');
});

test('a name in an unknown code page is refused', async () => {
  const zip = Buffer.from(makeZip({ 'QQ/a': '' }).toString('latin1').replaceAll('QQ', '\x94\xe1'), 'latin1');
  await expect(listWithSevenZip(place(zip))).rejects.toThrow('unknown encoding');
});

test('stored permissions are not applied', async () => {
  expect(await extract(place(makeRar({ a: 'x' }, { mode: 0o100000 })))).toEqual(asBuffers({ a: 'x' }));
  expect(statSync(join(dir, 'выход', 'a')).mode & 0o600).toBe(0o600);
});

test.each([
  ['password', () => make7z(FILES, ['-psecret', '-mhe'])],
  ['damaged', async () => (await make7z(FILES)).subarray(0, 100)],
  ['damaged', () => makeRar(FILES).subarray(0, 500)],
])('refusal %# says "%s" and leaves the exit code alone', async (reason, make) => {
  const file = place(await make());
  await expect(listWithSevenZip(file)).rejects.toMatchObject({ data: { reason: expect.stringContaining(reason) } });
  expect(process.exitCode).toBeUndefined();
});

test('parts are joined, and a missing one is reported', async () => {
  const bytes = await make7z(FILES);
  const first = place(bytes.subarray(0, 100), 'mod.7z.001');
  await expect(listWithSevenZip(first)).rejects.toThrow('comes in parts');
  place(bytes.subarray(100), 'mod.7z.002');
  expect((await pathsIn(first)).sort()).toEqual(Object.keys(FILES).sort());
  expect(await extract(first)).toEqual(asBuffers(FILES));
});

test('damaged data fails the extraction', async () => {
  const rar = makeRar(FILES);
  rar[rar.indexOf('twotwo')] ^= 1;
  await expect(extract(place(rar))).rejects.toThrow('damaged');
});
