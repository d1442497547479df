import { blameFile, UserError, unlessRefused } from '../../../../shared/errors.ts';
import { zipReader } from '../../../formats/zip/read.ts';
import { liesIn, nameOf, outermost } from '../../../platform/paths.ts';
import type { BuildParts, FileTree, FoundMod, Recipe, Step, TreeFile } from '../../contract/index.ts';
import { newRecipe, readyAt, sourceAt } from '../../kit/recipes.ts';
import type { BrothersData } from '../manifest/index.ts';
import { isSameMod, modInfo, zipInfo } from '../manifest/info.ts';
import { checkBrushes } from './brushes.ts';

/** The game's own folders, each with what it holds. */
const CONTENT = new Map(
  Object.entries({
    scripts: /\.c?nut$/i,
    ui: /\.(js|css|html)$/i,
    gfx: /\.(png|jpg)$/i,
    brushes: /\.brush$/i,
    sounds: /\.(wav|ogg)$/i,
    music: /\.ogg$/i,
    preload: /\.txt$/i,
    unpacked_brushes: /\/metadata\.xml$/i,
  }),
);
const TOOL_FOLDERS = /^(assets|modtools)\/|^unpacked_brushes\/.*\.png$/i;
const NOT_SHIPPED = /^unpacked_brushes\/|\.(zip|7z|rar)$/i;

/** The mod folder that this file is a sign of. */
function rootOf(path: string): string | null {
  const folders = path.split('/').slice(0, -1);
  const at = folders.findIndex((name) => CONTENT.get(name.toLowerCase())?.test(path));
  return at < 0 ? null : folders.slice(0, at).join('/');
}

/** Any other zip is a download, which the engine unpacks. */
function isModZip(file: TreeFile): boolean {
  const zip = /\.zip$/i.test(file.path) ? unlessRefused(() => zipReader.open(file.open())) : null;
  return zip?.entries.some(({ path }) => rootOf(path) === '') ?? false;
}

function releasedRecipe(file: TreeFile): Recipe<BrothersData> {
  const info = blameFile(file.path, () => zipInfo(file.open(), nameOf(file.path)));
  return newRecipe(info, { files: [{ path: info.data.zip, inputs: [file.path] }] });
}

function find(download: FileTree): FoundMod<BrothersData>[] {
  const sources = outermost(download.paths.flatMap((path) => rootOf(path) ?? []));
  const zips = download.files.filter((file) => !sources.some((root) => liesIn(root, file.path)) && isModZip(file));
  return [...sources.map(sourceAt), ...zips.map((file) => readyAt(file.path, () => releasedRecipe(file)))];
}

function recipe(source: FileTree): Recipe<BrothersData> {
  if (!source.paths.some((path) => rootOf(path) === '')) {
    throw new UserError('there is no scripts, ui, gfx, brushes or sounds folder in it, so it is not a mod');
  }
  const shipped = source.files.filter(({ path }) => !NOT_SHIPPED.test(path));
  const info = modInfo(
    shipped.map(({ path }) => ({ path, read: () => source.read(path) })),
    source.name,
    false,
  );
  // Between a .nut and a .cnut the game goes by date.
  const entries = shipped.map(({ path, modified }): Step => ({ path, inputs: [path], modified }));
  return {
    info,
    files: [],
    archives: [{ path: info.data.zip, writer: 'zip', options: {}, entries }],
    warnings: checkBrushes(source),
  };
}

export const build: BuildParts<BrothersData> = {
  version: 1,
  extensions: ['zip'],
  find,
  ignores: (path) => TOOL_FOLDERS.test(path),
  recipe,
  isSameMod,
};
