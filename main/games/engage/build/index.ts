import { UserError } from '../../../../shared/errors.ts';
import { folderOf, liesIn, nameOf, outermost } from '../../../platform/paths.ts';
import type { FileTree, FoundMod, Recipe, Step } from '../../contract/index.ts';
import { folderRecipe } from '../../kit/folder-game.ts';
import { isNameless, splitVersion } from '../../kit/names.ts';
import { readyAt, sourceAt } from '../../kit/recipes.ts';
import { treeOf } from '../../kit/tree.ts';
import { manifest } from '../manifest.ts';
import { PATCH_FILE } from '../records/books/patched-rows.ts';
import { checkUtf8 } from './encoding.ts';
import { bookName, CONFIG, messageFileName } from './paths.ts';

export interface EngageData {
  /** What its folder is to be called, which decides its place. */
  folder: string;
  hasId: boolean;
  /** Made by us from the user's choices, or exported from someone else's. */
  isPatch: boolean;
}

/** Each captures the mod's folder, and counts only in a download without those before it: any project may have a Data. */
const MARKERS = [
  /^(|.*?\/)(?:patches\/(?:xml|scripts|msbt|icon|ui)\/|Data\/StreamingAssets\/|(?:config\.yaml|modwright-patch\.json|[^/]+\.nro)$)/i,
  /^(|.*?\/)(?:patches\/|Data\/)|^[^/]+\.(?:ips|lua)$/i,
  /^(|.*?\/)src\/lib\.rs$/i,
];
/** Cobalt's own plugins, and a plugin's compiler output. */
const NO_MOD = /(^|\/)(skyline|target)\//i;

function rootsIn({ paths }: FileTree): string[] {
  const candidates = paths.filter((path) => !NO_MOD.test(path));
  const roots = MARKERS.map((marker) =>
    candidates.flatMap((path) => {
      const match = marker.exec(path);
      return match ? (match[1] ?? '').slice(0, -1) : [];
    }),
  );
  return outermost(roots.find((found) => found.length > 0) ?? []);
}

function recipe(source: FileTree, prefix = ''): Recipe<EngageData> {
  if (!rootsIn(source).includes('')) {
    throw new UserError(`it has no patches, Data, ${CONFIG} or plugin, so it is not a Cobalt mod`);
  }
  const { stem, version } = splitVersion(source.name);
  return folderRecipe(source, manifest, ({ id, name, needs, findings }) => ({
    id: id || stem,
    name: name || stem,
    version,
    needs,
    // Cobalt orders mods by folder, so even a version in the name can decide who wins.
    data: { folder: source.name, hasId: id !== '', isPatch: source.find(PATCH_FILE) !== undefined },
    // Cobalt passes over files without an extension.
    files: source.paths
      .filter((path) => /\.[^./]+$/.test(path))
      .map((path): Step => ({ path, inputs: [prefix + path] })),
    // The config names the mod, and books and messages are merged, so a guess at their letters is told at once.
    warnings: [
      ...findings.filter(({ rule }) => rule === 'not-utf8'),
      ...source.paths
        .filter((path) => bookName(path) || messageFileName(path))
        .flatMap((path) => checkUtf8(path, source.read(path))),
    ],
  }));
}

function below(tree: FileTree, folder: string): Recipe<EngageData> {
  const prefix = `${folder}/`;
  const files = tree.files
    .filter(({ path }) => path.startsWith(prefix))
    .map((file) => ({ ...file, path: file.path.slice(prefix.length) }));
  return recipe(treeOf(tree.name, files), prefix);
}

/** Without a config a mod is known by its folder, so one in `Mod Files` goes by the folder around that. */
const takesOuterName = (tree: FileTree, root: string, roots: string[]): boolean =>
  isNameless(nameOf(root)) &&
  !tree.find(`${root}/${CONFIG}`) &&
  roots.every((other) => other === root || !liesIn(folderOf(root), other));

function sourceRecipe(source: FileTree): Recipe<EngageData> {
  const roots = rootsIn(source);
  const inner = roots.find((root) => folderOf(root) === '' && takesOuterName(source, root, roots));
  return inner ? below(source, inner) : recipe(source);
}

function find(download: FileTree): FoundMod<EngageData>[] {
  return rootsIn(download).map((where, _, roots) => {
    // Every mod laid out for the console's own loader has this folder, so the download gives the name.
    if (/(^|\/)romfs$/i.test(where)) return readyAt(where, () => below(download, where));
    return sourceAt(takesOuterName(download, where, roots) ? folderOf(where) : where);
  });
}

export const build = { find, ignores: (path: string) => /^target(\/|$)/i.test(path), recipe: sourceRecipe };
