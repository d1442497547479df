import { ensureBrowser } from './setup/browser.js';
import { buildIfStale } from './setup/bundle.js';
import { ensurePackages } from './setup/packages.js';
import { testRuns } from './setup/test-runs.js';
import { runTool } from './setup/tools.js';

const runs = testRuns(process.argv.slice(2));

ensurePackages();
buildIfStale();
if (runs.some(([tool]) => tool === '@playwright/test')) ensureBrowser();
process.exitCode = runs.every(([tool, args]) => runTool(tool, args)) ? 0 : 1;
