import { posix } from 'node:path';
import { blameFile, UserError } from '../../../../shared/errors.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { BuildParts, Compiler, FileTree, FoundMod, Recipe, Step } from '../../contract/index.ts';
import { isBelow, subtree, treeOf } from '../../kit/tree.ts';
import { MANIFEST, readManifest } from '../manifest/index.ts';
import { infoOf, modPrefix, type NorthstarData } from '../manifest/info.ts';
import { PAK_LIST, pakListText } from '../manifest/paks.ts';
import {
  PACKAGE_MANIFEST,
  packageFolderOf,
  packageManifestText,
  readPackageManifest,
} from '../manifest/thunderstore.ts';
import { assembleRpak, type BuiltMaps, buildMaps, mapsIn } from './maps.ts';

/** The loader reads these, so they are deployed even where a map's folders hold them. */
const LOADED =
  /^(mod|keyvalues|audio|media|vpk)\/|^(mod\.json|mod\.pdiff|kb_act\.lst)$|^paks\/(rpak\.json|[^/]+\.(rpak|starpak|dll))$/i;
const STORE_PAGE = [PACKAGE_MANIFEST, 'icon.png', 'README.md', 'CHANGELOG.md', 'LICENSE'];

const ignores = (path: string): boolean => /\.starmap$/i.test(path);

const writeText: Compiler = (_, { options }) => ({ bytes: Buffer.from(String(options?.text)), warnings: [] });

const generated = (path: string, from: string, text: string): Step => ({
  path,
  inputs: [from],
  compiler: 'text',
  options: { text },
});

const folderOf = (prefix: string): string => prefix.slice(0, -1);

/** The folders that hold a mod.json, each empty or with a slash at its end. */
function modPrefixes(tree: FileTree): string[] {
  const all = tree.paths
    .filter((path) => /(^|\/)mod\.json$/i.test(path))
    .map((path) => path.slice(0, -MANIFEST.length));
  return all.filter((prefix) => !all.some((outer) => isBelow(`${outer}mod/`, prefix)));
}

/** The top of the Thunderstore package that holds the mod. */
function packagePrefix(tree: FileTree, prefix: string): string | null {
  const top = /^(|.*\/)mods\/[^/]+\/$/i.exec(prefix)?.[1];
  return top !== undefined && tree.find(top + PACKAGE_MANIFEST) ? top : null;
}

function findMods(download: FileTree): FoundMod<NorthstarData>[] {
  const prefixes = modPrefixes(download);
  if (prefixes.length === 0) return mapsIn(download).length > 0 ? [{ form: 'source', where: '' }] : [];
  return prefixes.map((prefix) =>
    // A package's mod takes files from above its own folder.
    packagePrefix(download, prefix) === null
      ? { form: 'source', where: folderOf(prefix) }
      : { form: 'ready', where: folderOf(prefix), recipe: () => modRecipe(download, prefix) },
  );
}

function sourceRecipe(source: FileTree): Recipe<NorthstarData> {
  const prefixes = modPrefixes(source);
  const [only, ...others] = prefixes.includes('') ? [''] : prefixes;
  if (only === undefined) return bareRecipe(source);
  if (others.length > 0)
    throw new UserError(`it holds several mods; choose one of ${prefixes.map(folderOf).join(', ')}`);
  return modRecipe(source, only);
}

function withPakList({ steps, types }: BuiltMaps): Step[] {
  const [first] = steps;
  return first ? [...steps, generated(PAK_LIST, first.inputs[0], pakListText(types))] : [];
}

/** A map and its assets are enough for a mod, which takes the folder's name. */
function bareRecipe(source: FileTree): Recipe<NorthstarData> {
  const maps = buildMaps(source, '');
  const map = maps.steps[0]?.inputs[0];
  if (!map) throw new UserError('it has no mod.json, and no RePak map to build');
  const info = infoOf({ name: source.name, version: '1.0.0', description: '', priority: 0 });
  const manifest = JSON.stringify({ Name: info.name, Version: info.version, LoadPriority: 0 }, null, '\t');
  const inMod = [generated(MANIFEST, map, `${manifest}\n`), ...withPakList(maps)];
  const files = inMod.map((step) => ({ ...step, path: modPrefix(info) + step.path }));
  files.push(generated(PACKAGE_MANIFEST, map, packageManifestText(info)));
  return { info, files, archives: [], warnings: maps.warnings };
}

function isMapSource({ sources }: BuiltMaps, prefix: string, path: string): boolean {
  if (LOADED.test(path)) return false;
  for (let place = path; place !== '.'; place = posix.dirname(place)) {
    // Much else lies in `paks`, which is often a map's output folder.
    if (sources.has(pathKey(prefix + place)) && pathKey(place) !== 'paks') return true;
  }
  return sources.size > 0 && /\.(dds|uber)$/i.test(path);
}

function modRecipe(whole: FileTree, prefix: string): Recipe<NorthstarData> {
  const top = packagePrefix(whole, prefix);
  const others = modPrefixes(whole).filter((other) => !isBelow(other, prefix));
  const reach = top !== null && !others.some((other) => isBelow(top, other)) ? top : prefix;
  const isOwn = (path: string) => isBelow(reach, path) && !ignores(path) && !others.some((it) => isBelow(it, path));
  const tree = treeOf(
    whole.name,
    whole.files.filter(({ path }) => isOwn(path)),
  );
  const pathOf = (path: string): string => whole.find(path)?.path ?? path;

  const manifestFile = pathOf(prefix + MANIFEST);
  const manifest = blameFile(manifestFile, () => readManifest(tree.read(manifestFile)));
  const outer = subtree(whole, top ?? prefix);
  const packageFolder =
    top === null ? null : packageFolderOf(readPackageManifest(outer), posix.basename(top) || whole.name);
  const info = infoOf(manifest, packageFolder ? { packageFolder, folder: posix.basename(prefix) } : {});

  const maps = buildMaps(tree, prefix);
  const made = tree.find(prefix + PAK_LIST) ? maps.steps : withPakList(maps);
  const madePaths = new Set(made.map(({ path }) => pathKey(path)));
  const copies = subtree(tree, prefix)
    .paths.filter((path) => !madePaths.has(pathKey(path)) && !isMapSource(maps, prefix, path))
    .map((path): Step => ({ path, inputs: [pathOf(prefix + path)] }));

  const plugins = top === null ? [] : outer.paths.filter((path) => isBelow('plugins/', path));
  const beside = [...STORE_PAGE.filter((name) => outer.find(name)), ...plugins].map(
    (path): Step => ({ path, inputs: [pathOf((top ?? prefix) + path)] }),
  );
  if (!outer.find(PACKAGE_MANIFEST)) beside.push(generated(PACKAGE_MANIFEST, manifestFile, packageManifestText(info)));
  const inMod = [...copies, ...made].map((step) => ({ ...step, path: modPrefix(info) + step.path }));
  return { info, files: [...inMod, ...beside], archives: [], warnings: maps.warnings };
}

export const build: BuildParts<NorthstarData> = {
  version: 1,
  find: findMods,
  ignores,
  recipe: sourceRecipe,
  compilers: { text: writeText },
  assemblers: { rpak: assembleRpak },
};
