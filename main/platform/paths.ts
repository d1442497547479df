import { isAbsolute, join, relative, sep } from 'node:path';
import { UserError } from '../../shared/errors.ts';

const RESERVED_NAME = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[1-9¹²³]) *(\.|$)/i;
// biome-ignore lint/suspicious/noControlCharactersInRegex: Windows forbids exactly these in names
const FORBIDDEN_CHARACTERS = /[<>:"/\\|?*\x00-\x1f]/g;

/** A quick test: a path that does not match is safe, and needs no further checks. */
const NEEDS_CHECKING = /[^\w./ ()[\]-]|(^|[./ ])(\/|$)|(^|\/)(con|prn|aux|nul|com|lpt)/i;

/** The form in which paths are compared. Paths that Windows takes for one file get one key, on every system. */
export function pathKey(path: string): string {
  return path.replaceAll('\\', '/').normalize('NFC').toLowerCase();
}

/** An order that does not depend on the machine's language. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function faultInName(name: string): string | null {
  if (name === '' || name === '.' || name === '..') return 'it would lead outside its folder';
  if (name.search(FORBIDDEN_CHARACTERS) >= 0) return 'it has a character that Windows forbids';
  if (RESERVED_NAME.test(name)) return `Windows reserves the name ${name}`;
  if (/[. ]$/.test(name)) return 'Windows forbids a name that ends in a dot or a space';
  return null;
}

/**
 * Splits a path into its names, and throws if it is unsafe. Every path that comes from a mod must pass through here.
 */
export function safeSegments(path: string): string[] {
  if (!NEEDS_CHECKING.test(path)) return path.split('/');
  const names = path.split(/[\\/]/).filter((name, index, all) => name !== '.' || index === all.length - 1);
  for (const name of names) {
    const fault = faultInName(name);
    if (fault) throw new UserError(`the path ${JSON.stringify(path)} is refused: ${fault}`);
  }
  return names;
}

export function resolveInside(root: string, path: string): string {
  return join(root, ...safeSegments(path));
}

export function isInside(root: string, path: string): boolean {
  const way = relative(root, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Turns a mod's own text into a name that every system accepts. */
export function safeFileName(text: string): string {
  const name = [...text.replace(FORBIDDEN_CHARACTERS, '_')]
    .slice(0, 120)
    .join('')
    .replace(/^[. ]+|[. ]+$/g, '');
  return name === '' || RESERVED_NAME.test(name) ? `_${name}` : name;
}

/** '' for a file at the top. */
export const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf('/'), 0));

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const liesIn = (folder: string, path: string): boolean => folder === '' || path.startsWith(`${folder}/`);

/** Every folder on the way to these paths, without the top. */
export function foldersAbove(paths: Iterable<string>): Set<string> {
  const folders = new Set<string>();
  for (const path of paths) for (let at = folderOf(path); at && !folders.has(at); at = folderOf(at)) folders.add(at);
  return folders;
}

/** The folders that are not inside any of the others. '' is the top folder. */
export function outermost(folders: Iterable<string>): string[] {
  const all = new Set(folders);
  const isNested = (folder: string): boolean =>
    folder !== '' && folder.split('/').some((_, depth, names) => all.has(names.slice(0, depth).join('/')));
  return [...all].filter((folder) => !isNested(folder));
}
