import { existsSync, mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { removeDir, writeFiles } from '../support/folders.ts';
import { expectNotices } from './notices.ts';
import { checkout, run } from './programs.ts';
import { testWholeApp } from './whole-app.ts';

async function tarball(root) {
  await run(['npm', 'pack', '--pack-destination', root], checkout);
  const name = readdirSync(root).find((each) => each.endsWith('.tgz'));
  return join(root, name);
}

/** The files as they are now, committed or not. */
async function gitUrl(root) {
  const repository = join(root, 'modwright.git');
  await run(['git', 'init', '--bare', repository], root);
  const author = ['-c', 'user.name=Tests', '-c', 'user.email=tests@example.invalid', '-c', 'commit.gpgSign=false'];
  const git = (...args) => run(['git', '--git-dir', repository, '--work-tree', checkout, ...author, ...args], checkout);
  await git('add', '--all');
  await git('commit', '--message', 'Snapshot');
  return `git+${pathToFileURL(repository)}`;
}

// On Windows npm and the installed command are scripts that need a shell.
describe.skipIf(process.platform === 'win32').each([
  ['a tarball, in a project, with scripts blocked', tarball, ['--ignore-scripts']],
  ['a tarball, globally', tarball, ['--global']],
  ['a git URL, in a project', gitUrl, []],
  ['a git URL, globally', gitUrl, ['--global']],
])('installed from %s', (_name, source, flags) => {
  let root: string;
  let installed: { appDir: string; command: string[] };

  beforeAll(async () => {
    root = mkdtempSync(join(tmpdir(), 'modwright-npm-'));
    const prefix = writeFiles(join(root, 'my tools'), { 'package.json': '{}' });
    await run(['npm', 'install', '--prefer-offline', '--prefix', prefix, ...flags, await source(root)], prefix);
    const [modules, bin] = flags.includes('--global')
      ? ['lib/node_modules', 'bin']
      : ['node_modules', 'node_modules/.bin'];
    installed = { appDir: join(prefix, modules, 'modwright'), command: [join(prefix, bin, 'modwright')] };
  });
  afterAll(() => removeDir(root));

  testWholeApp(() => installed);

  test('it carries the licence and the notices', () => expectNotices(installed.appDir));

  test('no compiler was started', () => {
    const places = ['node_modules', '..'].map((modules) => join(installed.appDir, modules, 'better-sqlite3'));
    expect(readdirSync(places.find(existsSync))).not.toContain('build');
  });
});
