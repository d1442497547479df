import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../support/folders.ts';
import { tempDir } from '../../support/world.ts';

const checkout = resolve(import.meta.dirname, '../../..');

test('the worked example in adding-a-game.md compiles, and does what the page says', () => {
  const root = tempDir();
  for (const name of ['main', 'shared', 'package.json', 'tsconfig.json'])
    cpSync(join(checkout, name), join(root, name), { recursive: true });
  symlinkSync(join(checkout, 'node_modules'), join(root, 'node_modules'), 'junction');
  const page = readFileSync(join(checkout, 'docs/adding-a-game.md'), 'utf8');
  writeFiles(
    root,
    Object.fromEntries([...page.matchAll(/```ts\r?\n\/\/ (\S+)(.*?)```/gs)].map(([, path, code]) => [path, code])),
  );
  const registry = join(root, 'main/games/registry.ts');
  writeFileSync(
    registry,
    `import { turnips } from './turnips/index.ts';\n${readFileSync(registry, 'utf8').replace('Object.entries({', '$& turnips,')}`,
  );

  const node = (...args) => spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  expect(node(join(checkout, 'node_modules/typescript/bin/tsc'), '-p', 'tsconfig.json')).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(node(join(checkout, 'scripts/check-imports.js'), root).stderr).toBe('');

  writeFiles(root, {
    'game/Turnips.exe': '',
    'A/mod.json': '{"name": "Big"}',
    'A/crops/a.json': '{"id": "turnip", "price": 2}',
    'B/mod.json': '{"name": "Free"}',
    'B/crops/b.json': '{"id": "turnip"}',
  });
  const run = (...args) => JSON.parse(node('main/hosts/cli/main.ts', '--home', 'home', '--json', ...args).stdout);
  run('game', 'add', 'turnips', 'game');
  run('install', 'turnips', 'A', 'B');
  expect(run('conflicts', 'turnips').conflicts).toMatchObject([{ kindLabel: 'Crop', key: 'turnip' }]);
  expect(run('check', 'turnips').findings).toMatchObject([{ rule: 'crop-no-price', severity: 'error', mod: 'b' }]);
  run('deploy', 'turnips');
  expect(readFileSync(join(root, 'game/Mods/A/mod.json'), 'utf8')).toContain('Big');
});
