import { createCipheriv } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openEngine } from '../../../main/engine/engine.ts';
import { readFiles, sha256, snapshot, writeFiles } from '../../support/folders.ts';
import { makeDds } from '../../support/rpak.ts';
import { commandLine, tempDir } from '../../support/world.ts';
import { makeWrap, readWrap } from '../../support/wrap.ts';

function tools(files) {
  const root = writeFiles(tempDir(), files);
  const engine = openEngine(join(root, 'home'));
  onTestFinished(() => engine.close());
  return { root, engine, api: engine.api, folder: join(root, 'Mod'), file: join(root, 'Mod.wrap') };
}
const text = (word) => word.repeat(600);

test("the command takes the Wrapper's options in each spelling, and leaves no home", () => {
  const root = writeFiles(tempDir(), { 'Mod/a.txt': text('aa') });
  const cli = commandLine(join(root, 'home'));
  const [folder, file] = [join(root, 'Mod'), join(root, 'Mod.wrap')];
  expect(
    cli('wrapper', 'wrap', `${folder}/`, '--version', '7', '-name', 'A b', '--base=B', '-t', 'Update', '-c', 'best')
      .status,
  ).toBe(0);
  expect(cli.json('wrapper', 'info', file, 'B/a.txt')).toMatchObject({
    name: 'A b',
    base: 'B',
    version: 7,
    type: 'update',
    entries: [{ path: 'a.txt', level: 9 }],
  });
  expect(cli('wrapper', 'help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--compression') });
  for (const args of [
    ['zip', folder],
    ['wrap'],
    ['wrap', folder, '-c', '10'],
    ['wrap', folder, '-n', 'n'.repeat(50)],
  ]) {
    expect(cli('wrapper', ...args).status, args.join(' ')).toBe(2);
  }
  expect(cli('wrapper', 'info', join(folder, 'a.txt'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not a wrap'),
  });
  expect(readdirSync(root).sort()).toEqual(['Mod', 'Mod.wrap']);
});

test('update compares content, and compresses only what changed', async () => {
  const { root, api, folder, file } = tools({ 'Mod/same': text('ss'), 'Mod/d/edit': 'aaaa', 'Mod/gone': 'g' });
  await api['wrapper.wrap']({ folder, base: 'B', version: 4 });
  const before = snapshot(root);
  expect(await api['wrapper.update']({ folder, level: 9 })).toMatchObject({ files: [], version: 4 });
  expect(snapshot(root)).toEqual(before);

  rmSync(join(folder, 'gone'));
  writeFiles(folder, { 'd/edit': 'bbbb', fresh: 'f' });
  expect(await api['wrapper.update']({ folder })).toMatchObject({
    added: ['fresh'],
    updated: ['d/edit'],
    removed: ['gone'],
    reused: 1,
  });
  const { files, ...header } = readWrap(file);
  expect(header).toMatchObject({ name: 'Mod', base: 'B', version: 5 });
  expect(Object.values(files).map(String)).toEqual(['bbbb', 'f', text('ss')]);

  await api['wrapper.wrap']({ folder, engine: 'old' });
  writeFiles(folder, { fresh: 'g' });
  await api['wrapper.update']({ folder });
  expect(String(readWrap(file, 'old').files.fresh)).toBe('g');
});

test('files too large to hold are streamed, compressed or not, and carried through an update', async () => {
  const size = 65 * 2 ** 20;
  const noise = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(size));
  const { api, folder, file } = tools({ 'Mod/a': 'a', 'Mod/noise': noise, 'Mod/plain': 'p', 'Mod/z': 'z' });
  truncateSync(join(folder, 'plain'), size);
  await api['wrapper.wrap']({ folder, level: 1 });
  writeFiles(folder, { a: 'longer' });
  expect(await api['wrapper.update']({ folder, level: 1 })).toMatchObject({ updated: ['a'], reused: 1 });
  expect((await api['wrapper.info']({ file })).entries.map(({ level }) => level)).toEqual([0, 0, 1, 0]);
  expect(Object.values(readWrap(file).files).map(sha256)).toEqual(Object.values(snapshot(folder)));
});

test('a failure or a cancel leaves the earlier wrap, and no other file', async () => {
  const { root, engine, api, folder, file } = tools({ 'Mod/a': 'a' });
  await api['wrapper.wrap']({ folder });
  const before = readFileSync(file);
  writeFiles(folder, { a: 'b' });
  const stop = engine.subscribe(({ jobs }) => jobs?.[0]?.state === 'running' && api['jobs.cancel']({ id: jobs[0].id }));
  await expect(api['wrapper.wrap']({ folder })).rejects.toMatchObject({ name: 'AbortError' });
  stop();
  writeFiles(folder, { [`${'d'.repeat(130)}/${'f'.repeat(130)}`]: 'x' });
  await expect(api['wrapper.update']({ folder })).rejects.toThrow(/f: the path is 261 bytes/);
  expect([readFileSync(file), readdirSync(root).sort()]).toEqual([before, ['Mod', 'Mod.wrap']]);
});

test('unwrap stays in its folder, and replaces edited files only when told to', async () => {
  const { root, api, folder, file } = tools({
    'Mod.wrap': makeWrap({ 'd\\a': 'a' }),
    'out.wrap': makeWrap({ '../x': 'x' }),
    'Mod/d/a': 'mine',
  });
  await expect(api['wrapper.unwrap']({ file: join(root, 'out.wrap'), overwrite: true })).rejects.toThrow('outside');
  await expect(api['wrapper.unwrap']({ file })).rejects.toThrow('overwrite');
  await api['wrapper.unwrap']({ file, overwrite: true });
  expect(readFiles(folder)).toEqual({ 'd/a': Buffer.from('a') });
  expect(readdirSync(root).sort()).toEqual(['Mod', 'Mod.wrap', 'out.wrap']);
});

test('unwrap tells of two entries that become one file', async () => {
  const { api, file } = tools({ 'Mod.wrap': makeWrap({ 'a.txt': 'one', 'A.txt': 'two' }) });
  for (const overwrite of [false, true]) {
    const { warnings } = await api['wrapper.unwrap']({ file, overwrite });
    expect(warnings).toMatchObject([{ rule: 'unpack', message: expect.stringMatching(/a\.txt/i) }]);
  }
});

test('repak builds an old map into the working folder, and a failure leaves every output', async () => {
  const dds = makeDds({ width: 512 });
  const map = { version: 7, starpakPath: 'paks/s.starpak', files: [{ $type: 'txtr', path: 'texture/a' }] };
  const { root, api } = tools({ 'A.Mod/map.json': JSON.stringify(map), 'A.Mod/Texture/A.dds': dds });
  const build = () => api['repak.build']({ map: join(root, 'A.Mod/map.json'), workingDir: root });
  const { files, warnings } = await build();
  expect(files).toEqual(['new.rpak', 's.starpak'].map((name) => join(root, 'build', name)));
  expect(warnings).toHaveLength(2);

  const before = snapshot(join(root, 'build'));
  writeFiles(root, { 'A.Mod/Texture/A.dds': dds.subarray(0, 5000) });
  await expect(build()).rejects.toThrow(/a\.dds/);
  expect(snapshot(join(root, 'build'))).toEqual(before);

  writeFiles(root, { 'A.Mod/Texture/A.dds': makeDds({ width: 512, seed: 2 }) });
  rmSync(files[1]);
  mkdirSync(files[1]);
  await expect(build()).rejects.toThrow('in the way');
  expect(snapshot(join(root, 'build'))).toEqual({ ...before, 's.starpak': 'folder' });
  expect(existsSync(join(root, 'home'))).toBe(false);
});
