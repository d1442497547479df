import { posix } from 'node:path';
import { outermost } from '../../../platform/paths.ts';

/** Folders at the top of the game's tree, beside `scripts` and those named like `_(AnimSet)`. */
const GAME_FOLDERS = new Set(
  [
    'gamemechanics text ui mapobjects maps textures characters campaigns usercampaigns dialogs dialogscenes',
    'effects sounds music lights cameras arenas arenaobjects scenes cutscenes rmg',
  ].flatMap((line) => line.split(' ')),
);
const GAME_EXTENSIONS = /\.(?:xdb|txt|lua|dds|bin|ogg|wav)$/i;
const ASSET_ID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** The folder that holds this file as the game would, '' for the top; null when the path does not look like the game's. */
export function treeRootOf(path: string): string | null {
  const folders = path.split('/');
  const name = folders.pop() as string;
  const at = folders.findIndex((folder) => {
    const key = folder.toLowerCase();
    if (key === 'scripts') return /\.lua$/i.test(name);
    if (key === 'bin') return ASSET_ID.test(name);
    return (GAME_FOLDERS.has(key) || /^_\(\w+\)$/.test(key)) && GAME_EXTENSIONS.test(name);
  });
  return at < 0 ? null : folders.slice(0, at).join('/');
}

/** They name the archive that they lie in. */
export const isLabel = (path: string): boolean => /^(?:name|desc)\.txt$/i.test(path);

/** False for labels, and for the read-me files that many archives have at their top. */
export const isGameFile = (path: string): boolean => path.includes('/') || /^types\.xml$|\.(?:xdb|lua)$/i.test(path);

export const isGameText = (path: string): boolean =>
  isLabel(path) || (isGameFile(path) && /\.txt$/i.test(path) && !/^read.?me/i.test(posix.basename(path)));

export const isMapTag = (path: string): boolean =>
  /^maps\/(?:singlemissions|multiplayer|rmg)\/[^/]+\/map-tag\.xdb$/i.test(path);

export const isInMaps = (path: string): boolean => /^maps\//i.test(path);

export const isMergeableData = (path: string): boolean =>
  /^gamemechanics\/(?:reftables\/[^/]+|rpgstats\/defaultstats)\.xdb$/i.test(path);

/** The scripts that the game runs by itself, and that every script mod must therefore replace. */
export const isStartupScript = (path: string): boolean =>
  /^scripts\/(?:(?:advmap|combat|town)-startup|(?:advmap-|combat-)?common|events)\.lua$/i.test(path);

export const isMergeable = (path: string): boolean => isMergeableData(path) || isStartupScript(path);

/** The path in the game's tree that a link in a file of `folder` leads to. */
export const linkedPath = (link: string, folder = ''): string =>
  posix.resolve('/', folder, link.replaceAll('\\', '/').replace(/#.*/s, '')).slice(1);

/** The outermost folders that are laid out like the game's tree. */
export function sourceRoots(paths: string[]): string[] {
  const found = new Set(paths.flatMap((path) => treeRootOf(path) ?? []));
  // Repositories keep a types.xml for reference, so by itself it is a mod only where nothing else is.
  if (found.size === 0) {
    for (const path of paths) if (/(?:^|\/)types\.xml$/i.test(path)) found.add(path.replace(/\/?[^/]+$/, ''));
  }
  return outermost(found);
}
