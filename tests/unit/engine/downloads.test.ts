import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { errorText } from '../../../shared/errors.ts';
import { openWithPasswords } from '../../../shared/passwords.ts';
import { make7z, make7zFiles, makePak, makeRar, makeRarParts, makeZip, makeZipParts } from '../../support/archives.ts';
import { modSource } from '../../support/bg3.ts';
import { bg3World } from '../../support/world.ts';

const PAK = makePak(modSource({ name: 'One' }));
const named = (names, parts) => Object.fromEntries(names.map((name, index) => [name, parts[index]]));

async function expectDeployedWhole(world) {
  await world.deploy();
  expect(await world.names()).toEqual(['One']);
  expect(readFileSync(join(world.modsDir, 'One.pak'))).toEqual(PAK);
}

describe.each([
  ['7z', () => make7zFiles('A.7z', { 'One.pak': PAK }, ['-v300b'])],
  ['zip, numbered', () => make7zFiles('A.zip', { 'One.pak': PAK }, ['-v300b'])],
  ['zip', () => named(['A.z01', 'A.zip'], makeZipParts('One.pak', PAK))],
  ['rar', () => named(['A.part01.rar', 'A.part02.rar', 'A.part03.rar'], makeRarParts('One.pak', PAK))],
  ['old rar', () => named(['A.rar', 'A.r00', 'A.r01'], makeRarParts('One.pak', PAK, { isOld: true }))],
])('a split %s', (_, make) => {
  test('installs once from any part, from all, from their folder and from a zip of them', async () => {
    const [world, parts] = [await bg3World(), await make()];
    const folder = world.folder('parts', parts);
    const files = Object.keys(parts).map((name) => join(folder, name));
    expect(files.length).toBeGreaterThan(1);
    for (const paths of [[files[0]], [files.at(-1)], files, [folder], [world.file('all.zip', makeZip(parts))]]) {
      expect(await world.install(...paths)).toMatchObject({ mods: [{ name: 'One' }], notices: [], failures: [] });
      await expectDeployedWhole(world);
      await world.call('mods.remove', { mods: ['One'] });
    }
  });

  test('names the part that is missing', async () => {
    const [world, parts] = [await bg3World(), await make()];
    for (const missing of Object.keys(parts)) {
      const folder = world.folder('parts', parts);
      rmSync(join(folder, missing));
      const present = Object.keys(parts).filter((name) => name !== missing);
      await expect(world.install(join(folder, present.at(-1)))).rejects.toThrow(`"${missing}" is missing`);
    }
  });
});

test('whole archives that are only named like parts are each installed', async () => {
  const world = await bg3World();
  const rar = (name, file) => world.file(file, makeRar({ [`${name}.pak`]: makePak(modSource({ name })) }));
  await world.install(rar('B', 'Maps.part2.rar'), rar('A', 'Maps.part1.rar'));
  expect(await world.names()).toEqual(['B', 'A']);
});

describe('a password', () => {
  test.each([
    ['7z', []],
    ['7z', ['-mhe']],
    ['zip', ['-tzip']],
    ['zip', ['-tzip', '-mem=AES256']],
  ])('opens a %s made with %j, and a wrong one is told from damage', async (extension, switches) => {
    const world = await bg3World();
    const paths = [world.file(`A.${extension}`, await make7z({ 'One.pak': PAK }, ['-p-se cret*', ...switches]))];
    for (const passwords of [[], ['wrong'], ['other']])
      await expect(world.call('install.open', { paths, passwords })).rejects.toMatchObject({
        data: { needsPassword: true },
      });
    const offer = await world.call('install.open', { paths, passwords: ['wrong', '-se cret*'] });
    await world.call('install.finish', { offer: offer.id, keys: ['1'] });
    await expectDeployedWhole(world);
    expect((await world.call('log.read')).text).not.toContain('cret');
  });

  test('is asked for until it is right, or the user gives up on that archive alone', async () => {
    const world = await bg3World();
    const locked = async (name) =>
      world.file(`${name}.7z`, await make7z({ [`${name}.pak`]: makePak(modSource({ name })) }, [`-p${name}`]));
    const paths = [await locked('A'), await locked('B'), await locked('C')];
    const answers = new Map([
      [paths[0], [undefined]],
      [paths[1], ['x', 'B']],
      [paths[2], ['C']],
    ]);
    const offer = await openWithPasswords(
      (passwords) => world.call('install.open', { paths, passwords }),
      (id) => world.call('install.discard', { offer: id }),
      async ({ file }) => answers.get(file).shift(),
    );
    expect(offer).toMatchObject({ choices: [{ name: 'B' }, { name: 'C' }], failures: [{ file: paths[0] }] });
  });

  test('is given on the command line with a flag', async () => {
    const world = await bg3World();
    const file = world.file('A.7z', await make7z({ 'One.pak': PAK }, ['-psecret']));
    expect(world.cli('install', 'bg3', file)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--password'),
    });
    expect(world.cli('install', 'bg3', file, '--password', 'secret').status).toBe(0);
    await expectDeployedWhole(world);
    expect(world.cli('unpack', file, '-o', join(world.root, 'out'), '--password', 'secret').status).toBe(0);
    expect(readFileSync(join(world.root, 'out', 'One.pak'))).toEqual(PAK);
  });
});

test.each([
  [
    'zip',
    () => Buffer.from(zipSync({ 'One.pak': PAK, 'a/up': [Buffer.from('../..'), { os: 3, attrs: 0o120777 << 16 }] })),
  ],
  ['rar', () => makeRar({ 'a/up': '../..', 'a/up/x.txt': 'outside', 'One.pak': PAK }, { links: ['a/up'] })],
])('a link in a %s is left out with a notice', async (extension, make) => {
  const world = await bg3World();
  const { notices } = await world.install(world.file(`A.${extension}`, make()));
  expect(notices).toEqual([`A.${extension}: a/up was left out: it is a link, and not a file.`]);
  await expectDeployedWhole(world);
});

test('the command installs the good downloads, names each bad one, and exits with 1', async () => {
  const world = await bg3World();
  const bad = [world.file('Half.pak', 'half a download'), join(world.root, 'Absent.zip')];
  const { status, stdout } = world.cli('--json', 'install', 'bg3', bad[0], world.file('One.pak', PAK), bad[1]);
  expect([status, JSON.parse(stdout).failures.map(({ file }) => file)]).toEqual([1, bad]);
  await expectDeployedWhole(world);
  await expect(world.install(...bad)).rejects.toSatisfy(({ data }) =>
    bad.every((file) => errorText(data).includes(file)),
  );
});

test('a download keeps the files that look temporary, and a linked source does not', async () => {
  const world = await bg3World();
  const odd = ['sediments/a.dds', '4913/a.dds', 'a.bak', '.config', '#1#'].map((path) => `Public/M/${path}`);
  const files = Object.fromEntries([...odd, 'Public/M/.DS_Store', 'Public/M/.git/HEAD'].map((path) => [path, 'x']));
  const deployed = async () => {
    await world.deploy();
    return Object.keys(world.deployedPak('M.pak')).filter((path) => path.startsWith('Public'));
  };
  await world.install(world.file('M.zip', makeZip(modSource({ name: 'M', files }))));
  expect((await deployed()).sort()).toEqual(odd.sort());
  await world.link(world.source({ name: 'M', files }));
  expect(await deployed()).toEqual([]);
});

test('files that belong to no mod are named, but for what is only there to be read', async () => {
  const world = await bg3World();
  const paperwork = { 'README.txt': '', 'docs/guide.pdf': '', 'info.json': '{}', 'preview.png': '' };
  const zip = makeZip({ 'One.pak': PAK, 'settings.ini': '', 'extra.zip': makeZip({ 'tool.exe': '' }), ...paperwork });
  expect((await world.install(world.file('A.zip', zip))).notices).toEqual([
    expect.stringMatching(/^A\.zip: settings\.ini and extra\.zip\/tool\.exe were left out/),
  ]);
});

test('a guess at the code page of names or of a profile is not made in silence', async () => {
  const world = await bg3World();
  const zip = makeZip({ 'QQQ/One.pak': PAK }).toString('latin1').replaceAll('QQQ', '\x8c\xae\xa4');
  const { notices } = await world.install(world.file('A.zip', Buffer.from(zip, 'latin1')));
  expect(notices).toEqual([expect.stringMatching(/code page.*"Мод\/One\.pak"/)]);

  const file = join(world.root, 'profile.json');
  await world.call('profiles.export', { file });
  world.file('profile.json', Buffer.from(readFileSync(file, 'utf8').replace('Default', '\xcc\xee\xe4'), 'latin1'));
  await expect(world.call('profiles.import', { file })).rejects.toThrow('save it as UTF-8');
});
