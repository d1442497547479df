import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { createServer as createVite } from 'vite';
import { isFromOurPage, SECURITY_HEADERS } from '../../main/hosts/web/guards.ts';
import { refuse } from '../../main/hosts/web/messages.ts';
import { root } from '../setup/tools.js';

/** The shipped headers, so that what they refuse fails here too. Vite needs inline tags and a worker on top. */
function headersWith(nonce) {
  const name = 'Content-Security-Policy';
  const policy = SECURITY_HEADERS.get(name).replace(/(script|style)-src/g, `$& 'nonce-${nonce}'`);
  return new Map([...SECURITY_HEADERS, [name, `${policy}; worker-src blob:`]]);
}

/** Serves the window from its sources, with hot reload. Requests for /api go to `onApi`, once that is set. */
export async function startPageServer(cacheDir) {
  const nonce = randomBytes(16).toString('hex');
  const headers = headersWith(nonce);
  const server = createServer({ requestTimeout: 0 });
  const vite = await createVite({
    configFile: false,
    root: join(root, 'renderer'),
    cacheDir,
    clearScreen: false,
    plugins: [react()],
    html: { cspNonce: nonce },
    server: {
      middlewareMode: true,
      hmr: { server },
      cors: false,
      // By default it would serve the whole checkout, the library included.
      fs: {
        allow: [cacheDir, ...['renderer', 'shared', 'node_modules'].map((name) => realpathSync(join(root, name)))],
      },
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const page = {
    origin: `http://127.0.0.1:${server.address().port}`,
    onApi: null,
    async close() {
      await vite.close();
      server.close();
      server.closeAllConnections();
    },
  };
  server.on('request', (request, response) => {
    response.setHeaders(headers);
    if (!isFromOurPage(request)) refuse(response, 403, 'Modwright answers only its own page.');
    else if (page.onApi && request.url.startsWith('/api/')) page.onApi(request, response);
    else vite.middlewares(request, response);
  });
  return page;
}
