import { defineConfig } from 'vitest/config';
import whole from './vitest.config.ts';

/** The slowest tests. Any other, a new game's included, is in the quick suite. */
const SLOW = [
  '{cli,contract,play,safety,starters}/**',
  'engine/{adopt,build,contract,history,merge-model,updates,watch}.test.ts',
  'bg3/{checks,resolve,safe-merge}.test.ts',
  '*/{downloads,faults,mistakes}.test.ts',
  '{heroes5,isaac,titanfall2}/deploy.test.ts',
  'totalwar/{checks,conflicts,duplicates,library}.test.ts',
];

export default defineConfig({
  test: {
    ...whole.test,
    include: ['tests/unit/**/*.test.ts'],
    exclude: SLOW.map((pattern) => `tests/unit/${pattern}`),
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
  },
});
