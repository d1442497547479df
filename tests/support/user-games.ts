import { join } from 'node:path';
import { bareGame } from '../../main/engine/game.ts';
import { readDefinition } from '../../main/games/kit/user-game/definition.ts';
import { writeFiles } from './folders.ts';

/** Games as users would describe them. Each has a fixture in support/games, as a built-in game does. */
const DEFINITIONS = {
  'two-keys': { name: 'Some Game', modsDir: 'Mods' },
  'with-manifest': {
    name: 'Farm',
    modsDir: 'Content/Mods',
    manifest: 'About/mod.json',
    fields: { id: 'UniqueID' },
    wins: 'last',
    programs: ['Farm.exe'],
  },
  'single-files': { name: 'Shooter', modsDir: 'Content/Paks/~mods', extensions: ['pak', 'sig'], wins: 'first' },
  overlay: { name: 'Classic', modsDir: '.', mods: 'overlay' },
};

export const userGames = Object.entries(DEFINITIONS).map(([id, keys]) =>
  bareGame(id, readDefinition(Buffer.from(JSON.stringify(keys)))),
);

/** Does nothing for a built-in game. */
export function describeGameIn(home, id) {
  if (DEFINITIONS[id]) writeFiles(join(home, 'games'), { [`${id}.json`]: JSON.stringify(DEFINITIONS[id]) });
}
