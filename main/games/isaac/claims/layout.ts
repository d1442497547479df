import { nameOf } from '../../../platform/paths.ts';
import type { FileTree, Finding } from '../../contract/index.ts';
import { isLua } from '../../kit/lua.ts';
import { wordsOf } from '../../kit/lua-slips.ts';
import { meantName } from '../../kit/spelling.ts';
import { finding } from '../rules.ts';

const FOLDERS = ['resources', 'content'].flatMap((name) => [name, `${name}-dlc3`, `${name}-repentogon`]);
/** The files that mods most often add to. */
const TABLES = wordsOf(`
  challenges costumes2 curses entities2 itempools items items_metadata locusts music players pocketitems shaders sounds
  wisps
`).map((name) => `${name}.xml`);

/** Where the game would read this file, if its place is one slip from that. */
function meantPlace(path: string, isAbsent: (prefix: string) => boolean): [wrong: string, right: string] | undefined {
  const [top = '', second, third] = path.toLowerCase().split('/');
  if (second === undefined) {
    return TABLES.includes(top) && isAbsent('content') && isAbsent('resources') ? [path, `content/${top}`] : undefined;
  }
  const written = path.slice(0, top.length);
  if (FOLDERS.includes(top)) {
    const table = third === undefined && top.startsWith('content') && meantName(second, TABLES);
    return table && isAbsent(`${top}/${table}`) ? [path, `${written}/${table}`] : undefined;
  }
  const folder = /^(?:gfx|sfx|music|font)$/.test(top) ? `resources/${top}` : meantName(top, FOLDERS);
  return folder && !isLua(path) && isAbsent(folder.replace(/\/.*/, '')) ? [written, folder] : undefined;
}

/** Files that lie where the game does not look. */
export function checkLayout(files: FileTree): Finding[] {
  const starts = new Set(files.paths.map((path) => path.toLowerCase().split('/', 2).join('/')));
  const isAbsent = (prefix: string): boolean => ![...starts].some((it) => it.startsWith(prefix));
  const places = new Map(files.paths.map((path) => meantPlace(path, isAbsent)).filter((it) => it !== undefined));
  const findings = [...places].map(([file, right]) =>
    finding('never-loaded', `The game does not read ${file}.`, { file, fix: `Move it to ${right}.` }),
  );
  if (files.find('main.lua')) return findings;
  const scripts = files.paths.filter((path) => /\.lua(?:\.txt)?$/i.test(path) && !/^resources[^/]*\//i.test(path));
  const file = scripts.find((path) => /^main\./i.test(nameOf(path))) ?? scripts[0];
  if (!file) return findings;
  const message = 'The game runs only the main.lua at the top of a mod, and this mod has none.';
  return [
    ...findings,
    finding('never-loaded', message, { file, fix: 'Add main.lua, or rename the script that starts the mod.' }),
  ];
}
