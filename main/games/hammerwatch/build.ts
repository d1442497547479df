import { blameFile, orNull } from '../../../shared/errors.ts';
import { hwrReader } from '../../formats/hwr/read.ts';
import { childOf } from '../../formats/sval/value.ts';
import { liesIn, nameOf, pathKey } from '../../platform/paths.ts';
import type { FileTree, FoundMod, Recipe, TreeFile } from '../contract/index.ts';
import type { Description, FolderBuild } from '../kit/folder-game.ts';
import { copyOf, foldersHolding, newInfo, newRecipe, readyAt, sourceAt } from '../kit/recipes.ts';
import { subtree } from '../kit/tree.ts';
import { fieldsOf, type HammerwatchData, INFO_FILE, type Info, identity, nameInPacked, readDict } from './manifest.ts';

const RESOURCES_FILE = 'resources.xml';

const isPacked = (file: TreeFile): boolean => /\.bin$/i.test(file.path) && hwrReader.recognises(file.open());

const stemOf = (path: string): string => nameOf(path).slice(0, -'.bin'.length);

function packedRecipe(file: TreeFile): Recipe<HammerwatchData> {
  const { metadata } = blameFile(file.path, () => hwrReader.open(file.open()));
  const path = nameOf(file.path);
  const info = newInfo(identity(stemOf(path), fieldsOf(metadata), path));
  return newRecipe(info, { files: [{ path, inputs: [file.path] }] });
}

/** Whether a folder is too little to be the mod that is packed inside it. A packer may be given another top folder. */
function isLeftOver(source: FileTree, packed: TreeFile): boolean {
  const entries = orNull(() => hwrReader.open(packed.open()).entries);
  if (!entries) return false;
  const names = new Set(source.paths.map((path) => pathKey(nameOf(path))));
  const present = entries.filter(({ path }) => names.has(pathKey(nameOf(path))));
  const hasOwnScripts = source.paths.filter((path) => /\.as$/i.test(path)).length > present.length;
  return (
    (present.length <= entries.length / 2 && entries.length > 0 && !hasOwnScripts) ||
    !orNull(() => readDict(source, INFO_FILE))
  );
}

function find(download: FileTree): FoundMod<HammerwatchData>[] {
  const builds = download.files.filter(isPacked);
  const sources = foldersHolding(download, [INFO_FILE]).filter(
    (root) =>
      !builds.some((file) => liesIn(root, file.path) && isLeftOver(subtree(download, root && `${root}/`), file)),
  );
  const packed = builds.filter((file) => !sources.some((root) => liesIn(root, file.path)));
  return [...sources.map(sourceAt), ...packed.map((file) => readyAt(file.path, () => packedRecipe(file)))];
}

function describe(info: Info, source: FileTree): Description<HammerwatchData> {
  const resources = source.find(RESOURCES_FILE) && readDict(source, RESOURCES_FILE);
  const ignored = new Set(childOf(resources, 'ignore')?.children.map(({ text }) => pathKey(text)));
  ignored.delete(INFO_FILE);
  const builds = source.files.filter(isPacked);
  // A repository's name is rarely the id that players have ticked; that of the build inside it is.
  const released = builds.find((file) => nameInPacked(file.open()) === info.name);
  const kept = source.files.filter((file) => !builds.includes(file) && !ignored.has(pathKey(file.path)));
  return {
    ...identity(released ? stemOf(released.path) : source.name, info, null),
    files: kept.map(({ path }) => copyOf(path)),
  };
}

export const build: FolderBuild<HammerwatchData, Info> = {
  // Only the game's own packer writes a .bin, so `pack` writes a zip.
  extensions: ['zip', 'bin'],
  find,
  describe,
  isSameMod: (a, b) => a.name === b.name || a.author === b.author,
};
