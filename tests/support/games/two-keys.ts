import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../folders.ts';

export const setUp = (root) => ({
  dir: writeFiles(join(root, 'Some Game'), { 'game.bin': 'game', 'Mods/readme.txt': 'Put mods here.' }),
});

export const source = (name) => ({ 'name.txt': name, 'things/sword.txt': `the sword of ${name}` });

export const loaded = ({ dir }) =>
  readdirSync(join(dir, 'Mods'))
    .map((folder) => join(dir, 'Mods', folder, 'name.txt'))
    .filter((file) => existsSync(file))
    .map((file) => readFileSync(file, 'utf8'));
