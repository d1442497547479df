import { UserError } from '../../../../shared/errors.ts';
import { compareText } from '../../../platform/paths.ts';
import type { BuildParts, FileTree, ModInfo, Recipe, Step } from '../../contract/index.ts';
import { isNameless } from '../../kit/names.ts';
import { newRecipe } from '../../kit/recipes.ts';
import { EARLIEST } from '../deploy/dates.ts';
import { archiveName, EXTENSIONS, type Extension, extensionOf, type Heroes5Data, modInfo } from '../manifest.ts';
import { findMods } from './find.ts';
import { isGameFile, isGameText, isInMaps, isLabel, isMapTag, sourceRoots } from './paths.ts';
import { compileText, strayTexts } from './text.ts';

const WORKSHOP_FOLDERS = /^(?:tools|docs?)(?:\/|$)/i;
const WORKSHOP_FILES = /\.(?:md|py|pyc|ps1|bat|cmd|sh|exe|dll|iml|psd|xcf|zip|7z|rar)$/i;

const ignores = (path: string): boolean => WORKSHOP_FOLDERS.test(path) || WORKSHOP_FILES.test(path);

export function zipRecipe(info: ModInfo<Heroes5Data>, entries: Step[]): Recipe<Heroes5Data> {
  const archive = { path: archiveName(info.data), writer: 'zip', options: { countWraps: true }, entries };
  return newRecipe(info, { archives: [archive] });
}

function extensionFor(name: string, paths: string[]): Extension {
  const content = paths.filter(isGameFile);
  return extensionOf(name) ?? (content.filter(isMapTag).length === 1 && content.every(isInMaps) ? 'h5m' : 'h5u');
}

function sourceRecipe(source: FileTree): Recipe<Heroes5Data> {
  const [root, ...others] = sourceRoots(source.paths);
  if (root === undefined || others.length > 0 || (root !== '' && !isNameless(root))) {
    throw new UserError("a mod's folder must directly hold the game's folders, such as GameMechanics, Text or scripts");
  }
  const prefix = root && `${root}/`;
  const entries = source.files
    .filter((file) => file.path.startsWith(prefix))
    .map(
      (file): Step => ({
        path: file.path.slice(prefix.length),
        inputs: [file.path],
        // Packed for someone who installs by hand, the mod wins by these dates alone.
        modified: Math.max(file.modified ?? 0, EARLIEST),
      }),
    )
    .filter(({ path }) => (isGameFile(path) || isLabel(path)) && !extensionOf(path))
    .map((step) => (isGameText(step.path) ? { ...step, compiler: 'text' } : step))
    .sort((a, b) => compareText(a.path, b.path));

  const paths = entries.map((step) => step.path);
  const readLabel = (label: string) => source.find(prefix + label) && source.read(prefix + label);
  const info = modInfo(source.name, extensionFor(source.name, paths), paths, readLabel);
  const texts = entries.flatMap((step) => (step.compiler ? step.inputs : []));
  return { ...zipRecipe(info, entries), warnings: strayTexts(source, texts) };
}

export const build: BuildParts<Heroes5Data> = {
  version: 1,
  extensions: [...EXTENSIONS],
  find: findMods,
  ignores,
  recipe: sourceRecipe,
  compilers: { text: compileText },
};
