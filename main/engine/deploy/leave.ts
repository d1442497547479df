import type { DeployResult } from '../../../shared/model.ts';
import { Spelling } from '../../platform/spelling.ts';
import { readDeployedFiles, saveDeployedFiles, saveMadeFolders, saveRecordHash } from '../../store/deployment.ts';
import type { Game, GameFolders } from '../game.ts';
import { DeployRoot, type LibraryHandle, ROOTS } from './deploy-root.ts';
import { newDeployId } from './execute.ts';
import { keepCopy } from './journal.ts';
import { observe, sameContent } from './observe.ts';

/** `purged` are the sites that were there, each with the record that it had. */
export function afterLeaving(
  library: LibraryHandle,
  game: Game,
  purged: DeployRoot[],
  to: GameFolders | null,
): DeployResult['kept'] {
  const { db } = library;
  if (!to) {
    // The store's copies go with the game, and a folder that is away may never come back.
    const id = newDeployId();
    return ROOTS.flatMap((root) => {
      const deployRoot = new DeployRoot(library, game, root);
      return readDeployedFiles(db, game.id, root).flatMap(({ path, original }) =>
        original ? keepCopy(deployRoot, id, { path, content: original, why: 'homeless' }) : [],
      );
    });
  }

  // The new folder may be a copy made before games carried a record. What we knew of the old one then holds for it.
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
