import { buildIfStale } from './setup/bundle.js';
import { ensurePackages } from './setup/packages.js';
import { runTool } from './setup/tools.js';

ensurePackages();
buildIfStale();
const args = ['run', '--config', 'vitest.quick.config.ts', ...process.argv.slice(2)];
process.exitCode = runTool('vitest', args) ? 0 : 1;
