import { memberOf, membersOf } from '../../../formats/json/nodes.ts';
import { isRegex, parseModJson } from './json.ts';
import { mayMatchMap } from './map-patterns.ts';

export const PAK_LIST = 'paks/rpak.json';

/** When a pak is loaded, earliest first. A `named` one waits until the game asks for its file name. */
export const MOMENTS = ['preload', 'postload', 'map', 'named'] as const;
export type Moment = (typeof MOMENTS)[number];

export interface PakList {
  /** `when` is the pak to follow, or the pattern of maps. */
  moments: Map<string, { moment: Moment; when: string; line?: number }>;
  aliases: { from: string; to: string; line?: number }[];
}

/** The loader takes such a starpak for one of the game's, and does not look in the mod. */
export const isGamesStarpak = (stored: string): boolean => stored.startsWith('paks\\');

/** The game asks for a level's pak and its load screen by name. */
export const isLevelPak = (name: string): boolean => /^[ms]p_(?!weapon|titan|ability)|_loadscreen/i.test(name);

export function readPakList(bytes: Buffer): PakList {
  const { root, lineOf } = parseModJson(bytes);
  const moments: PakList['moments'] = new Map();
  const methods = [
    ['preload', memberOf(root, 'Preload')],
    ['postload', memberOf(root, 'Postload')],
    ['map', root],
  ] as const;
  for (const [moment, parent] of methods) {
    for (const [name, node] of membersOf(parent)) {
      const counts = moment === 'preload' ? node.value === true : node.type === 'string';
      if (counts && !moments.has(name)) {
        moments.set(name, { moment, when: String(node.value), line: lineOf(node) ?? undefined });
      }
    }
  }
  const aliases = [...membersOf(memberOf(root, 'Aliases'))].flatMap(([from, node]) =>
    node.type === 'string' ? [{ from, to: node.value, line: lineOf(node) ?? undefined }] : [],
  );
  return { moments, aliases };
}

/** Why an entry never loads its pak, and what would; null where it may. */
export function idleBecause(moment: Moment, when: string): { reason: string; fix: string } | null {
  if (moment === 'postload' && !when.endsWith('.rpak')) {
    return { reason: `no pak is called "${when}"`, fix: 'Give a whole file name, such as "common.rpak".' };
  }
  if (moment !== 'map') return null;
  const fix = 'Give a regular expression for the whole name of a map, such as "mp_.*".';
  if (!isRegex(when)) return { reason: `"${when}" is not a regular expression`, fix };
  // A pak's name belongs under Postload.
  return when.endsWith('.rpak') || !mayMatchMap(when) ? { reason: `"${when}" is no map's whole name`, fix } : null;
}

/** Textures alone need nothing loaded. Materials refer to the shaders in common.rpak, and hang the game before it. */
export function pakListText(types: Map<string, string[]>): string {
  const preload: Record<string, true> = {};
  const postload: Record<string, string> = {};
  for (const [name, held] of types) {
    if (/_loadscreen\.rpak$/i.test(name)) continue;
    if (held.every((type) => type === 'txtr')) preload[name] = true;
    else postload[name] = 'common.rpak';
  }
  return `${JSON.stringify({ Preload: preload, Postload: postload }, null, '\t')}\n`;
}
