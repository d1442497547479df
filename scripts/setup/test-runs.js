const isPath = (arg) => /(^|[\\/])tests([\\/]|$)|\.(test|spec)\.ts(:\d+)?$/.test(arg) && !arg.startsWith('-');

function suiteOf(path) {
  if (/tests\/e2e(\/|$)|\.spec\.ts/.test(path)) return 'e2e';
  return /tests\/package(\/|$)/.test(path) ? 'package' : 'unit';
}

const SUITES = {
  unit: (args) => ['vitest', ['run', ...args]],
  package: (args) => ['vitest', ['run', '--config', 'tests/package/vitest.config.ts', ...args]],
  // Playwright's name for -t is -g.
  e2e: (args) => ['@playwright/test', ['test', ...args.map((arg) => (arg === '-t' ? '-g' : arg))]],
};

/** The runs, as [package, arguments], that `npm test -- <args>` stands for. With no path, arguments go to vitest. */
export function testRuns(args) {
  if (args.length === 0) return [SUITES.unit([]), SUITES.e2e([])];
  // Playwright reads a path as a pattern, in which a backslash would escape the next letter.
  const paths = args.filter(isPath).map((path) => path.replaceAll('\\', '/').replace(/^\.\//, ''));
  const others = args.filter((arg) => !isPath(arg));
  if (paths.length === 0) return [SUITES.unit(others)];
  return Object.entries(SUITES).flatMap(([suite, run]) => {
    const own = paths.filter((path) => suiteOf(path) === suite);
    return own.length > 0 ? [run([...own, ...others])] : [];
  });
}
