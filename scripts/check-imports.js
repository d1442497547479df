import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root as checkout } from './setup/tools.js';

/** What each layer may import besides itself and `shared`. */
const MAY_IMPORT = {
  'main/hosts': ['main/engine', 'main/games', 'main/formats', 'main/store', 'main/platform'],
  'main/engine': [
    'main/games/contract',
    'main/games/kit',
    'main/games/registry.ts',
    'main/formats',
    'main/store',
    'main/platform',
  ],
  'main/games': ['main/formats', 'main/platform'],
  'main/store': ['main/platform'],
  'main/platform': ['main/formats'],
  'main/formats': [],
  preload: [],
  renderer: [],
  shared: [],
};

const FORBIDDEN_PACKAGES = [
  { pattern: /^(node:)?fs(\/|$)/, layers: ['main/formats'] },
  { pattern: /^node:/, layers: ['renderer', 'preload', 'shared'] },
  {
    pattern: /^electron$/,
    layers: Object.keys(MAY_IMPORT).filter((name) => !['main/hosts', 'preload'].includes(name)),
  },
];

/** A game reads the disk only through the view that the engine hands it, so it may use only code that reads none. */
const OFF_THE_DISK = ['paths', 'hash', 'memoised', 'home'].map((name) => `main/platform/${name}.ts`);
const PACKAGES_OFF_THE_DISK = ['node:path', 'node:buffer', 'node:os', '@node-rs/xxhash'];

/** Every game's folder holds these and nothing else, each as a file or as a folder. */
const GAME_PARTS = [
  'index',
  'setup',
  'manifest',
  'build',
  'claims',
  'scripts',
  'checks',
  'records',
  'cards',
  'deploy',
  'rules',
];

const IMPORT = /(?:^(?:import|export)\b[^;'"`]*?\bfrom\s*|^import\s*|\b(?:import|require)\s*\(\s*)['"]([^'"]+)['"]/gm;

const isWithin = (path, place) => path === place || path.startsWith(`${place}/`);
const gameOf = (path) => /^main\/games\/(?!contract\/|kit\/)([^/]+)\//.exec(path)?.[1];

function readsTheDisk(file, specifier) {
  if (!specifier.startsWith('.')) return !PACKAGES_OFF_THE_DISK.includes(specifier);
  const target = posix.join(posix.dirname(file), specifier);
  return isWithin(target, 'main/platform') && !OFF_THE_DISK.includes(target);
}

function objection(file, specifier, isTypeOnly) {
  const layer = Object.keys(MAY_IMPORT).find((name) => isWithin(file, name));
  if (!layer) return 'this file is in no layer';
  if ((layer === 'main/games' || OFF_THE_DISK.includes(file)) && !isTypeOnly && readsTheDisk(file, specifier)) {
    return `a game reads the disk only through a DiskPath, so ${specifier} may not be imported here`;
  }
  if (isWithin(file, 'main/games/contract') && specifier.includes('/kit/'))
    return 'the contract may not import the kit';
  if (!specifier.startsWith('.')) {
    const forbidden = FORBIDDEN_PACKAGES.some(
      ({ pattern, layers }) => layers.includes(layer) && pattern.test(specifier),
    );
    return forbidden ? `${layer} may not import ${specifier}` : null;
  }
  const target = posix.join(posix.dirname(file), specifier);
  if (target === 'package.json' && layer === 'main/hosts') return null;
  if (![layer, 'shared', ...MAY_IMPORT[layer]].some((place) => isWithin(target, place))) {
    return `${layer} may not import ${target}`;
  }
  if (layer !== 'main/games' || file === 'main/games/registry.ts') return null;
  if (target === 'main/games/registry.ts') return 'a game may not import the registry, which imports every game';
  return gameOf(target) && gameOf(target) !== gameOf(file) ? `only the registry may import ${target}` : null;
}

function violationsIn(root, file) {
  const source = readFileSync(join(root, file), 'utf8');
  const at = (index, reason) => `${file}:${source.slice(0, index).split('\n').length}: ${reason}`;
  const violations = [...source.matchAll(IMPORT)].flatMap((match) => {
    const reason = objection(file, match[1], /^(import|export) type\b/.test(match[0]));
    return reason ? [at(match.index, reason)] : [];
  });
  if (violations.length > 0) return violations;
  const code = isWithin(file, 'main/games/contract') ? source.search(/^(export )?(const|let|function|class)\b/m) : -1;
  if (code >= 0) return [at(code, 'the contract holds types only; code that games share goes into the kit')];
  const isPart = !gameOf(file) || GAME_PARTS.includes(file.split('/')[3].replace(/\.ts$/, ''));
  return isPart ? [] : [at(0, `a game's folder holds only: ${GAME_PARTS.join(', ')}`)];
}

const root = process.argv[2] ?? checkout;
const files = ['main', 'preload', 'renderer', 'shared']
  .filter((folder) => existsSync(join(root, folder)))
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`))
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.tsx?$/.test(file));
const violations = files.flatMap((file) => violationsIn(root, file));

if (violations.length > 0) console.error(violations.join('\n'));
else console.log(`Imports run downward in ${files.length} files.`);
process.exitCode = violations.length > 0 ? 1 : 0;
