import { bareGame } from '../../main/engine/game.ts';
import { BUILT_IN } from '../../main/games/registry.ts';

export const gameById = (id) => bareGame(id);

export const games = [...BUILT_IN.keys()].map(gameById);
