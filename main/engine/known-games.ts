// The games that can be added: those that are built in, and those that the user has described in <home>/games.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blameFile, orFault, UserError } from '../../shared/errors.ts';
import { readDefinition } from '../games/kit/user-game/definition.ts';
import { BUILT_IN } from '../games/registry.ts';
import { namesIn } from '../platform/files.ts';
import { safeFileName } from '../platform/paths.ts';
import type { GameRef } from './game.ts';

export type KnownGame = Pick<GameRef, 'id' | 'definition'>;

const folderIn = (home: string): string => join(home, 'games');

/** By id, which is the file's name in lower case. */
export function definitionFiles(home: string): Map<string, string> {
  const names = namesIn(folderIn(home)).filter((name) => /^[^.].*\.json$/i.test(name));
  return new Map(names.map((name) => [name.slice(0, -'.json'.length).toLowerCase(), join(folderIn(home), name)]));
}

function readUserGame(id: string, file: string): KnownGame {
  return blameFile(file, () => {
    if (BUILT_IN.has(id))
      throw new UserError(`"${id}" is the id of a game that is built in; give the file another name`);
    if (!/^[a-z\d][\w-]*$/.test(id) || safeFileName(id) !== id) {
      throw new UserError("its name is the game's id, so rename it with only a-z, digits, - and _");
    }
    return { id, definition: readDefinition(readFileSync(file)) };
  });
}

const missingFile = (home: string, id: string): UserError =>
  new UserError(
    'this file describes a game that you have added, and it is missing. Its mods are safe. Put it back, or write it again: "name" and "modsDir" are enough to purge or remove the game',
    { file: join(folderIn(home), `${id}.json`) },
  );

/** A file that cannot be read is a fault, and does not hide the other games. `added` are the ids in the library. */
export function knownGames(home: string, added: string[] = []): { games: KnownGame[]; faults: string[] } {
  const files = definitionFiles(home);
  const own = [...files].map(([id, file]) => orFault(() => readUserGame(id, file)));
  own.push(...added.filter((id) => !BUILT_IN.has(id) && !files.has(id)).map((id) => missingFile(home, id)));
  return {
    games: [...BUILT_IN.keys().map((id) => ({ id })), ...own.flatMap((it) => (it instanceof UserError ? [] : it))],
    faults: own.flatMap((it) => (it instanceof UserError ? it.message : [])),
  };
}

export function knownGame(home: string, given: string, isAdded: (id: string) => boolean): KnownGame {
  const id = given.toLowerCase();
  if (BUILT_IN.has(id)) return { id };
  const files = definitionFiles(home);
  const file = files.get(id);
  if (file) return readUserGame(id, file);
  if (isAdded(id)) throw missingFile(home, id);
  const ids = [...BUILT_IN.keys(), ...files.keys()].join(', ');
  throw new UserError(`There is no game "${given}". The games are: ${ids}.`, { code: 'usage' });
}

/** Writes the file for a new game, under an id made from its name, and returns both. `taken` are the ids in the library. */
export function defineGame(home: string, keys: object, taken: string[]): { id: string; file: string } {
  const text = `${JSON.stringify(keys, null, 2)}\n`;
  const { name } = readDefinition(Buffer.from(text));
  const letters = name
    .normalize('NFD')
    .replace(/\p{Mn}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('-')
    .slice(0, 60);
  const stem = letters && safeFileName(letters) === letters ? letters : 'game';
  const used = new Set([...BUILT_IN.keys(), ...definitionFiles(home).keys(), ...taken]);
  let id = stem;
  for (let copy = 2; used.has(id); copy++) id = `${stem}-${copy}`;
  const file = join(folderIn(home), `${id}.json`);
  mkdirSync(folderIn(home), { recursive: true });
  writeFileSync(file, text, { flag: 'wx' });
  return { id, file };
}
