import { existsSync, linkSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { extractAll } from '@electron/asar';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { removeDir, writeFiles } from '../support/folders.ts';
import { expectNotices } from './notices.ts';
import { checkout, run } from './programs.ts';
import { testWholeApp } from './whole-app.ts';

// The stand-in for Electron's runtime has the shape of the Linux one.
describe.skipIf(process.platform !== 'linux')('the desktop package', () => {
  let root: string;
  let appDir: string;
  let resources: string;
  const binariesIn = (dir) =>
    readdirSync(dir, { recursive: true }).filter((path) => /\.(node|wasm)$|bin\/node$/.test(path));
  const pack = (...flags) => {
    const places = [`-c.electronDist=${join(root, 'electron')}`, `-c.directories.output=${join(root, 'dist')}`];
    return run([process.execPath, 'scripts/package.js', '--dir', ...places, ...flags], checkout);
  };

  beforeAll(async () => {
    root = mkdtempSync(join(tmpdir(), 'modwright-desktop-'));
    mkdirSync(join(writeFiles(join(root, 'electron'), { electron: '' }), 'resources'));
    await pack();
    const packed = readdirSync(join(root, 'dist')).find((name) => name.endsWith('-unpacked'));
    resources = join(root, 'dist', packed, 'resources');
    // Electron shows the archive as a folder of the same name. Node needs a real one.
    extractAll(join(resources, 'app.asar'), join(root, 'app.asar'));
    renameSync(join(resources, 'app.asar.unpacked'), join(root, 'app.asar.unpacked'));
    appDir = join(root, 'app.asar');
    // Electron loads the unpacked binary by either path. Two copies of SQLite would not see each other's locks.
    for (const path of binariesIn(`${appDir}.unpacked`)) {
      rmSync(join(appDir, path));
      linkSync(join(`${appDir}.unpacked`, path), join(appDir, path));
    }
  });
  afterAll(() => removeDir(root));

  testWholeApp(() => ({ appDir, command: [process.execPath, join(appDir, 'out/main/cli.js')] }));

  test("Electron's entry and the preload are there", () => {
    const { main } = JSON.parse(readFileSync(join(appDir, 'package.json'), 'utf8'));
    expect([main, 'out/preload/index.cjs'].filter((path) => !existsSync(join(appDir, path)))).toEqual([]);
  });

  test('the licence and the notices lie outside the archive, and cover every packed package', () => {
    const gathered = expectNotices(resources);
    const packed = readdirSync(appDir, { recursive: true })
      .map((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)\/package\.json$/.exec(path)?.[1])
      .filter(Boolean);
    expect(packed).toContain('7z-wasm');
    expect(packed.filter((name) => !gathered.includes(`\nPackage: ${name} `))).toEqual([]);
  });

  test('binaries lie outside the archive, and none is Node or for another system', () => {
    expect(binariesIn(`${appDir}.unpacked`).sort()).toEqual(binariesIn(appDir).sort());
    expect(binariesIn(appDir).filter((path) => /bin\/node$|win32|darwin/.test(path))).toEqual([]);
  });

  test('a package for another system is refused, as it would lack its binaries', async () => {
    await expect(pack('--win')).rejects.toThrow('has to be built on win32');
  });
});
