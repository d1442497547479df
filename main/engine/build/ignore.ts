import { relative } from 'node:path';
import type { BuildParts } from '../../games/contract/index.ts';
import { isInside, pathKey } from '../../platform/paths.ts';

/** Dot files, what systems leave in folders, and what editors write while they save. */
const CLUTTER = [
  /^\./,
  /^(__macosx|node_modules|thumbs\.db|desktop\.ini)$/i,
  /(~|\.(tmp|bak|swp|swx|orig|crswap|kate-swp)|___jb_(tmp|old)___)$/i,
  /\.tmp[.-]?[\d.a-f]+$/i,
  /^(#.*#|~\$.*|4913|sed[A-Za-z0-9]{6})$/,
];

export function isClutter(path: string): boolean {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return CLUTTER.some((pattern) => pattern.test(name));
}

/** Returns the test for paths that builds and the watcher ignore. It takes paths relative to `dir`, with `/`. */
export function sourceFilter(
  { ignores }: Pick<BuildParts, 'ignores'>,
  dir: string,
  ours: string[],
): (path: string) => boolean {
  const inside = ours.filter((folder) => isInside(dir, folder)).map((folder) => pathKey(relative(dir, folder)));
  return (path) => isClutter(path) || ignores?.(path) === true || inside.some((folder) => folder === pathKey(path));
}
