import { posix } from 'node:path';
import type { FileTree } from '../../contract/index.ts';
import { isBelow, subtree } from '../../kit/tree.ts';
import { MANIFEST } from '../manifest/index.ts';
import { PACKAGE_MANIFEST, packageFolderOf, readPackageManifest } from '../manifest/thunderstore.ts';

/** A prefix is a folder in a download: empty, or with a slash at its end. */
export const folderOf = (prefix: string): string => prefix.slice(0, -1);

/** The folders that hold a mod.json. */
export function modPrefixes(tree: FileTree): string[] {
  const all = tree.paths
    .filter((path) => /(^|\/)mod\.json$/i.test(path))
    .map((path) => path.slice(0, -MANIFEST.length));
  return all.filter((prefix) => !all.some((outer) => isBelow(`${outer}mod/`, prefix)));
}

/** The folders that hold `plugins`, with a DLL in it. */
const pluginTops = ({ paths }: FileTree): string[] => [
  ...new Set(paths.flatMap((path) => /^(|.*?\/)plugins\/(?:[^/]+\/)*[^/]+\.dll$/i.exec(path)?.[1] ?? [])),
];

/** The top of the package that holds the mod. It has Thunderstore's manifest, or plugins. */
export function packagePrefix(tree: FileTree, prefix: string): string | null {
  const top = /^(|.*\/)mods\/[^/]+\/$/i.exec(prefix)?.[1];
  return top !== undefined && (tree.find(top + PACKAGE_MANIFEST) || pluginTops(tree).includes(top)) ? top : null;
}

/** The tops of the packages that hold plugins and no mod. */
export function pluginPackages(tree: FileTree, mods: string[]): string[] {
  // Thunderstore's packages for other games have the same layout.
  const isForeign = (top: string): boolean =>
    /(^|\/)BepInEx\//i.test(top) ||
    (readPackageManifest(subtree(tree, top))?.dependencies ?? []).some((name) => /BepInEx/i.test(name));
  const isTaken = (top: string): boolean => mods.some((mod) => isBelow(mod, top) || packagePrefix(tree, mod) === top);
  return pluginTops(tree).filter((top) => !isTaken(top) && !isForeign(top));
}

/** The folder in `packages` for the package at `top`. Null where its author is not known. */
export function packageFolderAt(tree: FileTree, top: string): string | null {
  const manifest = readPackageManifest(subtree(tree, top));
  return packageFolderOf(manifest, posix.basename(top) || tree.name);
}
