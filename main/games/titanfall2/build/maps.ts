import { posix } from 'node:path';
import { orFault, orNull, UserError } from '../../../../shared/errors.ts';
import { planRpak, type RpakPlan } from '../../../formats/rpak/build.ts';
import { starpakName } from '../../../formats/rpak/format.ts';
import { isRpakMap, type RpakMap, readMap } from '../../../formats/rpak/map.ts';
import { starpakPathIn } from '../../../formats/rpak/map-keys.ts';
import { readRpakIndex } from '../../../formats/rpak/read.ts';
import { resolvePath } from '../../../formats/rpak/write/inputs.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Assembler, FileTree, Finding, Step } from '../../contract/index.ts';
import { isBelow } from '../../kit/tree.ts';
import { isGamesStarpak } from '../manifest/paks.ts';
import { finding } from '../rules.ts';

export interface BuiltMaps {
  /** Their paths are from the mod's folder. */
  steps: Step[];
  /** The types of asset in each pak's map, by the pak's name. */
  types: Map<string, string[]>;
  /** Files and folders that only the maps use, as path keys. */
  sources: Set<string>;
  warnings: Finding[];
}

/**
 * What becomes of the maps of a mod that has finished paks. With `build`, a map that fails is an error. With `try`, the
 * finished paks then stand in. With `finished`, a map is built only if its pak is missing.
 */
export type MapPolicy = 'build' | 'try' | 'finished';

const LARGEST_MAP = 16 * 1024 * 1024;
const NO_MAP = /(^|\/)(mod|manifest|rpak|vpk)\.json$|^(mods\/[^/]+\/)?(mod|audio|keyvalues)\//i;

export const mapsIn = (tree: FileTree, prefix = ''): string[] =>
  tree.files
    .filter(({ path, size }) => /\.json$/i.test(path) && !NO_MAP.test(path) && size <= LARGEST_MAP)
    .map(({ path }) => path)
    .filter((path) => !isBelow(prefix, path) || !NO_MAP.test(path.slice(prefix.length)))
    .filter((path) => isRpakMap(tree.read(path)));

function plan(tree: FileTree, map: string): RpakPlan {
  return planRpak(map, {
    open(path) {
      if (!/^(\.\.\/|\/|[a-z]:)/i.test(path)) return tree.find(path)?.open() ?? null;
      const reason = `${path} lies outside the mod's folder; move the assets into it, and give "assetsDir" from the map`;
      throw new UserError(reason, { file: map });
    },
  });
}

export const assembleRpak: Assembler = (inputs, step) => {
  const output = plan(inputs, step.inputs[0]).outputs.find(({ name }) => name === posix.basename(step.path));
  if (!output) throw new UserError('it changed during the build');
  return { chunks: output.chunks(), warnings: [] };
};

/** The map and those that it lists. One that cannot be read is left for `planRpak` to explain. */
function familyOf(tree: FileTree, file: string): { listed: string[]; maps: RpakMap[] } {
  const main = orFault(() => readMap(tree.read(file)));
  if (main instanceof UserError) return { listed: [], maps: [] };
  const listed = main.paks?.map((path) => resolvePath(posix.dirname(file), path)) ?? [];
  const members = listed.map((path) => orFault(() => readMap(tree.read(path), path, main)));
  return { listed, maps: [main, ...members.flatMap((map) => (map instanceof UserError ? [] : map))] };
}

/** The loader opens a starpak at the path that the pak stores, below `paks`. */
function placeOf(name: string, maps: RpakMap[]): string {
  const stored = maps
    .flatMap((map) => [map.starpaks.mandatory, ...map.assets.map(({ entry }) => starpakPathIn(entry)?.text())])
    .find((path) => path && starpakName(path) === name);
  const isPlain = stored && !isGamesStarpak(stored) && !/^[\\/]|:|\.\./.test(stored);
  return posix.join('paks', isPlain ? stored.replaceAll('\\', '/') : name);
}

const stemOf = (path: string): string => posix.parse(pathKey(path.replaceAll('\\', '/'))).name;

/** In its assets folder, or by name anywhere else: a mistyped folder is an error, but a preview image is no asset. */
function hasAssets(tree: FileTree, file: string, { assetsDir, assets }: RpakMap): boolean {
  const folder = resolvePath(posix.dirname(file), assetsDir);
  const stems = new Set(assets.map(({ path }) => stemOf(path)));
  return tree.paths
    .filter((path) => /\.(dds|csv|uber)$/i.test(path) && !NO_MAP.test(path))
    .some((path) => folder === '.' || isBelow(`${folder}/`, path) || stems.has(stemOf(path)));
}

export const holdsPaks = ({ paths }: FileTree, prefix: string): boolean =>
  paths.some((path) => isBelow(prefix, path) && /^paks\/[^/]+\.rpak$/i.test(path.slice(prefix.length)));

/** A repository may hold a placeholder for a large pak, or leave out its starpak. */
function isWhole(tree: FileTree, prefix: string, { name }: RpakMap): boolean {
  const pak = orNull(() => readRpakIndex(tree.open(`${prefix}paks/${name}.rpak`)));
  return pak?.starpaks.every((stored) => tree.find(`${prefix}paks/${starpakName(stored)}`)) ?? false;
}

/** `prefix` is where the mod lies in the tree. */
export function buildMaps(tree: FileTree, prefix: string, policy: MapPolicy): BuiltMaps {
  const built: BuiltMaps = { steps: [], types: new Map(), sources: new Set(), warnings: [] };
  const families = mapsIn(tree, prefix).map((file) => ({ file, ...familyOf(tree, file) }));
  const listed = new Set(families.flatMap((family) => family.listed.map(pathKey)));
  const makers = new Map<string, string>();
  const isShipped = (name: string): boolean => tree.find(`${prefix}paks/${name}`) !== undefined;

  function planAlone(file: string, paks: RpakMap[]): RpakPlan {
    const result = plan(tree, file);
    const isMissing = policy !== 'build' && paks.every(({ name }) => !isShipped(`${name}.rpak`));
    for (const { name } of result.outputs) {
      const rival = makers.get(pathKey(name));
      if (rival) throw new UserError(`${rival} builds ${name} too; give one of them another name`, { file });
      if (isMissing && isShipped(name) && holdsPaks(tree, prefix))
        throw new UserError(`it would replace ${name}, which another pak may need`, { file });
    }
    return result;
  }

  for (const { file, maps, listed: members } of families) {
    for (const path of [file, ...members]) built.sources.add(pathKey(path));
    if (members.length === 0 && listed.has(pathKey(file))) continue;
    const paks = maps.filter((map) => !map.paks);
    for (const { assetsDir } of paks) built.sources.add(pathKey(resolvePath(posix.dirname(file), assetsDir)));
    const skip = (message: string, fix: string, milder: boolean) =>
      built.warnings.push(finding('map-not-built', message, { file, fix, milder }));

    // Authors publish a map beside the finished pak, and keep the textures to themselves.
    if (paks.length > 0 && paks.every((map) => isShipped(`${map.name}.rpak`) && !hasAssets(tree, file, map))) {
      const message = "This map's assets are not in the mod, so the pak that came with it is used.";
      skip(message, 'Add the assets to have it built.', true);
      continue;
    }
    if (policy === 'finished' && paks.length > 0 && paks.every((map) => isWhole(tree, prefix, map))) {
      skip('This map is not built, as its pak came with it.', "Link the mod's folder to have it built.", true);
      continue;
    }
    const result = orFault(() => planAlone(file, paks));
    if (result instanceof UserError) {
      if (policy === 'build' || !holdsPaks(tree, prefix)) throw result;
      const message = `This map cannot be built, so the paks that came with it are used: ${result.data.reason}.`;
      skip(message, 'If the mod is yours, mend the map.', policy === 'finished');
      continue;
    }

    const inputs = [...new Set(result.inputs.map((path) => tree.find(path)?.path ?? path))] as Step['inputs'];
    for (const { name } of result.outputs) {
      makers.set(pathKey(name), file);
      built.steps.push({ path: placeOf(name, maps), inputs, assembler: 'rpak' });
    }
    for (const { name, assets } of paks) {
      const types = assets.map(({ type }) => type);
      built.types.set(`${name}.rpak`, types);
    }
    for (const path of [...inputs, result.outputDir]) built.sources.add(pathKey(path));
    for (const { message, ...place } of result.warnings) {
      const sentence = `${message.charAt(0).toUpperCase()}${message.slice(1)}.`;
      built.warnings.push(
        finding('map-warning', sentence, { file, ...place, fix: 'Change the map to say what is meant.' }),
      );
    }
  }
  return built;
}
