import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { makeTempDir, writeFiles } from './folders.ts';

const PROJECT = resolve(import.meta.dirname, '../..');

const git = (...args) => spawnSync('git', args, { cwd: PROJECT, maxBuffer: 2 ** 28 });

/** False in a shallow clone, or outside a repository. */
export const hasCommit = (commit) => git('cat-file', '-e', `${commit}^{commit}`).status === 0;

/** Takes the sources of one of our own releases from the history, to run with today's packages. */
export function checkOut(commit) {
  const zip = unzipSync(git('archive', '--format=zip', commit, 'main', 'shared', 'package.json').stdout);
  const dir = writeFiles(
    makeTempDir(),
    Object.fromEntries(Object.entries(zip).filter(([path]) => !path.endsWith('/'))),
  );
  symlinkSync(join(PROJECT, 'node_modules'), join(dir, 'node_modules'), 'junction');
  writeFiles(dir, {
    'calls.js': `import { openEngine } from './main/engine/engine.ts';
      const [home, game, calls] = JSON.parse(process.argv[2]);
      const { api, close } = openEngine(home);
      for (const [name, input] of calls) {
        const result = await api[name]({ game, ...input });
        if (name === 'install.open') await api['install.finish']({ offer: result.id, keys: result.choices.map((it) => it.key) });
      }
      await close();`,
  });
  return {
    dir,
    cli: join(dir, 'main/hosts/cli/main.ts'),
    /** Makes these `[name, input]` calls of its API, in a process of its own. */
    run(home, game, ...calls) {
      const { status, stderr } = spawnSync(process.execPath, [
        join(dir, 'calls.js'),
        JSON.stringify([home, game, calls]),
      ]);
      if (status !== 0) throw new Error(String(stderr));
    },
  };
}
