import { posix } from 'node:path';
import { blameFile, orNull, UserError } from '../../../shared/errors.ts';
import { DEFAULT_LEVEL, type Generation, type WrapHeader } from '../../formats/wrap/format.ts';
import { isNameGuessed, wrapReader } from '../../formats/wrap/read.ts';
import { checkOptions, shortName, type WrapOptions, wrapWriter } from '../../formats/wrap/write.ts';
import { pathKey, safeFileName } from '../../platform/paths.ts';
import type { ArchiveOutput, BuildParts, FileTree, FoundMod, ModInfo, Recipe, Step } from '../contract/index.ts';
import { checkEncoding } from '../kit/encoding.ts';
import { plainName } from '../kit/names.ts';
import { copyOf, newInfo, newRecipe } from '../kit/recipes.ts';
import { subtree } from '../kit/tree.ts';
import { MANIFEST, readManifest } from './manifest.ts';
import { finding } from './rules.ts';
import { isWrap } from './setup.ts';

export interface MintyData {
  base: string;
}

const ASSET = /\.(meta|minty|png|jpe?g|bmp|wav|ogg|mp3|spv|vert|frag|glsl|fnt|obj|sprite|material|scene)$/i;
/** Only in a folder: any download may have such files at its top. */
const TEXT_ASSET = /\/.*\.(txt|csv)$/i;
const PAPERWORK = /^(readme|licen[cs]e|changelog)(\.(md|txt))?$/i;

/** A wrap has no id, and its header's name is often just "Assets": the file's name tells mods apart. */
const withoutVersion = (name: string): string =>
  plainName(name)
    .replace(/^!\d+-/, '')
    .replace(/(?<=.)[-_ ](v\d[\d.]{0,20}|\d{1,9}\.[\d.]{1,20}|main|master)$/i, '');

const idOf = (name: string): string => pathKey(withoutVersion(name)).replace(/\s+/g, '-');

export const fileNameOf = (name: string): string => `${safeFileName(withoutVersion(name))}.wrap`;

export function modInfo(name: string, { base, version }: Pick<WrapHeader, 'base' | 'version'>): ModInfo<MintyData> {
  return newInfo({ id: idOf(name), name, version: String(version), data: { base } });
}

/** The engine would pass a large file on uncompressed, which the old generation cannot read. A compiled one it holds whole. */
export function wrapOutput(path: string, options: WrapOptions, steps: Step[]): ArchiveOutput {
  const entries = options.generation === 'old' ? steps.map((step) => ({ ...step, compiler: 'whole' })) : steps;
  return { path, writer: 'wrap', options: { ...options }, entries };
}

function sourceRecipe(source: FileTree, generation: Generation): Recipe<MintyData> {
  const { name = withoutVersion(source.name), compression, author, description, ...header } = readManifest(source);
  const level = generation === 'old' ? compression || DEFAULT_LEVEL : compression;
  const options = { ...header, name: shortName(name), level, generation };
  blameFile(MANIFEST, () => checkOptions(options));
  const steps = source.paths.filter((path) => pathKey(path) !== MANIFEST).map(copyOf);
  if (steps.length === 0) throw new UserError('the folder has no files to wrap');
  return newRecipe(
    { ...modInfo(name, header), author, description },
    {
      archives: [wrapOutput(fileNameOf(name), options, steps)],
      warnings: source.find(MANIFEST) ? checkEncoding(MANIFEST, source.read(MANIFEST)) : [],
    },
  );
}

function readyRecipe(download: FileTree, file: string): Recipe<MintyData> {
  const { header } = blameFile(file, () => wrapReader.open(download.open(file)));
  const stem = posix.parse(file).name;
  const name = /^(assets|data|)$/i.test(header.name.trim()) ? withoutVersion(stem) : header.name;
  const message =
    "The wrap's name is in an unknown code page. It was read as Western European, so its letters may be wrong.";
  const warnings = isNameGuessed(download.open(file))
    ? [finding('encoding-guessed', message, { file, fix: 'Wrap it again with another name.' })]
    : [];
  return newRecipe(
    { ...modInfo(stem, header), name },
    { files: [{ path: fileNameOf(stem), inputs: [file] }], warnings },
  );
}

/** Folders are part of every path, so only one that repeats the download's name is taken for packaging. */
function bareSource({ name, paths }: FileTree): FoundMod<MintyData>[] {
  const sure = paths.filter((path) => ASSET.test(path));
  const texts = paths.filter((path) => TEXT_ASSET.test(path) && !PAPERWORK.test(posix.basename(path)));
  const assets = sure.length > 0 ? sure : texts;
  const [top = ''] = assets[0]?.split('/') ?? [];
  const isPackaging = idOf(top) === idOf(name) && assets.every((path) => path.startsWith(`${top}/`));
  return assets.length > 0 ? [{ form: 'source', where: isPackaging ? top : '' }] : [];
}

/** Whether a folder with our manifest is too little to be the source of a wrap inside it. */
function isLeftOver(source: FileTree): boolean {
  const loose = source.paths.filter((path) => !isWrap(path) && !PAPERWORK.test(path) && pathKey(path) !== MANIFEST);
  return source.paths.filter(isWrap).some((path) => {
    const entries = orNull(() => wrapReader.open(source.open(path)).entries);
    if (!entries) return false;
    const packed = new Set(entries.map((entry) => pathKey(entry.path)));
    const isPart = loose.length <= packed.size / 2 && loose.every((it) => packed.has(pathKey(it)));
    return isPart || !orNull(() => readManifest(source));
  });
}

function find(download: FileTree): FoundMod<MintyData>[] {
  const found = download.paths.flatMap((path): FoundMod<MintyData>[] => {
    const { dir, base } = posix.parse(path);
    if (pathKey(base) === MANIFEST)
      return isLeftOver(subtree(download, dir && `${dir}/`)) ? [] : [{ form: 'source', where: dir }];
    return isWrap(path) ? [{ form: 'ready', where: path, recipe: () => readyRecipe(download, path) }] : [];
  });
  return found.length > 0 ? found : bareSource(download);
}

export const build = (generation: Generation): BuildParts<MintyData> => ({
  version: 1,
  extensions: ['wrap'],
  find,
  ignores: (path) => isWrap(path) || PAPERWORK.test(path),
  recipe: (source) => sourceRecipe(source, generation),
  compilers: { whole: ([bytes]) => ({ bytes, warnings: [] }) },
  writers: { wrap: (options) => wrapWriter(options as unknown as WrapOptions) },
});
