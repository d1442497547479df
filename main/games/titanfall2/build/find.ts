import { posix } from 'node:path';
import { orFault, orNull, UserError } from '../../../../shared/errors.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { FileTree, FoundMod } from '../../contract/index.ts';
import { readyAt, sourceAt } from '../../kit/recipes.ts';
import { subtree, treeOf } from '../../kit/tree.ts';
import { MANIFEST, readManifest } from '../manifest/index.ts';
import { isCore, type NorthstarData } from '../manifest/info.ts';
import { LOADER_FILES } from '../setup.ts';
import { buildMaps, holdsPaks, mapsIn } from './maps.ts';
import { folderOf, modPrefixes, packagePrefix, pluginPackages } from './packages.ts';
import { pluginRecipe, unbuiltPlugin } from './plugins.ts';
import { modRecipe } from './recipes.ts';

type Found = FoundMod<NorthstarData>;

const LOADER =
  "this is Northstar itself, which Modwright cannot install, and whose core mods work only with their own Northstar.dll; unpack it into the game's folder, so that NorthstarLauncher.exe lies beside Titanfall2.exe";
const ONLY_SOURCE = "this is a plugin's source code, without its DLL; download the author's release instead";

const refusedAt = (where: string, reason: string): Found =>
  readyAt(where, () => {
    throw new UserError(reason);
  });

const isCoreAt = (tree: FileTree, prefix: string): boolean =>
  isCore(orNull(() => readManifest(tree.read(prefix + MANIFEST)))?.name ?? '');

/** True for a mod that has finished paks, and a map that cannot be built. */
function hasLeftovers(download: FileTree, prefix: string): boolean {
  const mod = subtree(download, prefix);
  return holdsPaks(mod, '') && orFault(() => buildMaps(mod, '', 'build')) instanceof UserError;
}

/** An archive is a release, and is taken as it is. A folder may be an author's, so its maps are built if they can be. */
function modsAt(download: FileTree, prefixes: string[], isUnpacked: boolean): Found[] {
  const isRelease = isUnpacked || prefixes.some((prefix) => hasLeftovers(download, prefix));
  return prefixes.map((prefix) =>
    // A package's mod takes files from above its own folder.
    isRelease || packagePrefix(download, prefix) !== null
      ? readyAt(folderOf(prefix), () => modRecipe(download, prefix, isUnpacked ? 'finished' : 'try'))
      : sourceAt(folderOf(prefix)),
  );
}

export function findMods(download: FileTree, isUnpacked: boolean): Found[] {
  const prefixes = modPrefixes(download);
  const loader = download.paths.find((path) => LOADER_FILES.map(pathKey).includes(pathKey(posix.basename(path))));
  const others = loader ? prefixes.filter((prefix) => !isCoreAt(download, prefix)) : prefixes;
  // Other mods that come with the loader can be installed. The plugins beside it are its own.
  if (loader && (others.length < prefixes.length || others.length === 0)) {
    const top = loader.slice(0, loader.lastIndexOf('/') + 1);
    const files = download.files.filter(({ path }) => !/^(?:[^/]+\/)?plugins\//i.test(path.slice(top.length)));
    return [refusedAt(loader, LOADER), ...modsAt(treeOf(download.name, files), others, isUnpacked)];
  }
  const plugins = pluginPackages(download, prefixes).map((top) =>
    readyAt(folderOf(top), () => pluginRecipe(download, top)),
  );
  if (prefixes.length + plugins.length > 0) return [...modsAt(download, prefixes, isUnpacked), ...plugins];
  if (mapsIn(download).length > 0) return [sourceAt('')];
  const source = unbuiltPlugin(download);
  return source ? [refusedAt(source, ONLY_SOURCE)] : [];
}
