import { join } from 'node:path';
import type { Output } from '../../shared/api.ts';
import { UserError } from '../../shared/errors.ts';
import { isFolder, removeFile } from '../platform/files.ts';
import { walk } from '../platform/walk.ts';
import { Database, libraryFile } from '../store/database.ts';
import { stopKeepingPackages } from '../store/history.ts';
import { deleteUnusedPackages, hashesInUse, isDeployUnfinished } from '../store/packages.ts';

/** Deletes what crashes left in the store, the caches, and what only undo could bring back. The caller holds the lock. */
export function cleanHome(home: string): Output<'store.clean'> {
  const db = new Database(libraryFile(home));
  // Nothing is deleted while a deploy may need rolling back.
  if (!isDeployUnfinished(db)) {
    stopKeepingPackages(db);
    deleteUnusedPackages(db);
  }
  const used = hashesInUse(db);
  db.close();
  if (!used) throw new UserError('A deploy is unfinished. Deploy again first.');

  const freed = { files: 0, bytes: 0 };
  for (const folder of ['store', 'cache'].map((name) => join(home, name)).filter(isFolder)) {
    for (const { path, size } of walk(folder, () => false)) {
      if (!path.startsWith('twins/') && used.has(path.slice(path.lastIndexOf('/') + 1))) continue;
      removeFile(join(folder, path));
      freed.files++;
      freed.bytes += size;
    }
  }
  return freed;
}
