import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { makeTempDir, removeDir, writeFiles } from '../../support/folders.ts';

function check(files) {
  const root = writeFiles(makeTempDir(), files);
  onTestFinished(() => removeDir(root));
  const script = resolve(import.meta.dirname, '../../../scripts/check-imports.js');
  return spawnSync(process.execPath, [script, root], { encoding: 'utf8' });
}

test('imports that run downward pass', () => {
  const { status, stderr } = check({
    'main/hosts/cli/main.ts': "import { a } from '../../engine/engine.ts';",
    'main/engine/engine.ts': "import '../games/registry.ts';\nimport type { Game } from '../games/contract/game.ts';",
    'main/games/registry.ts': "import { bg3 } from './bg3/index.ts';",
    'main/games/bg3/index.ts': "import './meta.ts';\nimport '../contract/game.ts';\nimport '../../formats/xml.ts';",
    'main/platform/files.ts': "import 'node:fs';\nimport '../formats/bytes.ts';",
    'renderer/main.tsx': "import 'react';\nimport '../shared/api.ts';",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

test.each([
  ['main/engine/a.ts', "import { a } from '../hosts/dispatch.ts';"],
  ['main/engine/a.ts', "import type {\n  A,\n} from '../games/bg3/index.ts';"],
  ['main/engine/a.ts', "import { app } from 'electron';"],
  ['main/games/bg3/a.ts', "export * from '../wh3/index.ts';"],
  ['main/games/bg3/a.ts', "import '../registry.ts';"],
  ['main/games/bg3/a.ts', "const store = await import('../../store/database.ts');"],
  ['main/games/contract/a.ts', "import '../bg3/index.ts';"],
  ['main/games/bg3/deploy.ts', "import { readFileSync } from 'node:fs';"],
  ['main/games/bg3/deploy.ts', "import { execFile } from 'node:child_process';"],
  ['main/games/kit/a.ts', "import { isFolder } from '../../platform/files.ts';"],
  ['main/games/kit/a.ts', "import '../bg3/index.ts';"],
  ['main/platform/paths.ts', "import { isFolder } from './files.ts';"],
  ['main/games/contract/a.ts', "import type { A } from '../kit/a.ts';"],
  ['main/games/contract/a.ts', 'export const a = 1;'],
  ['main/formats/a.ts', "import { open } from 'node:fs/promises';"],
  ['main/formats/a.ts', "import '../games/contract/game.ts';"],
  ['main/platform/a.ts', "import '../store/database.ts';"],
  ['main/store/a.ts', "import '../engine/engine.ts';"],
  ['shared/a.ts', "import '../main/formats/bytes.ts';"],
  ['renderer/a.tsx', "import '../main/engine/engine.ts';"],
  ['preload/a.ts', "import '../renderer/main.tsx';"],
])('%s may not say %j', (file, source) => {
  const { status, stderr } = check({ [file]: `// A comment.\n${source}` });
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(`${file}:2: `) });
});

test("a game's files have the names that every game uses", () => {
  const { status, stderr } = check({ 'main/games/bg3/locate.ts': '', 'main/games/bg3/deploy/anything.ts': '' });
  expect({ status, lines: stderr.trim().split('\n') }).toEqual({
    status: 1,
    lines: [expect.stringContaining('main/games/bg3/locate.ts:1: ')],
  });
});
