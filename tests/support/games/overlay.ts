import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../folders.ts';

const NAMES = ['Alpha', 'Beta', 'Gamma'];

/** A file that just these two mods have, so that the game shows which of them won. */
const duel = (a, b) => `data/${[a, b].sort().join('-')}.txt`;

export const setUp = (root) => ({
  dir: writeFiles(join(root, 'Classic'), { 'game.bin': 'game', [duel('Alpha', 'Beta')]: "the game's own" }),
});

export const source = (name) => Object.fromEntries(NAMES.map((other) => [duel(name, other), name]));

export function loaded({ dir }) {
  const present = NAMES.filter((name) => existsSync(join(dir, duel(name, name))));
  return present.sort((a, b) => (readFileSync(join(dir, duel(a, b)), 'utf8').trim() === a ? 1 : -1));
}
