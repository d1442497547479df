import { hashValue } from '../../platform/hash.ts';
import { safeFileName } from '../../platform/paths.ts';

/** Without the ` (1)` that a browser adds. Use it for a file that the game knows by its name, where the rest must stay. */
export const withoutCopyNumber = (name: string): string => name.replace(/ \(\d+\)$/, '');

/** What a mod site's file name says. It is only a hint, as people rename their downloads. */
interface SiteName {
  name: string;
  /** The number of the mod's page, where the name holds it. */
  page: string | null;
  /** With dots between its parts. */
  version: string;
}

/** The forms that Nexus Mods has used, the newest first. */
const SITE_NAMES = [
  // SkyUI 12604 6.11 2026-08-27T16-52Z s6Og0dG94. The name may hold numbers, and the version spaces.
  /^(?<name>.+) (?<page>\d{1,8}) (?<version>v?\d\S*) \d{4}-\d\d-\d\dT\d\d-\d\dZ \w+$/i,
  /^(?<name>.+?) (?<page>\d{1,8}) (?:(?<version>.+) )?\d{4}-\d\d-\d\dT\d\d-\d\dZ \w+$/i,
  // SkyUI_6.11_trg5df
  /^(?<name>.+)_(?<version>v?\d[a-z\d.-]*(?:_(?:alpha|beta|rc|hotfix)\d*)?)_(?<tag>[a-z\d]{6,10})$/i,
  // Graphic Herbalism-46599-1-01-1556688167, and in older files without the time.
  /^(?<name>.+?)-(?<page>\d{1,8})-(?<version>[\w.-]{0,40}?)-?\d{10}$/,
  /^(?<name>.+?)-(?<page>(?!20\d\d-\d\d-\d\d$)[1-9]\d{2,6})-(?<version>v?\d{1,3}[a-z]?(?:-\d{1,3}[a-z]?){1,3})$/i,
];
/** `hotfix`, `NoMusic`, `Act1Fix` and `part2fix` are an author's words, and not a site's random tag. */
const WORDS = [
  /^\d*(?:[A-Z][a-z]+|[a-z]{2,}|[A-Z]{2,})*\d*$/,
  /^(?:[A-Z][a-z]{2,}|x?\d[xk]?|(?=[a-z]{3})[a-z]{0,3}[aeiou][a-z]*)+$/,
];

/** Null for a name that no site has added to. */
export function siteName(download: string): SiteName | null {
  for (const form of SITE_NAMES) {
    const { name, page = null, version = '', tag } = form.exec(withoutCopyNumber(download))?.groups ?? {};
    if (name && !(tag && WORDS.some((words) => words.test(tag))))
      return { name, page, version: version.replace(/[ _-]/g, '.') };
  }
  return null;
}

/** A download's name, or its unpacked folder's, without what browsers, mod sites and GitHub add. */
export const plainName = (name: string): string =>
  (siteName(name)?.name ?? withoutCopyNumber(name)).replace(/-(?:master|main|[\da-f]{40})$/, '') || name;

/** `Mod-1.2`, `Mod v1.3 (1)` and `Mod-main` are downloads of one mod. `Mod 1.5x` is a variant, and not a version. */
export function splitVersion(name: string): { stem: string; version: string } {
  const plain = plainName(name);
  const match = /(?<=.)[-_ ]{1,3}v?(\d+(?:\.\d+){1,3}[a-wyz]?)$/i.exec(plain);
  return { stem: plain.slice(0, match?.index), version: match?.[1] ?? '' };
}

export const stableName = (name: string): string => splitVersion(name).stem;

/** Folder names that say nothing about which mod it is. */
export const isNameless = (folder: string): boolean =>
  /^(?:src|source|data|content|resources|(?:user)?mods?|(?:mod[ _-]?)?files)$/i.test(folder);

/** Of two versions that are numbers with dots between them. */
export function isOlder(version: string, than: string): boolean {
  const parts = version.split('.').map(Number);
  const differences = than.split('.').map((part, index) => (parts[index] ?? 0) - Number(part));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

/** The order of games that sort by the bytes of a name's UTF-8. */
export const compareBytes = (a = '', b = ''): number => Buffer.compare(Buffer.from(a), Buffer.from(b));

/**
 * A file name made from a mod's own text, such as its title. Many loaders narrow a path to the system's code page, so it
 * is ASCII. Where letters are lost, a hash keeps two such names apart.
 */
export function asciiFileName(text: string): string {
  const name = safeFileName(text);
  if (!/\P{ASCII}/u.test(name)) return name;
  const kept = name
    .normalize('NFKD')
    .replace(/\P{ASCII}/gu, '')
    .trim();
  return safeFileName(`${kept.slice(0, 100) || 'mod'}_${hashValue(name).slice(0, 6)}`);
}

/** For comparing names that differ in case, spaces or punctuation. */
export const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
