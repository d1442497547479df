import { posix } from 'node:path';
import { liesIn, outermost, pathKey } from '../../../platform/paths.ts';
import type { DiskPath, FileTree } from '../../contract/index.ts';
import { isPaperwork } from '../folder-game.ts';
import { lettersOf, stableName } from '../names.ts';

// Without a manifest nothing marks where a mod starts in its download, so that is told from the folders' names.

/** Folders that are parts of a mod in many games, and never a mod's own name. */
const PART_OF_A_MOD =
  /^(assets?|audio|bin|configs?|content|data|defs|gfx|graphics|images|lang|levels|locale|lua|maps|media|meshes|models|music|plugins|res|resources|scripts?|sfx|shaders|sounds?|sprites|text|textures?|ui)$/i;

const letters = (name: string): string => lettersOf(stableName(name));

function areAlike(a: string, b: string): boolean {
  const [short = '', long = ''] = [letters(a), letters(b)].sort((one, other) => one.length - other.length);
  return short === long || (short.length > 3 && long.includes(short));
}

/** Archives are opened by the engine, and a readme is no mod. */
const contentOf = ({ paths }: FileTree): string[] =>
  paths.filter((path) => !isPaperwork(path) && !/\.(zip|7z|rar)$/i.test(path));

/** The folder that holds all of these, if there is just one at the top. */
function onlyFolder(paths: string[]): string | undefined {
  const top = paths[0]?.split('/')[0];
  return top && paths.every((path) => liesIn(top, path)) ? top : undefined;
}

/** Where the mods start, for a game that takes each folder in `modsDir` for one. */
export function folderRoots(download: FileTree, isUnpacked: boolean, modsDir: DiskPath): string[] {
  const paths = contentOf(download);
  if (paths.length === 0) return [];
  // A download may be laid out as the game is: `Mods/Hat/...`.
  const belowMods = paths.map((path) => {
    const names = path.split('/');
    const at = names.slice(0, -2).findIndex((name) => pathKey(name) === pathKey(modsDir.name));
    return at < 0 ? '' : names.slice(0, at + 2).join('/');
  });
  if (!belowMods.includes('')) return outermost(belowMods);
  const top = onlyFolder(paths);
  const isInInstalledMod = (name: string): boolean => modsDir.list().some((mod) => mod.at(name).isFolder());
  if (!top || PART_OF_A_MOD.test(top) || isInInstalledMod(top)) return [''];
  // An archive is usually made to be unpacked into the mods folder. A folder that the user chose is the mod itself.
  return isUnpacked || areAlike(top, download.name) ? [top] : [''];
}

/** Where the mods start, for a game whose files they are laid over: at the folders that hold something named as in the game. */
export function overlayRoots(download: FileTree, namesInGame: string[]): string[] {
  const paths = contentOf(download);
  const known = new Set(namesInGame.map(pathKey));
  const roots = paths.flatMap((path) => {
    const names = path.split('/');
    const at = names.findIndex((name) => known.has(pathKey(name)));
    return at < 0 ? [] : names.slice(0, at).join('/');
  });
  if (roots.length > 0 || paths.length === 0) return outermost(roots);
  const top = onlyFolder(paths);
  return [top && areAlike(top, download.name) ? top : ''];
}

/** For mods that are single files: those of one name in one folder are one mod, the first extension leading. */
export function groupsOf<File extends { path: string }>(files: File[], extensions: string[]): [File, ...File[]][] {
  const rank = ({ path }: File): number => extensions.indexOf(posix.extname(pathKey(path)).slice(1));
  const wanted = files.filter((file) => rank(file) >= 0).sort((a, b) => rank(a) - rank(b));
  return [...Map.groupBy(wanted, ({ path }) => pathKey(path).replace(/\.\w+$/, '')).values()] as [File, ...File[]][];
}
