import { join } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { isFolder, namesIn } from '../../platform/files.ts';
import type { Database } from '../../store/database.ts';
import { RECORD_FOLDER } from '../../store/deploy-record.ts';
import { countDeployedFiles, type Root } from '../../store/deployment.ts';
import { readFolderFlags } from '../../store/games.ts';
import { onDisk } from '../disk.ts';
import type { Game } from '../game.ts';
import { dirOf, foldersOf, ROOTS, recordRootOf } from './deploy-root.ts';

export const AWAY_FIX = 'Connect its drive, or add the game again where it now is.';

/** True when the game's drive seems to be unplugged. That can leave an empty folder, or another drive at its letter. */
export function isGameAway(db: Database, game: Game): boolean {
  const { dir } = foldersOf(game);
  if (!isFolder(dir)) return true;
  const isEmptied = (): boolean => namesIn(dir).length === 0 && countDeployedFiles(db, game.id) > 0;
  // A user-defined game may recognise any folder, even an empty one, so this check comes first.
  if (game.definition && isEmptied()) return true;
  if (isFolder(join(dir, RECORD_FOLDER)) || game.locate.recognises(onDisk(dir))) return false;
  return !readFolderFlags(db, game.id).forced || isEmptied();
}

/** The roots that are absent, or whose record is. Nothing may be created in them, and their records must be kept. */
export function rootsAway(db: Database, game: Game): Root[] {
  const { dir, userDir } = foldersOf(game);
  const gameIsAway = isGameAway(db, game);
  const isOwnFolder = userDir !== null && userDir !== dir;
  const userIsAway = isOwnFolder ? !isFolder(userDir) && !readFolderFlags(db, game.id).makesUserDir : gameIsAway;
  const away = { game: gameIsAway, user: userIsAway };
  return ROOTS.filter((root) => away[root] || away[recordRootOf(game, root)]);
}

export function folderAway(db: Database, game: Game): string | null {
  const [root] = rootsAway(db, game);
  return root ? dirOf(foldersOf(game), root) : null;
}

export function refuseWhileAway(db: Database, game: Game): void {
  const file = folderAway(db, game);
  if (file) throw new UserError(`${game.name} is not there, so nothing was changed. ${AWAY_FIX}`, { file });
}
