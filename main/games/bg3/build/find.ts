import { posix } from 'node:path';
import { inFile, toErrorData, UserError, unlessRefused } from '../../../../shared/errors.ts';
import { lspkReader, partName } from '../../../formats/lspk/read.ts';
import { liesIn, outermost, pathKey, safeFileName } from '../../../platform/paths.ts';
import type { FileTree, FoundMod, Recipe, Step } from '../../contract/index.ts';
import { withoutCopyNumber } from '../../kit/names.ts';
import { newRecipe, readyAt, sourceAt } from '../../kit/recipes.ts';
import { subtree } from '../../kit/tree.ts';
import { folderMismatch } from '../checks/spelling.ts';
import { type Bg3Data, META_PATH, modInfo, ownModules } from '../manifest/index.ts';
import { leftoverTest } from './leftovers.ts';
import { type LooseFile, looseFiles } from './loose.ts';

/** With `Mod` too, so that the build can say what is wrong with it. */
const SOURCE = /^(?:(.*)\/)?Mods?\/[^/]+\/meta\.lsx$/i;
/** What a source may hold for the game's folder, beside what goes into its pak. */
const BESIDE_SOURCE = /^(Data\/|(bin\/)?(NativeMods\/|DWrite\.dll$))/i;
const EXTENDER_CODE = /(^|\/)BG3Extender\/.+\.cpp$/i;

function pakRecipe(download: FileTree, path: string): Recipe<Bg3Data> {
  const source = download.open(path);
  if (!lspkReader.recognises(source)) throw new UserError("this is not a Baldur's Gate 3 pak");
  const pak = lspkReader.open(source, (rename) => download.open(rename(path)));
  const entries = new Map(pak.entries.map((entry) => [entry.path, entry]));
  const name = posix.parse(path).name;
  const fileName = `${safeFileName(withoutCopyNumber(name))}.pak`;
  try {
    const [module] = ownModules(name, [...entries.keys()], (entry) => entries.get(entry)?.read() as Buffer);
    const files = Array.from({ length: pak.parts }, (_, part): Step[] => {
      const input = download.find(partName(path, part));
      return input ? [{ path: partName(fileName, part), inputs: [input.path] }] : [];
    }).flat();
    const paks = files.map((file) => file.path);
    return newRecipe(modInfo(posix.parse(fileName).name, module ?? null, paks), {
      files,
      warnings: folderMismatch(module),
    });
  } catch (error) {
    const { file, ...cause } = toErrorData(error);
    throw inFile(`${path}/${file}`, new UserError(cause.reason, cause));
  }
}

/** `X_1.pak` is a part only when `X.pak` lies beside it and it has no header: mods' own names end in digits too. */
function isFurtherPart(download: FileTree, path: string): boolean {
  const first = path.replace(/_\d+(\.pak)$/i, '$1');
  return first !== path && download.find(first) !== undefined && !lspkReader.recognises(download.open(path));
}

/** Loose files are known by their name alone, and many downloads have a folder called "Main" or the like. */
function looseName(download: string, where: string): string {
  const parts = [download, ...where.split('/').filter(Boolean)];
  const isRepeated = (part: string, at: number): boolean => pathKey(parts[at + 1] ?? '').includes(pathKey(part));
  return parts.filter((part, at) => !isRepeated(part, at)).join(' - ');
}

function looseMod(download: FileTree, where: string, files: LooseFile[]): FoundMod<Bg3Data> {
  const steps = files.map(({ path, input }): Step => ({ path, inputs: [input] }));
  return readyAt(where, () => newRecipe(modInfo(looseName(download.name, where), null, []), { files: steps }));
}

function sourceRoots({ paths }: FileTree): string[] {
  const roots = [...new Set(paths.flatMap((path) => (SOURCE.test(path) ? [SOURCE.exec(path)?.[1] ?? ''] : [])))];
  // A Toolkit project's Editor folder mirrors the mod, and is not one.
  return roots.filter((root) => !roots.some((other) => pathKey(root) === pathKey(posix.join(other, 'Editor'))));
}

function refuseExtenderCode(): never {
  throw new UserError("this is the Script Extender's source code; download its release, which holds DWrite.dll");
}

/** `idIfBuilt` is null for a source that would not build. */
export function findMods(
  download: FileTree,
  isUnpacked: boolean,
  idIfBuilt: (source: FileTree) => string | null,
): FoundMod<Bg3Data>[] {
  if (download.paths.some((path) => EXTENDER_CODE.test(path))) return [readyAt('', refuseExtenderCode)];
  const isPak = (path: string): boolean => /\.pak$/i.test(path);
  const paks = download.paths.filter((path) => isPak(path) && !isFurtherPart(download, path));
  // In a folder that the user chose, a pak is more likely an old build of the source.
  const isLeftover = isUnpacked ? leftoverTest(download, paks) : null;

  const roots = sourceRoots(download);
  const packedIds =
    isLeftover && roots.length > 0 ? paks.map((pak) => unlessRefused(() => pakRecipe(download, pak).info.id)) : [];
  const sources = roots.filter((root) => {
    if (!isLeftover) return true;
    const source = subtree(download, root && `${root}/`);
    if (isLeftover(source.paths.filter((path) => META_PATH.test(path)))) return false;
    const id = idIfBuilt(source);
    return id !== null && !packedIds.includes(id);
  });
  const isFree = (path: string): boolean =>
    roots.every((root) => !liesIn(root, path) || BESIDE_SOURCE.test(path.slice(root ? root.length + 1 : 0)));

  const overrides: string[] = [];
  const loose: FoundMod<Bg3Data>[] = [];
  const placed = looseFiles(download.paths.filter((path) => !isPak(path) && isFree(path)));
  for (const [where, files] of Map.groupBy(placed, (file) => file.where)) {
    if (!isLeftover && files.every((file) => file.isPakLike)) {
      if (!roots.some((root) => liesIn(where, root))) overrides.push(where);
      continue;
    }
    // Files that name the folder Data or bin are meant to lie loose, whatever the paks hold.
    const bare = files.filter((file) => file.isBare).map(({ path }) => path.slice('Data/'.length));
    const kept = isLeftover?.(bare) ? files.filter((file) => !file.isBare) : files;
    if (kept.length > 0) loose.push(looseMod(download, where, kept));
  }
  return [
    ...paks.map((where) => readyAt(where, () => pakRecipe(download, where))),
    ...[...sources, ...outermost(overrides)].map(sourceAt),
    ...loose,
  ];
}
