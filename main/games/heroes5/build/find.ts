import { posix } from 'node:path';
import { orNull, UserError } from '../../../../shared/errors.ts';
import { zipReader } from '../../../formats/zip/read.ts';
import { folderOf, liesIn, pathKey } from '../../../platform/paths.ts';
import type { FileTree, FoundMod, Recipe } from '../../contract/index.ts';
import { isNameless } from '../../kit/names.ts';
import { newRecipe, sourceAt } from '../../kit/recipes.ts';
import { archiveName, type Extension, extensionOf, type Heroes5Data, modInfo } from '../manifest.ts';
import { canRead, GameArchive } from './archive.ts';
import { sourceRoots, treeRootOf } from './paths.ts';

function archiveRecipe(download: FileTree, path: string, extension: Extension): Recipe<Heroes5Data> {
  const source = download.open(path);
  if (!zipReader.recognises(source)) throw new UserError('this is not a Heroes V archive, as those are zip files');
  const archive = new GameArchive(source);
  const paths = archive.records.map((record) => record.path);
  const info = modInfo(posix.basename(path), extension, paths, (label) => {
    const record = archive.entries.get(label);
    return record && canRead(record) ? archive.read(record) : undefined;
  });
  return newRecipe(info, { files: [{ path: archiveName(info.data), inputs: [path] }] });
}

/** True for the sources that one of the download's archives was packed from: it holds most of their files. */
function isLeftover(download: FileTree, root: string, archives: GameArchive[]): boolean {
  const keys = download.paths
    .filter((path) => treeRootOf(path) === root)
    .map((path) => pathKey(root ? path.slice(root.length + 1) : path));
  return (
    keys.length > 0 && archives.some(({ entries }) => keys.filter((key) => entries.has(key)).length * 2 >= keys.length)
  );
}

export function findMods(download: FileTree, isUnpacked: boolean): FoundMod<Heroes5Data>[] {
  const ready = download.paths.flatMap((where): FoundMod<Heroes5Data>[] => {
    const extension = extensionOf(where);
    return extension ? [{ form: 'ready', where, recipe: () => archiveRecipe(download, where, extension) }] : [];
  });
  const found = sourceRoots(download.paths);
  // In a folder that the user chose, the sources may be newer than the archive.
  const archives = (isUnpacked && found.length > 0 ? ready : []).flatMap(
    ({ where }) => orNull(() => new GameArchive(download.open(where))) ?? [],
  );
  const roots = found.filter((root) => !isLeftover(download, root, archives));
  // A mod in `src` goes by the name of the folder around that.
  const sources = roots.map((root): FoundMod<Heroes5Data> => {
    const parent = folderOf(root);
    const isAlone = roots.every((other) => other === root || !liesIn(parent, other));
    return sourceAt(isAlone && isNameless(posix.basename(root)) ? parent : root);
  });
  return [...ready, ...sources];
}
