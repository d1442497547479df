import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeNotices } from './notices.js';
import { root, runTool, stop } from './tools.js';

const SOURCE_FOLDERS = ['main', 'preload', 'renderer', 'shared'];
const SOURCE_FILES = ['electron.vite.config.ts', 'package.json', 'package-lock.json', 'scripts/setup/notices.js'];
const stampFile = join(root, 'out', 'sources.sha256');

export function build() {
  console.error('Building…');
  const stamp = hashSources();
  rmSync(stampFile, { force: true });
  if (!runTool('electron-vite', ['build', '--logLevel', 'warn'])) stop('The build failed.');
  writeNotices();
  writeFileSync(stampFile, stamp);
}

export function buildIfStale() {
  if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== hashSources()) build();
}

function hashSources() {
  const below = (folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));
  const hash = createHash('sha256');
  for (const path of [...SOURCE_FILES, ...SOURCE_FOLDERS.flatMap(below)].sort()) {
    if (statSync(join(root, path)).isFile()) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  }
  return hash.digest('hex');
}
