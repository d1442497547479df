import { join } from 'node:path';
import { findNode } from '../bin/node-runtime.js';
import { runAsSelf } from '../bin/run-as-self.js';
import { endWithNpm } from './setup/npm-shell.js';
import { ensurePackages } from './setup/packages.js';
import { root } from './setup/tools.js';

ensurePackages();
// The rest imports TypeScript, which an older Node cannot run.
runAsSelf(findNode(), [join(root, 'scripts', 'dev', 'main.js'), ...process.argv.slice(2)]);
endWithNpm();
