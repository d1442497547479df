import { join } from 'node:path';
import { watch } from 'chokidar';
import { root } from '../setup/tools.js';
import { whenAborted } from './stop.js';

/** Saving all, or switching branch, changes many files at once. */
const QUIET_MS = 150;

/**
 * Calls `run` with a signal that aborts on a change in `folders`, and again once it has ended, so that two engines
 * never share a home. A run that fails is followed by another at the next change. One that returns true is the last.
 */
export async function restartOnChange(folders, stop, run) {
  let changed;
  let timer;
  const paths = folders.map((folder) => join(root, folder));
  const watcher = watch(paths, { ignoreInitial: true });
  watcher.on('error', (error) => console.error(`Changes may be missed: ${error.message}`));
  watcher.on('all', () => {
    clearTimeout(timer);
    timer = setTimeout(() => changed?.abort(), QUIET_MS);
  });
  await new Promise((resolve) => watcher.once('ready', resolve));

  try {
    while (!stop.aborted) {
      changed = new AbortController();
      const signal = AbortSignal.any([stop, changed.signal]);
      try {
        if (await run(signal)) return;
      } catch (error) {
        if (!signal.aborted) console.error(`${error.message} Save a file in ${folders.join(' or ')} to try again.`);
      }
      await whenAborted(signal);
      if (!stop.aborted) console.log('Restarting the engine…');
    }
  } finally {
    clearTimeout(timer);
    await watcher.close();
  }
}
