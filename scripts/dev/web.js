import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { openInBrowser } from '../../main/hosts/web/desktop.ts';
import { hasToken } from '../../main/hosts/web/guards.ts';
import { refuse } from '../../main/hosts/web/messages.ts';
import { forward } from './forward.js';
import { restartOnChange } from './restarts.js';
import { whenAborted } from './stop.js';

/** An engine that is stuck in a loop never hears that it should close. */
const CLOSE_TIMEOUT_MS = 10_000;

/** Each engine has its own port and token. The page keeps ours, so it reconnects without loading anew. */
export async function developInBrowser({ page, home, devDir, open, stop }) {
  const token = randomBytes(24).toString('base64url');
  // The web host wants a folder of page files. Ours come from Vite.
  const noPage = join(devDir, 'no-page');
  mkdirSync(noPage, { recursive: true });
  // The engine's address, or null if it is down. Calls wait on this while it starts.
  let address = Promise.withResolvers();

  page.onApi = async (request, response) => {
    if (!hasToken(request, token)) return refuse(response, 401, 'Open the full address that Modwright printed.');
    const engine = await address.promise;
    if (engine) forward(request, response, engine);
    else refuse(response, 503, 'The engine has stopped. The terminal says why.');
  };
  const url = `${page.origin}/#token=${token}`;
  console.log(`Modwright is at ${url}`);
  if (open) openInBrowser(url).catch(() => console.error('No browser opened. Open the address yourself.'));

  await restartOnChange(['main', 'shared'], stop, async (signal) => {
    const starting = address;
    const child = fork(join(import.meta.dirname, 'engine.js'), [home, noPage]);
    child.once('message', (given) => starting.resolve(new URL(given)));
    void whenAborted(signal).then(() => {
      address = Promise.withResolvers();
      starting.resolve(address.promise);
      if (child.connected) child.disconnect();
      setTimeout(() => child.kill('SIGKILL'), CLOSE_TIMEOUT_MS).unref();
    });
    await once(child, 'exit');
    if (signal.aborted) return;
    starting.resolve(null);
    address = { promise: null };
    throw new Error('The engine has stopped.');
  });
}
