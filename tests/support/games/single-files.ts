import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../folders.ts';

export const setUp = (root) => ({ dir: writeFiles(join(root, 'Shooter'), { 'Content/Paks/game.pak': 'game' }) });

export const source = (name) => ({ [`${name}.sig`]: 'signed', [`${name}.pak`]: name });

/** It loads the paks by name, and refuses one without its signature. */
export function loaded({ dir }) {
  const folder = join(dir, 'Content/Paks/~mods');
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  return names
    .filter((name) => name.endsWith('.pak') && names.includes(name.replace(/pak$/, 'sig')))
    .map((name) => readFileSync(join(folder, name), 'utf8').trim());
}
