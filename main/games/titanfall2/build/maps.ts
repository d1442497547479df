import { posix } from 'node:path';
import { orFault, UserError } from '../../../../shared/errors.ts';
import { planRpak, type RpakPlan } from '../../../formats/rpak/build.ts';
import { starpakName } from '../../../formats/rpak/format.ts';
import { isRpakMap, type RpakMap, readMap } from '../../../formats/rpak/map.ts';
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

const LARGEST_MAP = 16 * 1024 * 1024;
const NO_MAP = /(^|\/)(mod|manifest|rpak|vpk)\.json$|^(mods\/[^/]+\/)?(mod|audio|keyvalues)\//i;

export const mapsIn = (tree: FileTree): string[] =>
  tree.files
    .filter(({ path, size }) => /\.json$/i.test(path) && !NO_MAP.test(path) && size <= LARGEST_MAP)
    .map(({ path }) => path)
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
    .flatMap((map) => [map.starpaks.mandatory, ...map.assets.map(({ entry }) => entry.get('starpakPath')?.text())])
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

/** `prefix` is where the mod lies in the tree. */
export function buildMaps(tree: FileTree, prefix: string): BuiltMaps {
  const built: BuiltMaps = { steps: [], types: new Map(), sources: new Set(), warnings: [] };
  const families = mapsIn(tree).map((file) => ({ file, ...familyOf(tree, file) }));
  const listed = new Set(families.flatMap((family) => family.listed.map(pathKey)));
  const makers = new Map<string, string>();

  for (const { file, maps, listed: members } of families) {
    for (const path of [file, ...members]) built.sources.add(pathKey(path));
    if (members.length === 0 && listed.has(pathKey(file))) continue;
    const paks = maps.filter((map) => !map.paks);
    // Authors publish a map beside the finished pak, and keep the textures to themselves.
    const isFinished = (map: RpakMap) => tree.find(`${prefix}paks/${map.name}.rpak`) && !hasAssets(tree, file, map);
    if (paks.length > 0 && paks.every(isFinished)) {
      const message = "This map's assets are not in the mod, so the pak that came with it is used.";
      built.warnings.push(finding('map-not-built', message, { file, fix: 'Add the assets to have it built.' }));
      continue;
    }

    const result = plan(tree, file);
    const inputs = [...new Set(result.inputs.map((path) => tree.find(path)?.path ?? path))] as Step['inputs'];
    for (const { name } of result.outputs) {
      const rival = makers.get(pathKey(name));
      if (rival) throw new UserError(`${rival} builds ${name} too; give one of them another name`, { file });
      makers.set(pathKey(name), file);
      built.steps.push({ path: placeOf(name, maps), inputs, assembler: 'rpak' });
    }
    for (const { name, assets, assetsDir } of paks) {
      const types = assets.map(({ type }) => type);
      built.types.set(`${name}.rpak`, types);
      built.sources.add(pathKey(resolvePath(posix.dirname(file), assetsDir)));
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
