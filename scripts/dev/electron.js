import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { launchElectron } from '../../main/hosts/electron/launch.ts';
import { errorText, toErrorData } from '../../shared/errors.ts';
import { root } from '../setup/tools.js';
import { restartOnChange } from './restarts.js';

/** Resolves when the window is closed, or with false if Electron cannot start. */
export async function developInElectron({ page, home, stop }) {
  process.env.MODWRIGHT_DEV_PORT = new URL(page.origin).port;
  let hasRun = false;
  let canStart = true;

  await restartOnChange(['main', 'preload', 'shared'], stop, async (signal) => {
    await build();
    if (signal.aborted) return false;
    try {
      await launchElectron({ appDir: root, home, stop: signal });
    } catch (error) {
      if (signal.aborted) return false;
      const failure = `Electron cannot start (${errorText(toErrorData(error))})`;
      // If it ran before, the last edit is at fault.
      if (hasRun) throw new Error(`${failure}.`);
      console.error(`${failure}, so Modwright opens in your browser instead.`);
      canStart = false;
      return true;
    }
    hasRun = true;
    return !signal.aborted;
  });
  return canStart;
}

/** The ordinary build, so that `out` stays fit for `npm start` and the tests. */
async function build() {
  // Vite has set this to "development" for our process.
  const env = { ...process.env, NODE_ENV: undefined };
  const child = spawn(process.execPath, [join(root, 'scripts', 'build.js')], { env, stdio: 'inherit' });
  const [code] = await once(child, 'exit');
  if (code !== 0) throw new Error('There is no build to start.');
}
