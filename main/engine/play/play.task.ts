import { thisMachine } from '../../platform/machine.ts';
import { bareGame, type GameFolders, type GameRef, gameOf } from '../game.ts';
import type { KnownGame } from '../known-games.ts';
import { launchCommand } from './command.ts';
import { findGames, userDirCandidates } from './installs.ts';

export const findInstalledGames = (games: KnownGame[]) =>
  findGames(
    thisMachine(),
    games.map(({ id, definition }) => bareGame(id, definition)),
  );

export const listUserDirs = ({ game, dir }: { game: GameRef; dir: string }) =>
  userDirCandidates(thisMachine(), gameOf(game), dir);

export const planLaunch = ({ game, folders }: { game: GameRef; folders: GameFolders }) =>
  launchCommand(thisMachine(), gameOf(game), folders);
