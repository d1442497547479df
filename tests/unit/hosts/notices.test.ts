import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GATHERED_FILE, shippedPackages } from '../../../scripts/setup/notices.js';
import { readJson, root } from '../../../scripts/setup/tools.js';

const isNamed = (name) => readFileSync(join(root, 'NOTICES.md'), 'utf8').includes(`\`${name}\``);
const folderOf = (name) => join(root, 'node_modules', name);

/** Follows the manifests, where the build reads the lock file. */
function neededBy(dir) {
  const { dependencies, optionalDependencies } = readJson(join(dir, 'package.json'));
  return Object.keys({ ...dependencies, ...optionalDependencies }).flatMap((name) => {
    const found = [join(dir, 'node_modules', name), folderOf(name)].find(existsSync);
    return found ? [name, ...neededBy(found)] : [];
  });
}

function importedByWindow() {
  const files = readdirSync(join(root, 'renderer'), { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  const sources = files.map((name) => readFileSync(join(root, 'renderer', name), 'utf8')).join('\n');
  return [...sources.matchAll(/^(?:import(?! type).*|\}) from '((?:@[\w-]+\/)?\w[\w-]*)/gm)].map(([, name]) => name);
}

test('the build gathers every dependency, and every package of the window', () => {
  const gathered = readFileSync(GATHERED_FILE, 'utf8');
  const names = [...neededBy(root), ...importedByWindow(), 'electron'];
  expect(names).toEqual(expect.arrayContaining(['xmlchars', 'react-dom']));
  expect(names.filter((name) => !gathered.includes(`\nPackage: ${name} `))).toEqual([]);
});

test('NOTICES.md names each package that brings no licence file, or has unusual terms', () => {
  const usual = ['0BSD', 'Apache-2.0', 'BSD-2-Clause', 'BSD-3-Clause', 'ISC', 'MIT'];
  const needWords = shippedPackages()
    .filter(({ files, license }) => files.length === 0 || !usual.includes(license))
    // One system's binary goes by the name of its family.
    .map(({ name }) => name.replace(/-(darwin|linux|win|win32)-.*/, ''));
  expect(needWords).toContain('7z-wasm');
  expect(needWords.filter((name) => !isNamed(name))).toEqual([]);
});

// Rust leaves the paths of a crate's sources in the binary. The list was made from those for Linux.
test.runIf(process.platform === 'linux')('NOTICES.md names the crates that show in the native modules', () => {
  const crates = shippedPackages().flatMap(({ name }) =>
    (existsSync(folderOf(name)) ? readdirSync(folderOf(name)) : [])
      .filter((file) => file.endsWith('.node'))
      .map((file) => readFileSync(join(folderOf(name), file), 'latin1'))
      .flatMap((binary) => [...binary.matchAll(/index\.crates\.io-\w+\/([\w-]+?)-\d+\./g)].map(([, crate]) => crate)),
  );
  expect(crates).toContain('lz4_flex');
  expect(crates.filter((name) => !isNamed(name))).toEqual([]);
});
