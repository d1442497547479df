import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/setup/browser.js';

export default defineConfig({
  testDir: 'tests/e2e',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Generous, as they only bound a failure: no test waits for time to pass.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
    launchOptions: { executablePath: findBrowser() },
  },
  projects: [{ name: 'web' }, { name: 'electron', testIgnore: ['web-host.spec.ts', 'dev.spec.ts'] }],
});
