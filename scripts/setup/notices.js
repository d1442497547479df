import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, root } from './tools.js';

export const GATHERED_FILE = join(root, 'out', 'THIRD-PARTY-LICENSES.txt');

const BUNDLES = ['main', 'preload', 'renderer'];
/** No bundle lists these: the desktop app's runtime, and the bundlers, which add small helpers of their own. */
const UNLISTED = ['electron', 'rolldown', 'vite'];
const LICENCE_FILE = /licen[cs]e|copying|notice/i;
const RULE = '='.repeat(100);

/** The installed packages that reach a user, each with its licence files. Needs the build. */
export function shippedPackages() {
  const bundled = BUNDLES.flatMap((name) => readJson(join(root, 'out', name, 'bundled-packages.json')));
  const shipped = [];
  for (const [path, { dev }] of Object.entries(readJson(join(root, 'package-lock.json')).packages)) {
    const dir = join(root, path);
    // Other systems' binaries are in the lock file, but not installed.
    if (!path || !existsSync(join(dir, 'package.json'))) continue;
    const { name, version, license } = readJson(join(dir, 'package.json'));
    const isBundled = bundled.some((each) => each.name === name && each.version === version);
    if (!dev || isBundled || UNLISTED.includes(name)) shipped.push({ name, version, license, files: licencesIn(dir) });
  }
  return shipped;
}

function licencesIn(dir) {
  return readdirSync(dir, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map(({ name }) => ({ name, text: readFileSync(join(dir, name), 'utf8').replaceAll('\r\n', '\n').trimEnd() }));
}

function section({ name, version, license, files }) {
  const texts = files.map((file) => `--- ${file.name} ---\n\n${file.text}`);
  const body = texts.join('\n\n') || 'This package holds no licence file. See NOTICES.md.';
  return `${RULE}\nPackage: ${name} ${version}\nLicence: ${license ?? 'not declared'}\n${RULE}\n\n${body}\n`;
}

export function writeNotices() {
  const intro = 'The licences of the packages that Modwright ships, as they were installed. See also NOTICES.md.\n';
  writeFileSync(GATHERED_FILE, [intro, ...shippedPackages().map(section)].join('\n'));
}
