import { decodeText } from '../../../formats/text/decode.ts';
import { folderOf, liesIn, nameOf, pathKey } from '../../../platform/paths.ts';
import type { FileTree } from '../../contract/index.ts';
import { VERSION_FOLDER, versionFolders } from '../setup.ts';

const CODE = /\.(cs|csproj|sln|user|pdb)$|(^|\/)packages\.config$/i;
const BUILD_OUTPUT = /(^|\/)bin\//i;
/** A project copies these beside its own DLL. */
const GAME_ASSEMBLY = /^(Assembly-CSharp|Unity|mscorlib|netstandard|System\.).*\.dll$/i;
const HELPER = /^(0?Harmony|Mono(Mod)?\.|Newtonsoft\.|Microsoft\.|BepInEx)/i;

export const isDll = (path: string): boolean => /\.dll$/i.test(path);
/** One that is not a library which mods often bring along. */
export const isModDll = (path: string): boolean =>
  isDll(path) && !HELPER.test(nameOf(path)) && !GAME_ASSEMBLY.test(nameOf(path));
export const isProject = (path: string): boolean => /\.csproj$/i.test(path);
export const isCSharp = (path: string): boolean => /\.cs$/i.test(path) && !BUILD_OUTPUT.test(path);

/** What each project's DLL is called, in lower case. */
export const dllNames = (source: FileTree): string[] =>
  source.paths.filter(isProject).map((project) => {
    const declared = /<AssemblyName>([^<$]*)</.exec(decodeText(source.read(project)))?.[1];
    return pathKey(`${declared?.trim() ?? nameOf(project).slice(0, -'.csproj'.length)}.dll`);
  });

/** The newest build of each project, wherever it lies. */
function compiledDlls(source: FileTree): string[] {
  return dllNames(source).flatMap((wanted) => {
    const builds = source.files.filter(({ path }) => pathKey(nameOf(path)) === wanted);
    const ranked = builds.filter(({ path }) => !VERSION_FOLDER.test(nameOf(folderOf(path))));
    return ranked.toSorted((a, b) => (b.modified ?? 0) - (a.modified ?? 0))[0]?.path ?? [];
  });
}

/** The source of each of the mod's files, by its path in the game. `root` is the manifest's folder. */
export function packageFiles(source: FileTree, root: string): Map<string, string> {
  const isRepository = source.paths.some((path) => isProject(path) || isCSharp(path));
  const projects = source.paths
    .filter(isProject)
    .map(folderOf)
    .filter((folder) => !liesIn(folder, `${root}/`));
  const files = new Map<string, string>();
  for (const path of source.paths) {
    const own = liesIn(root, path) ? path.slice(root ? root.length + 1 : 0) : null;
    if (!isRepository) {
      if (own) files.set(own, path);
    } else if (!CODE.test(path) && !BUILD_OUTPUT.test(own ?? path) && !GAME_ASSEMBLY.test(nameOf(path))) {
      const names = path.split('/');
      const version = names.slice(0, -1).findIndex((name) => VERSION_FOLDER.test(name));
      if (version >= 0) files.set(names.slice(version).join('/'), path);
      else if (own && !projects.some((project) => liesIn(project, path))) files.set(own, path);
    }
  }
  if (!isRepository) return files;

  const dllsIn = (folder: string) => [...files].filter(([path]) => isDll(path) && folderOf(path) === folder);
  const newest = versionFolders([...files.keys()]).at(-1);
  if (newest && dllsIn(newest).some(([path]) => isModDll(path))) return files;
  for (const dll of compiledDlls(source)) {
    const [spelled = nameOf(dll)] = dllsIn('').find(([path]) => pathKey(path) === pathKey(nameOf(dll))) ?? [];
    files.set(spelled, dll);
  }
  // A repository keeps one DLL, which fits the game that its author last built against.
  if (newest)
    for (const [path, input] of dllsIn('')) files.set(`${newest}/${path}`, files.get(`${newest}/${path}`) ?? input);
  return files;
}
