import type { DeployResult } from '../../../shared/model.ts';
import { Spelling } from '../../platform/spelling.ts';
import { readDeployedFiles, saveDeployedFiles, saveMadeFolders, saveRecordHash } from '../../store/deployment.ts';
import type { Game, GameFolders } from '../game.ts';
import { DeployRoot, type LibraryHandle, ROOTS } from './deploy-root.ts';
import { newDeployId } from './execute.ts';
import { keepCopy } from './journal.ts';
import { observe, sameContent } from './observe.ts';

/**
 * Runs after the purge that precedes a game's move or removal. It saves what would be lost with the old deploy records.
 * `purged` are the roots that were present, each with the record that it had before the purge.
 */
export function afterLeaving(
  library: LibraryHandle,
  game: Game,
  purged: DeployRoot[],
  to: GameFolders | null,
): DeployResult['kept'] {
  const { db } = library;
  if (!to) {
    // Removing the game frees its stored originals. Those of an absent folder were not put back, so keep them.
    const id = newDeployId();
    return ROOTS.flatMap((root) => {
      const deployRoot = new DeployRoot(library, game, root);
      return readDeployedFiles(db, game.id, root).flatMap(({ path, original }) =>
        original ? keepCopy(deployRoot, id, { path, content: original, why: 'homeless' }) : [],
      );
    });
  }

  // The new folder may be a copy of the old one, from before games carried a record. The old record then applies to it.
  const spelling = new Spelling();
  for (const old of purged) {
    const next = new DeployRoot(library, game, old.root, to).load();
    const files = [...old.files.values()];
    const isCopy = () =>
      files.some(
        ({ path, content, original }) =>
          content &&
          !sameContent(content, original) &&
          sameContent(observe(spelling.resolve(next.dir, path), content).content, content),
      );
    if (next.dir === old.dir || next.recordHash || !isCopy()) continue;
    db.transaction(() => {
      saveDeployedFiles(db, game.id, old.root, null, files);
      saveMadeFolders(db, game.id, old.root, old.folders);
      saveRecordHash(db, game.id, null);
    });
  }
  return [];
}
