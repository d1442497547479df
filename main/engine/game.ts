import { join } from 'node:path';
import type { Folders, GameParts, OrderFile, Settings } from '../games/contract/index.ts';
import type { GameDefinition } from '../games/kit/user-game/definition.ts';
import { userGame } from '../games/kit/user-game/index.ts';
import { BUILT_IN } from '../games/registry.ts';
import { NOWHERE, onDisk } from './disk.ts';
import { cachedText } from './text-cache.ts';

/** The folders that the user gave for a game. */
export interface GameFolders {
  dir: string;
  userDir: string | null;
}

/** All that a game is made from. Plain JSON, so that it can cross to a worker. */
export interface GameRef {
  id: string;
  /** Only a user's own game has one. */
  definition?: GameDefinition;
  /** Null until the game is added. */
  folders: GameFolders | null;
  chosenOptions: Record<string, string>;
  /** The game's place for what can be made again. It may not exist yet. */
  cacheDir: string;
}

export type Game = GameParts & GameRef;

export const refOf = ({ id, definition, folders, chosenOptions, cacheDir }: Game): GameRef => ({
  id,
  definition,
  folders,
  chosenOptions,
  cacheDir,
});

export const viewOf = (folders: GameFolders | null): Folders =>
  folders
    ? { game: onDisk(folders.dir), user: onDisk(folders.userDir ?? folders.dir) }
    : { game: NOWHERE, user: NOWHERE };

export function gameOf(ref: GameRef): Game {
  const settings: Settings = {
    folders: viewOf(ref.folders),
    options: ref.chosenOptions,
    disk: onDisk,
    cached: (name, stamp, make) => cachedText(join(ref.cacheDir, `${name}.cache`), stamp, make),
  };
  const parts = ref.definition ? userGame(settings, ref.definition) : BUILT_IN.get(ref.id)?.(settings);
  return { ...(parts as GameParts), ...ref };
}

/** A game as it is before the user has told us anything. */
export const bareGame = (id: string, definition?: GameDefinition): Game =>
  gameOf({ id, definition, folders: null, chosenOptions: {}, cacheDir: '' });

export const modsDirsOf = (game: Game): string[] => game.deploy.modsDirs?.().map(({ path }) => path) ?? [];

export const orderFilesOf = (game: Game): OrderFile[] => game.deploy.orderFiles ?? [];
