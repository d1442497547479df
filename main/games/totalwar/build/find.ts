import { posix } from 'node:path';
import { packReader } from '../../../formats/pack/read.ts';
import { readTsvHeader, TSV_HEADER_SIZE, type TsvHeader } from '../../../formats/twdb/tsv.ts';
import { folderOf, liesIn, outermost } from '../../../platform/paths.ts';
import type { FileTree, FoundMod, Recipe, TreeFile } from '../../contract/index.ts';
import { withoutCopyNumber } from '../../kit/names.ts';
import { newRecipe, readyAt, sourceAt } from '../../kit/recipes.ts';
import { type PackData, packFileName, packInfo } from '../manifest.ts';
import { isPackName } from '../setup/folders.ts';

/** Paths, from the top of a pack, that give a source away. */
const GAME_FILES = [
  /^db\/\w+_tables\/[^/]+$/i,
  /^text\/.*\.loc(\.tsv|\.csv|\.txt)*$/i,
  /^text\/db\/[^/]+\.tsv$/i,
  /^script\/.*\.lua$/i,
  /^ui\/.*\.(png|dds|xml|bin)$/i,
  /^(variantmeshes|animations|audio|terrain|prefabs|rigidmodels|vfx|warmachines|campaigns|campaign_maps)\//i,
];
/** A folder that says nothing of the mod, which is then called after the one above. */
export const PLAIN_FOLDER = /^(mod|src|source|pack|data|files)$/i;

export const isTsv = (path: string): boolean => /\.tsv$/i.test(path);

/** Excel saves a table as `.txt` or `.csv`. */
const mayBeTable = (path: string): boolean => /\.(tsv|csv|txt)$/i.test(path);

export function tsvHeaderOf(file: TreeFile): TsvHeader | null {
  if (!mayBeTable(file.path)) return null;
  const source = file.open();
  return readTsvHeader(source.read(0, Math.min(source.size, TSV_HEADER_SIZE)));
}

export function rootOf(path: string): string | null {
  for (let at = 0; ; ) {
    const rest = path.slice(at);
    if (GAME_FILES.some((pattern) => pattern.test(rest))) return path.slice(0, Math.max(at - 1, 0));
    at = path.indexOf('/', at) + 1;
    if (at === 0) return null;
  }
}

/** Folders laid out as a pack is, and folders of TSVs that name their own places. */
export function sourceRoots(tree: FileTree): string[] {
  const laidOut = outermost(tree.paths.flatMap((path) => rootOf(path) ?? []));
  const loose = tree.files.filter(({ path }) => mayBeTable(path) && !laidOut.some((root) => liesIn(root, path)));
  const flat = [...Map.groupBy(loose, ({ path }) => folderOf(path))]
    .filter(([folder, files]) => !laidOut.some((root) => liesIn(folder, root)) && files.some(tsvHeaderOf))
    .map(([folder]) => folder);
  return [...laidOut, ...outermost(flat)];
}

function packRecipe(download: FileTree, path: string): Recipe<PackData> {
  const { type, dependencies } = packReader.open(download.open(path));
  const name = withoutCopyNumber(posix.parse(path).name);
  const files = [{ path: packFileName(name), inputs: [path] as [string] }];
  return newRecipe(packInfo(name, { type, dependencies }), { files });
}

export function findMods(download: FileTree): FoundMod<PackData>[] {
  const roots = sourceRoots(download);
  const plain = roots.filter((root) => PLAIN_FOLDER.test(posix.basename(root)));
  const placeOf = (root: string): string => {
    const [only, ...others] = plain.filter((other) => folderOf(other) === folderOf(root));
    return only === root && others.length === 0 ? folderOf(root) : root;
  };
  return [
    ...download.paths.filter(isPackName).map((where) => readyAt(where, () => packRecipe(download, where))),
    ...roots.map((root) => sourceAt(placeOf(root))),
  ];
}
