import { posix } from 'node:path';
import type { FileTree, Finding, Recipe, Step } from '../../contract/index.ts';
import { stableName } from '../../kit/names.ts';
import { newRecipe } from '../../kit/recipes.ts';
import { isBelow, subtree } from '../../kit/tree.ts';
import { infoOf, type NorthstarData } from '../manifest/info.ts';
import { PACKAGE_FOLDER, readPackageManifest } from '../manifest/thunderstore.ts';
import { finding } from '../rules.ts';
import { packageFolderAt } from './packages.ts';
import { storePage } from './store-page.ts';

const SOURCE = /\.(c|cc|cpp|rs|vcxproj|sln)$|(^|\/)(Cargo\.toml|CMakeLists\.txt)$/i;
/** The Rust library for plugins, and the names by which the loader calls one. */
const PLUGIN_WORDS = /\brrplug\b|\bPluginId001\b|\bPLUGIN_ID_VERSION\b|\bPLUGIN_INIT\b/;
const LARGEST_SOURCE = 1 << 20;

export const pluginSteps = (tree: FileTree, top: string): Step[] =>
  tree.paths
    .filter((path) => isBelow(`${top}plugins/`, path))
    .map((path) => ({ path: path.slice(top.length), inputs: [path] }));

export function pluginRecipe(tree: FileTree, top: string): Recipe<NorthstarData> {
  const manifest = readPackageManifest(subtree(tree, top));
  const packageFolder = packageFolderAt(tree, top);
  const [, , packageName, packageVersion] = PACKAGE_FOLDER.exec(packageFolder ?? '') ?? [];
  const plugins = pluginSteps(tree, top);
  const [first, ...more] = plugins.filter(({ path }) => /^plugins\/[^/]+\.dll$/i.test(path));
  const ownName = first && more.length === 0 ? posix.parse(first.path).name : stableName(tree.name);
  const described = {
    name: packageName ?? (manifest?.name || ownName),
    version: packageVersion ?? manifest?.version ?? '',
    description: manifest?.description ?? '',
    priority: 0,
  };
  const info = infoOf(described, { packageFolder, pluginsOnly: true });
  return newRecipe(info, { files: [...plugins, ...storePage(tree, top)] });
}

/** A file of a plugin's source code, in a tree that holds no built plugin. */
export function unbuiltPlugin({ files, paths }: FileTree): string | undefined {
  if (paths.some((path) => /(^|\/)plugins\/.*\.dll$/i.test(path))) return undefined;
  const sources = files.filter(({ path, size }) => SOURCE.test(path) && size <= LARGEST_SOURCE);
  const found =
    sources.find(({ path }) => /(^|\/)plugins\//i.test(path)) ??
    sources.find((file) => PLUGIN_WORDS.test(file.open().read(0, file.size).toString('latin1')));
  return found?.path;
}

export function checkPluginSource(tree: FileTree): Finding[] {
  const file = unbuiltPlugin(tree);
  if (!file) return [];
  const message = "This is a plugin's source code, and there is no DLL in plugins, so the plugin does not run.";
  const fix = "Download the author's release, or build the plugin and put its DLL in plugins, beside mods.";
  return [finding('plugin-not-built', message, { file, fix, milder: !/(^|\/)plugins\//i.test(file) })];
}
