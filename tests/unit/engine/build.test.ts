import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { LARGEST_ENCODED_ENTRY } from '../../../main/engine/build/write-archive.ts';
import { readPak } from '../../support/archives.ts';
import { lsx, node } from '../../support/bg3.ts';
import { copyFolder, sha256, writeFiles } from '../../support/folders.ts';
import { bg3World } from '../../support/world.ts';

const STATS = 'Public/M/Stats/Generated/Data/Armor.txt';
const TAG = 'Public/M/Tags/tag.lsx';
const files = {
  [STATS]: 'new entry "A"\n'.repeat(50),
  [TAG]: lsx('Tags', [node('Category', { Level: ['uint8', 3] })]),
  'Public/M/Assets/a.dds': 'pixels '.repeat(500),
};
const build = async (world) => (await world.call('builds.run')).builds[0];

test('a rebuild compresses only what changed, and equals a first build made elsewhere', async () => {
  const world = await bg3World();
  const source = world.source({ name: 'M', files });
  expect((await world.link(source)).mods[0].build).toMatchObject({ files: 4, recompressed: 4 });
  expect(await build(world)).toMatchObject({ recompressed: 0 });

  writeFileSync(join(source, STATS), 'new entry "Changed"\n');
  utimesSync(join(source, TAG), 1, 1);
  expect(await build(world)).toMatchObject({ files: 4, recompressed: 1 });

  await world.deploy();
  const file = join(world.root, 'cold.pak');
  await world.call('archives.pack', { folder: copyFolder(source, join(world.root, '.elsewhere', 'N')), file });
  expect(readFileSync(join(world.modsDir, 'M.pak'))).toEqual(readFileSync(file));
});

test('across many batches, settled files are taken over around those that changed, came and went', async () => {
  const world = await bg3World();
  const asset = (number) => `Public/M/Assets/${String(number).padStart(3, '0')}.bin`;
  const assets = Array.from({ length: 450 }, (_, n) => [asset(n), n % 3 ? `${n} `.repeat(n) : randomBytes(n * 200)]);
  const source = world.source({ name: 'M', files: { ...Object.fromEntries(assets), [asset(200)]: randomBytes(6e6) } });
  // Only then are their stamps trusted.
  await sleep(2600);
  await world.link(source);

  const edits = [
    [1, () => writeFiles(source, { [asset(0)]: 'longer than it was' })],
    [2, () => writeFiles(source, { [`${asset(199)}.new`]: 'new', [asset(449)]: '' })],
    [0, () => [3, 4, 201, 448].map((number) => rmSync(join(source, asset(number))))],
  ];
  for (const [recompressed, edit] of edits) {
    edit();
    expect(await build(world)).toMatchObject({ recompressed });
    await world.deploy();
    const file = join(world.root, 'cold.pak');
    await world.call('archives.pack', { folder: source, file });
    expect(sha256(readFileSync(join(world.modsDir, 'M.pak')))).toBe(sha256(readFileSync(file)));
  }
});

test('nothing is taken over from a last output that has been damaged', async () => {
  const world = await bg3World();
  const source = world.source({ name: 'M', files });
  await world.link(source);
  const store = join(world.home, 'store', 'files');
  const [stored] = readdirSync(store, { recursive: true }).filter((path) => path.length > 2);
  writeFileSync(join(store, stored), Buffer.alloc(statSync(join(store, stored)).size));
  writeFileSync(join(source, STATS), 'new entry "Changed"\n');
  expect(await build(world)).toMatchObject({ recompressed: 4 });
  await world.deploy();
  expect(String(world.deployedPak('M.pak')['Public/M/Assets/a.dds'])).toBe(files['Public/M/Assets/a.dds']);
});

test('packing to a .zip gives a zip that holds the pak', async () => {
  const world = await bg3World();
  const file = join(world.root, 'M.zip');
  await world.call('archives.pack', { folder: world.source({ name: 'M', files }), file });
  const { 'M.pak': pak, ...rest } = unzipSync(readFileSync(file));
  expect([String(readPak(Buffer.from(pak))[STATS]), rest]).toEqual([files[STATS], {}]);
});

test('an edit that keeps both size and time is seen', async () => {
  const world = await bg3World();
  const source = world.source({ name: 'M', files: { [STATS]: 'aaaa' } });
  utimesSync(join(source, STATS), 1000, 1000);
  await world.link(source);
  await world.deploy();
  writeFileSync(join(source, STATS), 'bbbb');
  utimesSync(join(source, STATS), 1000, 1000);
  expect((await world.status()).stale).toHaveLength(1);
  await world.deploy();
  expect(String(world.deployedPak('M.pak')[STATS])).toBe('bbbb');
});

test.each([
  [TAG, files[TAG].replace('value="3"', 'value="300"'), 8],
  ['Public/M/Progressions/Progressions.lsx', '<save>\n<region>\n</save>', 3],
  ['Localization/English/M.xml', '<contentList>\n\n\n<content>text</contentList>', 4],
  ['Mods/M/meta.lsx', '<save>\n<region id=Config>', 2],
])('a slip in %s fails with its line, and the last good build stays deployed', async (file, content, line) => {
  const world = await bg3World();
  const source = world.source({ name: 'M', files });
  const meta = readFileSync(join(source, 'Mods/M/meta.lsx'));
  await world.link(source);
  await world.deploy();
  const good = world.deployedPak('M.pak');

  writeFiles(source, { [file]: content });
  const result = await world.deploy();
  expect(result.builds).toMatchObject([{ status: 'failed', error: { file, line } }]);
  expect(result.findings).toMatchObject([{ rule: 'build-failed', file, line }]);
  expect(world.deployedPak('M.pak')).toEqual(good);

  rmSync(join(source, file));
  writeFiles(source, { ...files, 'Mods/M/meta.lsx': meta });
  expect((await world.deploy()).builds).toMatchObject([{ status: 'ok' }]);
  expect(await world.status()).toMatchObject({ state: 'clean', findings: [] });
});

test('a linked folder that has gone fails its build and stays playable', async () => {
  const world = await bg3World();
  const source = world.source({ name: 'M', files });
  await world.link(source);
  renameSync(source, `${source} moved`);
  expect((await world.deploy()).builds).toMatchObject([{ status: 'failed', error: { file: source } }]);
  expect(world.deployedPaks()).toEqual(['M.pak']);
});

test('a file too large to compress arrives whole, between its neighbours', async () => {
  const world = await bg3World();
  const large = Buffer.alloc(LARGEST_ENCODED_ENTRY + 5, randomBytes(1021));
  await world.link(world.source({ name: 'M', files: { ...files, 'Public/M/Assets/b.dds': large } }));
  await world.deploy();
  const pak = world.deployedPak('M.pak');
  expect(sha256(pak['Public/M/Assets/b.dds'])).toBe(sha256(large));
  expect(String(pak[STATS])).toBe(files[STATS]);
  expect(statSync(join(world.modsDir, 'M.pak')).size).toBeLessThan(large.length + 4096);
  expect(await world.status()).toMatchObject({ state: 'clean' });
});

test('a cancelled build is recorded, keeps the old output, and the next one works', async () => {
  const world = await bg3World();
  const source = world.source({ name: 'M', files });
  await world.link(source);
  writeFileSync(join(source, STATS), 'new');
  const stop = world.engine.subscribe(({ jobs }) => {
    if (jobs?.[0]?.state === 'running') setImmediate(() => world.call('jobs.cancel', { id: jobs[0].id }));
  });
  await expect(build(world)).rejects.toThrow(/abort/i);
  stop();
  expect((await world.mods())[0].build.status).toBe('cancelled');
  expect((await world.status()).stale).toHaveLength(1);
  expect(await build(world)).toMatchObject({ status: 'ok', recompressed: 1 });
});

test('linking a repository finds its one source, and asks when there are two', async () => {
  const world = await bg3World();
  const source = world.source({ name: 'M' });
  expect((await world.link(join(world.root, 'sources'))).mods).toMatchObject([{ source }]);
  world.source({ name: 'N' });
  await expect(world.link(join(world.root, 'sources'))).rejects.toThrow('choose one of M, N');
});
