import { posix } from 'node:path';
import { UserError, unlessRefused } from '../../../../shared/errors.ts';
import { lspkWriter } from '../../../formats/lspk/write.ts';
import { compareText, pathKey } from '../../../platform/paths.ts';
import type { BuildParts, FileTree, Finding, Recipe, Step } from '../../contract/index.ts';
import { asciiFileName } from '../../kit/names.ts';
import { folderMismatch, misspeltFolders } from '../checks/spelling.ts';
import { type Bg3Data, isSameMod, modInfo, ownModules } from '../manifest/index.ts';
import { finding } from '../rules.ts';
import { compilers, decompiler } from './compilers.ts';
import { findMods } from './find.ts';
import { GAME_FOLDERS, SHARED_TEXTS, STATS, wantsBinary } from './folders.ts';

/** The Toolkit's own folders, earlier builds, and a repository's top-level files. */
function ignores(path: string): boolean {
  return /^(Editor|Projects)$|\.pak$|^[^/]+\.(md|txt|json|zip|7z|rar|log|py|png|jpg)$/i.test(path);
}

const NAMES_ITS_OUTPUT = /\.(lsf|lsfx|lsb|lsbs|lsbc)\.lsx$|\.loca\.xml$/i;
const GAME_XML = /^(Mods|Public)\/.*\.lsx$|^Mods\/[^/]+\/Localization\/.*\.xml$/i;

interface Compiled {
  source: string;
  path: string;
  compiler: 'lsf' | 'loca';
  /** `X.lsf.lsx` rather than `X.lsx`. */
  explicit: boolean;
}

function compiledFrom(source: string, tree: FileTree, folder: string | undefined): Compiled | null {
  const explicit = NAMES_ITS_OUTPUT.test(source);
  const stem = source.slice(0, -'.lsx'.length);
  if (/\.lsx$/i.test(source)) {
    if (!explicit && !wantsBinary(source)) return null;
    return { source, path: explicit ? stem : `${stem}.lsf`, compiler: 'lsf', explicit };
  }
  const [, language, name] = SHARED_TEXTS.exec(source) ?? [];
  if (!explicit && !language) return null;
  let path = explicit ? stem : `${stem}.loca`;
  // English/English.loca is the game's own file, and every other mod's with the same idea: one would hide the rest.
  if (folder && language && name?.toLowerCase() === language.toLowerCase() && !tree.find(path)) {
    path = `Localization/${language}/${asciiFileName(folder)}_${language}.loca`;
  }
  return { source, path, compiler: 'loca', explicit };
}

function entriesOf(tree: FileTree, paths: string[], folder: string | undefined, warnings: Finding[]): Step[] {
  const compiled = paths.flatMap((path) => compiledFrom(path, tree, folder) ?? []);
  const steps: Step[] = [];
  const leftOut = new Set<string>();
  for (const rivals of Map.groupBy(compiled, ({ path }) => pathKey(path)).values()) {
    const chosen = rivals.find((rival) => rival.explicit) ?? (rivals[0] as Compiled);
    const binary = tree.find(chosen.path)?.path;
    steps.push({
      path: chosen.path,
      inputs: binary ? [chosen.source, binary] : [chosen.source],
      compiler: chosen.compiler,
    });
    if (binary) leftOut.add(binary);
    // Authors who keep the text beside its binary publish both.
    if (!binary || chosen.explicit) leftOut.add(chosen.source);
    for (const { source, explicit } of rivals.filter((rival) => rival !== chosen)) {
      if (explicit === chosen.explicit) {
        throw new UserError(`${chosen.source} builds ${chosen.path} as well; remove one`, { file: source });
      }
      leftOut.add(source);
      if (tree.read(source).equals(tree.read(chosen.source))) continue;
      const message = `This file is not used: ${posix.basename(chosen.source)} builds ${posix.basename(chosen.path)}, and says something else.`;
      warnings.push(finding('source-shadowed', message, { file: source, fix: 'Keep one of the two.' }));
    }
  }
  for (const path of paths.filter((candidate) => !leftOut.has(candidate))) {
    const compiler = GAME_XML.test(path) ? 'checked' : STATS.test(path) ? 'text' : undefined;
    steps.push({ path, inputs: [path], compiler });
  }
  return steps.sort((a, b) => compareText(a.path, b.path));
}

function foldersLeftOut(tree: FileTree): Finding[] {
  const strays = tree.paths.filter((path) => path.includes('/') && !GAME_FOLDERS.test(path));
  const slips = misspeltFolders(strays, undefined);
  const others = [...new Set(strays.map((path) => path.slice(0, path.indexOf('/'))))]
    .filter((folder) => !slips.some(({ file }) => file === folder))
    .map((folder) =>
      finding('folder-left-out', 'The game reads no such folder from a pak, so it is not packed.', { file: folder }),
    );
  return [...slips, ...others];
}

function sourceRecipe(tree: FileTree): Recipe<Bg3Data> {
  const paths = tree.paths.filter((path) => GAME_FOLDERS.test(path));
  if (paths.length === 0) {
    const [slip] = misspeltFolders(tree.paths, undefined);
    if (slip?.file) throw new UserError(`${slip.message} ${slip.fix}`, { file: slip.file });
    throw new UserError('this is not a mod\'s source: it needs a "Mods" or "Public" folder with files in it');
  }
  const [module, ...further] = ownModules(tree.name, paths, (path) => tree.read(path));
  const warnings = foldersLeftOut(tree);
  for (const { file } of further) {
    const message = `Only ${module?.name} goes into the load order, not this second module.`;
    warnings.push(finding('several-modules', message, { file, fix: 'Give each module a source folder of its own.' }));
  }
  warnings.push(...folderMismatch(module));

  const path = `${asciiFileName(module?.folder ?? tree.name)}.pak`;
  return {
    info: modInfo(tree.name, module ?? null, [path]),
    files: [],
    archives: [{ path, writer: 'lspk', options: {}, entries: entriesOf(tree, paths, module?.folder, warnings) }],
    warnings,
  };
}

const idIfBuilt = (source: FileTree): string | null =>
  unlessRefused(() => {
    const { info, archives } = sourceRecipe(source);
    for (const step of archives.flatMap(({ entries }) => entries)) {
      if (step.compiler) compilers[step.compiler as keyof typeof compilers]([source.read(step.inputs[0])], step);
    }
    return info.id;
  });

export const build: BuildParts<Bg3Data> = {
  version: 3,
  extensions: ['pak'],
  find: (download, isUnpacked) => findMods(download, isUnpacked, idIfBuilt),
  ignores,
  recipe: sourceRecipe,
  compilers,
  decompiler,
  writers: { lspk: ({ priority = 0 }) => lspkWriter(Number(priority)) },
  isSameMod,
};
