/** Without the ` (1)` that a browser adds. Use it for a file that the game knows by its name, where the rest must stay. */
export const withoutCopyNumber = (name: string): string => name.replace(/ \(\d+\)$/, '');

/** A download's name, or its unpacked folder's, without what browsers, mod sites and GitHub add. */
export const plainName = (name: string): string =>
  withoutCopyNumber(name)
    .replace(/-\d{1,8}-[\w.-]{0,40}\d{10}$/, '')
    .replace(/-(?:master|main|[\da-f]{40})$/, '') || name;

/** `Mod-1.2`, `Mod v1.3 (1)` and `Mod-main` are downloads of one mod. */
export function splitVersion(name: string): { stem: string; version: string } {
  const plain = plainName(name);
  const match = /(?<=.)[-_ ]{1,3}v?(\d+(?:\.\d+){1,3}[a-z]?)$/i.exec(plain);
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
