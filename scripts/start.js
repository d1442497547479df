import { join } from 'node:path';
import { findNode } from '../bin/node-runtime.js';
import { runAsSelf } from '../bin/run-as-self.js';
import { buildIfStale } from './setup/bundle.js';
import { endWithNpm } from './setup/npm-shell.js';
import { ensurePackages } from './setup/packages.js';
import { root } from './setup/tools.js';

ensurePackages();
buildIfStale();
runAsSelf(findNode(), [join(root, 'bin', 'modwright.js'), 'ui', ...process.argv.slice(2)]);
endWithNpm();
