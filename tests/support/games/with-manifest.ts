import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../folders.ts';

export const setUp = (root) => ({ dir: writeFiles(join(root, 'Farm'), { 'Farm.exe': '', 'Content/Mods/.keep': '' }) });

export const source = (name, more = {}) => ({
  'About/mod.json': JSON.stringify({ Name: name, UniqueID: `author.${name}`, Version: '1.0', ...more }),
  'crops.txt': `the crops of ${name}`,
});

/** It loads the folders by name. */
export const loaded = ({ dir }) =>
  readdirSync(join(dir, 'Content/Mods'))
    .sort()
    .map((folder) => join(dir, 'Content/Mods', folder, 'About/mod.json'))
    .filter((file) => existsSync(file))
    .map((file) => JSON.parse(readFileSync(file, 'utf8')).Name);
