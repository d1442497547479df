import { relative } from 'node:path';
import type { BuildParts } from '../../games/contract/index.ts';
import { isInside, nameOf, pathKey } from '../../platform/paths.ts';

/** What systems, version control and editors keep in a folder for themselves. It is never part of a mod. */
const HOUSEKEEPING =
  /^(__macosx|thumbs\.db|desktop\.ini|\.ds_store|\._.*|\.git(hub|ignore|attributes|modules|keep)?|\.(svn|hg|vs|vscode|idea|editorconfig)|\.modwright.*)$/i;

/** In a folder that somebody works in: dot files, packages, and what editors write while they save. */
const WORKING_FILES = [
  /^\.|^node_modules$/i,
  /(~|\.(tmp|bak|swp|swx|orig|crswap|kate-swp)|___jb_(tmp|old)___)$/i,
  /\.tmp[.-]?[\d.a-f]+$/i,
  /^(#.*#|~\$.*|4913|sed[A-Za-z0-9]{6})$/,
];

/** What is left out of a download without a word. */
export const isHousekeeping = (path: string): boolean => HOUSEKEEPING.test(nameOf(path));

/** What is left out of an author's folder. */
export function isClutter(path: string): boolean {
  const name = nameOf(path);
  return HOUSEKEEPING.test(name) || WORKING_FILES.some((pattern) => pattern.test(name));
}

/** Returns the test for paths that builds and the watcher ignore. It takes paths relative to `dir`, with `/`. */
export function sourceFilter(
  { ignores }: Pick<BuildParts, 'ignores'>,
  dir: string,
  ours: string[],
  isUnwanted = isClutter,
): (path: string) => boolean {
  const inside = ours.filter((folder) => isInside(dir, folder)).map((folder) => pathKey(relative(dir, folder)));
  return (path) => isUnwanted(path) || ignores?.(path) === true || inside.some((folder) => folder === pathKey(path));
}
