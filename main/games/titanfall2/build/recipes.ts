import { posix } from 'node:path';
import { blameFile, UserError } from '../../../../shared/errors.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { FileTree, Finding, Recipe, Step } from '../../contract/index.ts';
import { isBelow, subtree, treeOf } from '../../kit/tree.ts';
import { checkEncodings } from '../checks/encodings.ts';
import { MANIFEST, readManifest } from '../manifest/index.ts';
import { infoOf, isCore, modPrefix, type NorthstarData } from '../manifest/info.ts';
import { PAK_LIST, pakListText } from '../manifest/paks.ts';
import { finding } from '../rules.ts';
import { type BuiltMaps, buildMaps, type MapPolicy } from './maps.ts';
import { folderOf, modPrefixes, packageFolderAt, packagePrefix, pluginPackages } from './packages.ts';
import { checkPluginSource, pluginRecipe, pluginSteps } from './plugins.ts';
import { generated, storePage } from './store-page.ts';

/** The loader reads these, so they are deployed even where a map's folders hold them. */
const LOADED =
  /^(mod|keyvalues|audio|media|vpk)\/|^(mod\.json|mod\.pdiff|kb_act\.lst)$|^paks\/(rpak\.json|[^/]+\.(rpak|starpak|dll))$/i;

export const ignores = (path: string): boolean => /\.starmap$/i.test(path);

/** An author's folder. */
export function sourceRecipe(source: FileTree): Recipe<NorthstarData> {
  const prefixes = modPrefixes(source);
  const places = prefixes.length > 0 ? prefixes : pluginPackages(source, []);
  const [only, ...others] = places.includes('') ? [''] : places;
  if (only === undefined) return bareRecipe(source);
  if (others.length > 0) throw new UserError(`it holds several mods; choose one of ${places.map(folderOf).join(', ')}`);
  return prefixes.length > 0 ? modRecipe(source, only, 'build') : pluginRecipe(source, only);
}

function withPakList({ steps, types }: BuiltMaps): Step[] {
  const [first] = steps;
  return first ? [...steps, generated(PAK_LIST, first.inputs[0], pakListText(types))] : [];
}

/** A map and its assets are enough for a mod, which takes the folder's name. */
function bareRecipe(source: FileTree): Recipe<NorthstarData> {
  const maps = buildMaps(source, '', 'build');
  const map = maps.steps[0]?.inputs[0];
  if (!map) throw new UserError('it has no mod.json, and no RePak map to build');
  const info = infoOf({ name: source.name, version: '1.0.0', description: '', priority: 0 });
  const manifest = JSON.stringify({ Name: info.name, Version: info.version, LoadPriority: 0 }, null, '\t');
  const inMod = [generated(MANIFEST, map, `${manifest}\n`), ...withPakList(maps)];
  const files = inMod.map((step) => ({ ...step, path: modPrefix(info) + step.path }));
  return { info, files: [...files, ...storePage(source, '')], archives: [], warnings: maps.warnings };
}

function isMapSource({ sources }: BuiltMaps, prefix: string, path: string): boolean {
  if (LOADED.test(path)) return false;
  for (let place = path; place !== '.'; place = posix.dirname(place)) {
    // Much else lies in `paks`, which is often a map's output folder.
    if (sources.has(pathKey(prefix + place)) && pathKey(place) !== 'paks') return true;
  }
  return sources.size > 0 && /\.(dds|uber|cpu)$/i.test(path);
}

function coreAlone(name: string): Finding {
  const message = `${name} is part of Northstar, and works only with the Northstar.dll of its own version. That loader was not installed.`;
  return finding('core-alone', message, { file: MANIFEST, fix: 'Update the whole of Northstar instead.' });
}

export function modRecipe(whole: FileTree, prefix: string, policy: MapPolicy): Recipe<NorthstarData> {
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
  const packageFolder = top === null ? null : packageFolderAt(whole, top);
  const info = infoOf(manifest, packageFolder ? { packageFolder, folder: posix.basename(prefix) } : {});

  const maps = buildMaps(tree, prefix, policy);
  const made = tree.find(prefix + PAK_LIST) ? maps.steps : withPakList(maps);
  const madePaths = new Set(made.map(({ path }) => pathKey(path)));
  const own = subtree(tree, prefix);
  const copies = own.paths
    .filter((path) => !madePaths.has(pathKey(path)) && !isMapSource(maps, prefix, path))
    .map((path): Step => ({ path, inputs: [pathOf(prefix + path)] }));

  const inMod = [...copies, ...made].map((step) => ({ ...step, path: modPrefix(info) + step.path }));
  const files = [...inMod, ...storePage(whole, top ?? prefix), ...(top === null ? [] : pluginSteps(whole, top))];
  const warnings = [
    ...maps.warnings,
    ...checkEncodings(own, manifest),
    // Beside several mods, nothing says which one needs the plugin.
    ...checkPluginSource(others.length === 0 ? whole : subtree(whole, top ?? prefix)),
    ...(policy === 'finished' && isCore(info.name) ? [coreAlone(info.name)] : []),
  ];
  return { info, files, archives: [], warnings };
}
