import { blameFile, UserError, unlessRefused } from '../../../../shared/errors.ts';
import { bufferSource } from '../../../formats/bytes.ts';
import { zipReader } from '../../../formats/zip/read.ts';
import { folderOf, liesIn, nameOf, outermost } from '../../../platform/paths.ts';
import type { BuildParts, FileTree, Finding, FoundMod, ModInfo, Recipe, Step, TreeFile } from '../../contract/index.ts';
import { readBraceScript } from '../../kit/brace-scripts.ts';
import { newRecipe, readyAt, sourceAt } from '../../kit/recipes.ts';
import { subtree, treeOf } from '../../kit/tree.ts';
import { type BrothersData, LIBRARIES } from '../manifest/index.ts';
import { isSameMod, modInfo, zipInfo } from '../manifest/info.ts';
import { scriptKey } from '../scripts/mod-scripts.ts';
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
  if (!zip?.entries.some(({ path }) => rootOf(path) === '')) return false;
  const files = zip.entries.map(({ path, size, read }) => ({ path, size, open: () => bufferSource(read()) }));
  const inner = files.filter(({ path }) => /^[^/]+\.zip$/i.test(path));
  return !inner.some((it) => isLeftOver(treeOf('', files), it, true));
}

const shippedFiles = ({ files }: FileTree): TreeFile[] => files.filter(({ path }) => !NOT_SHIPPED.test(path));

function sourceInfo(source: FileTree): ModInfo<BrothersData> {
  const files = shippedFiles(source).map(({ path }) => ({ path, read: () => source.read(path) }));
  return modInfo(files, source.name, false);
}

/** The script that registers the mod gives it its name, so a guess at its letters is told at once. */
function checkNameEncoding({ data }: ModInfo<BrothersData>, read: (path: string) => Buffer | undefined): Finding[] {
  const file = data.registrations[0]?.file;
  const bytes = file && read(file);
  const guess = bytes && readBraceScript(file, bytes, 'squirrel').guess;
  return guess ? [guess] : [];
}

function releasedRecipe(file: TreeFile): Recipe<BrothersData> {
  const info = blameFile(file.path, () => zipInfo(file.open(), nameOf(file.path)));
  const { entries } = zipReader.open(file.open());
  const warnings = checkNameEncoding(info, (script) => entries.find(({ path }) => path === script)?.read());
  return newRecipe(info, { files: [{ path: info.data.zip, inputs: [file.path] }], warnings });
}

/** Whether the loose files are only what the making of the zip left, rather than the source of a newer build. */
function isLeftOver(source: FileTree, zip: TreeFile, isUnpacked: boolean): boolean {
  const loose = shippedFiles(source).filter(({ path }) => rootOf(path) === '');
  const packed = unlessRefused(() => zipInfo(zip.open(), nameOf(zip.path)));
  if (!packed || LIBRARIES.has(packed.id)) return false;
  const own = unlessRefused(() => sourceInfo(source))?.data.registrations ?? [];
  if (loose.length === 0 || (own.length === 0 && packed.data.registrations.length > 0)) return true;
  const paths = new Set(
    zipReader.open(zip.open()).entries.flatMap(({ path }) => (rootOf(path) === '' ? scriptKey(path) : [])),
  );
  return isUnpacked && paths.size > loose.length && loose.every(({ path }) => paths.has(scriptKey(path)));
}

function find(download: FileTree, isUnpacked: boolean): FoundMod<BrothersData>[] {
  const all = download.files.filter(isModZip);
  const sources = outermost(download.paths.flatMap((path) => rootOf(path) ?? [])).filter(
    (root) =>
      !all.some(
        (zip) => folderOf(zip.path) === root && isLeftOver(subtree(download, root && `${root}/`), zip, isUnpacked),
      ),
  );
  const zips = all.filter((file) => !sources.some((root) => liesIn(root, file.path)));
  return [...sources.map(sourceAt), ...zips.map((file) => readyAt(file.path, () => releasedRecipe(file)))];
}

function recipe(source: FileTree): Recipe<BrothersData> {
  if (!source.paths.some((path) => rootOf(path) === '')) {
    throw new UserError('there is no scripts, ui, gfx, brushes or sounds folder in it, so it is not a mod');
  }
  const info = sourceInfo(source);
  // Between a .nut and a .cnut the game goes by date.
  const entries = shippedFiles(source).map(({ path, modified }): Step => ({ path, inputs: [path], modified }));
  return {
    info,
    files: [],
    archives: [{ path: info.data.zip, writer: 'zip', options: {}, entries }],
    warnings: [...checkBrushes(source), ...checkNameEncoding(info, source.read)],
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
