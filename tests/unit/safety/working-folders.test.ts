import { cpSync, existsSync, renameSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { games } from '../../support/built-in.ts';
import { readFiles, removeDir, snapshot, writeFiles } from '../../support/folders.ts';
import { openLibrary, tempDir } from '../../support/world.ts';

const linkTo = (target, path) => symlinkSync(target, path, 'junction');

/** A deployed mod, the folder that it got in the game, and an author's folder with equal files. */
async function deployed(id, how) {
  const fixture = await import(`../../support/games/${id}.ts`);
  const root = tempDir();
  const folders = fixture.setUp(root);
  const open = async (home) => {
    const { call } = openLibrary(join(root, home), id);
    await call('games.add', folders);
    return call;
  };
  const call = await open('home');
  const source = writeFiles(join(root, 'Alpha'), fixture.source('Alpha'));
  if (how === 'link') await call('mods.link', { folder: source });
  else {
    const { id: offer, choices } = await call('install.open', { paths: [source] });
    await call('install.finish', { offer, keys: [choices[0].key] });
  }
  const { changes } = await call('deploy.run');
  const folder = dirname(changes.flatMap((it) => (it.mod ? it.path : [])).sort((a, b) => depth(a) - depth(b))[0]);
  const work = writeFiles(join(root, 'work'), readFiles(folder));
  return { call, open, source, folder, work };
}

const depth = (path) => path.split(/[\\/]/).length;

describe.each(games.filter((game) => game.deploy.modsDirs))('$id', ({ id }) => {
  test.each(['home', 'new home'])('a link in place of a deployed folder is not written through (%s)', async (home) => {
    const { open, call: first, folder, work } = await deployed(id, 'install');
    removeDir(folder);
    linkTo(work, folder);
    const before = snapshot(work);
    const call = home === 'home' ? first : await open(home);
    expect((await call('deploy.purge')).findings).toMatchObject([{ rule: 'working-folder', file: folder }]);
    await call('deploy.run');
    await call('games.remove');
    expect(snapshot(work)).toEqual(before);
  });

  test('a source that is moved into the place of its deployed folder outlives a purge', async () => {
    const { call, source, folder, work } = await deployed(id, 'link');
    const before = snapshot(work);
    removeDir(source);
    removeDir(folder);
    renameSync(work, folder);
    expect((await call('deploy.purge')).findings).toMatchObject([{ rule: 'working-folder', file: folder }]);
    expect(snapshot(folder)).toEqual(before);
  });
});

test('a deployed folder that is moved to another drive and linked is still ours', async () => {
  const { call, folder, work } = await deployed('titanfall2', 'install');
  removeDir(work);
  cpSync(folder, work, { recursive: true, preserveTimestamps: true });
  removeDir(folder);
  linkTo(work, folder);
  await call('deploy.purge');
  expect(readFiles(work)).toEqual({});
});

test('the deployed files of a source that was deleted are purged', async () => {
  const { call, source, folder } = await deployed('titanfall2', 'link');
  removeDir(source);
  await call('deploy.purge');
  expect(existsSync(folder)).toBe(false);
});
