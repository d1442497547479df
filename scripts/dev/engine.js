// The shipped web host, run from its sources in a process that can be replaced.
import { enableCompileCache } from 'node:module';
import { stopRequested } from './stop.js';

const [home, rendererDir] = process.argv.slice(2);
const stop = stopRequested();

enableCompileCache();
const { runWebHost } = await import('../../main/hosts/web/run.ts');
// With a callback, sending to a parent that has just let go is no error.
const onAddress = (url) => process.send(url, () => {});
if (process.connected) await runWebHost({ home, rendererDir, open: false, stop, onAddress });
if (process.connected) process.disconnect();
