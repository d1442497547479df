import { posix } from 'node:path';
import { folderOf, nameOf, pathKey } from '../../../platform/paths.ts';
import { meantName } from '../../kit/spelling.ts';

/** A file that a mod includes, and that neither it nor, it seems, the game has. */
export interface Include {
  path: string;
  meant: string | null;
  file: string;
  line: number;
}

/** The game keeps pieces of its data files here, which mods include and which we cannot list. */
const GAME_PIECE = /^(actors|doodads|effects|gui|items|levels|players|prefabs|sound|system|tweak)\//;

/** `paths` are the mod's own, in lower case. */
export function absentIncludes(file: string, text: string, paths: string[]): Include[] {
  const code = text.replace(/<!--[\s\S]*?-->|\/\*[\s\S]*?\*\//g, (comment) => comment.replace(/[^\n]/g, ''));
  return [...code.matchAll(/^[ \t]*%include[ \t]+"([^"\n]+)"/gm)].flatMap(({ 1: path = '', index }) => {
    const key = pathKey(path);
    const beside = pathKey(posix.join(folderOf(file), key));
    if (paths.includes(key) || paths.includes(beside)) return [];
    const meant = meantName(key, paths) ?? meantName(beside, paths);
    if (!meant && GAME_PIECE.test(key)) return [];
    const line = code.slice(0, index).split('\n').length;
    return { path, meant: meant ?? paths.find((it) => nameOf(it) === nameOf(key)) ?? null, file, line };
  });
}
