import { expect, test } from 'vitest';
import { testRuns } from '../../../scripts/setup/test-runs.js';

test.each([
  ['', ['vitest run', '@playwright/test test']],
  ['tests/unit/x.test.ts -t name', ['vitest run tests/unit/x.test.ts -t name']],
  ['-t name', ['vitest run -t name']],
  ['tests/e2e', ['@playwright/test test tests/e2e']],
  ['.\\tests\\e2e\\x.spec.ts -t name', ['@playwright/test test tests/e2e/x.spec.ts -g name']],
  ['x.spec.ts:12 tests/corpus', ['vitest run tests/corpus', '@playwright/test test x.spec.ts:12']],
  ['tests/package/x.test.ts', ['vitest run --config tests/package/vitest.config.ts tests/package/x.test.ts']],
])('`npm test -- %s` starts only the runners that it needs', (typed, expected) => {
  expect(testRuns(typed.split(' ').filter(Boolean)).map((run) => run.flat().join(' '))).toEqual(expected);
});
