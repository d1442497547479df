import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { root } from '../setup/tools.js';
import { developInElectron } from './electron.js';
import { startPageServer } from './page-server.js';
import { stopRequested } from './stop.js';
import { developInBrowser } from './web.js';

const devDir = join(root, '.dev');

const options = new Command('npm run dev --')
  .option('--web', 'use the web host, in a browser')
  // Not MODWRIGHT_HOME, which may name a real library.
  .option('--home <dir>', 'the library to work on', join(devDir, 'home'))
  .option('--no-open', 'do not start a browser')
  .parse()
  .opts();
// npm runs us in the checkout, wherever the command was typed.
const home = resolve(process.env.INIT_CWD ?? '', options.home);
const stop = stopRequested();

console.log(`The library is in ${home}`);
const page = await startPageServer(join(devDir, 'vite'));
try {
  const ranInElectron = !options.web && (await developInElectron({ page, home, stop }));
  if (!ranInElectron && !stop.aborted) await developInBrowser({ page, home, devDir, open: options.open, stop });
} finally {
  await page.close();
}
