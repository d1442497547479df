/** Another mod, as `require` and `conflictWith` name it. */
export interface Requirement {
  id: string;
  operator?: string;
  version?: string;
  name?: string;
  details?: string;
}

export interface OldEntry {
  needs?: Requirement;
  conflicts?: Requirement;
  after?: string;
  before?: string;
}

const LONGEST_ENTRY = 2000;
const ENTRY = /^(\w+)(?!\w)\s*(?:([!<>=]=?) (\S+)(?!\S))?\s*(?:\((.+?)\))?\s*(?:\[(.+)\])?$/s;
const OLD_ENTRY = /^([!<>])?\s*(\w+)\s*(?:\(([<>!=]?=?)([\w.+-]+)\))?$/;
const SEMVER = /^(\d+\.\d+\.\d+)(?:-([\da-z.-]+))?(?:\+[\da-z.-]+)?$/i;
const OPPOSITES: Record<string, string> = {
  '=': '!=',
  '==': '!=',
  '!': '=',
  '!=': '=',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

/** `mod_x >= 1.2.0 (Name) [details]`. Null for what the loader throws on. */
export function parseEntry(text: string): Requirement | null {
  const [, id, operator, version, name, details] =
    ENTRY.exec(
      text
        .slice(0, LONGEST_ENTRY)
        .trim()
        .replace(/\s{3,}/g, '  '),
    ) ?? [];
  return id ? { id, operator, version, name, details } : null;
}

/** One item of `mods_queue`'s list: `a(>=1.1)`, `!b`, `>c` or `<d`. */
export function parseOldEntry(text: string): OldEntry | null {
  const [, mark, id, written, version] = OLD_ENTRY.exec(text.trim()) ?? [];
  if (!id) return null;
  const operator = version && (written || '=');
  if (!mark) return { needs: { id, operator, version }, after: id };
  if (mark === '!') return { conflicts: { id, operator, version } };
  const conflicts = operator ? { id, operator: OPPOSITES[operator], version } : undefined;
  return mark === '>' ? { after: id, conflicts } : { before: id, conflicts };
}

function compareParts(a: string[], b: string[]): number {
  for (const [index, one] of a.entries()) {
    const other = b[index];
    if (other === undefined) break;
    const [isNumber, isOtherNumber] = [/^\d+$/.test(one), /^\d+$/.test(other)];
    const order =
      isNumber && isOtherNumber
        ? Number(one) - Number(other)
        : Number(isOtherNumber) - Number(isNumber) || Number(one > other) - Number(one < other);
    if (order) return order;
  }
  return a.length - b.length;
}

/** As the loader has it: any plain number is above any semantic version. */
function compareVersions(installed: string | number, wanted: string): number {
  const [have, want] = [SEMVER.exec(String(installed)), SEMVER.exec(wanted)];
  if (!have || !want) return have ? -1 : want ? 1 : Number.parseFloat(String(installed)) - Number.parseFloat(wanted);
  const [[, core = '', early], [, wantedCore = '', wantedEarly]] = [have, want];
  const ofPreReleases =
    early && wantedEarly
      ? compareParts(early.split('.'), wantedEarly.split('.'))
      : Number(!early) - Number(!wantedEarly);
  return compareParts(core.split('.'), wantedCore.split('.')) || ofPreReleases;
}

/** Whether the entry covers that version. Null where it cannot be told. */
export function covers({ operator, version }: Requirement, installed: string | number | null): boolean | null {
  if (!operator || !version) return true;
  const order = installed === null ? Number.NaN : compareVersions(installed, version);
  if (Number.isNaN(order)) return null;
  if (operator.startsWith('!')) return order !== 0;
  return operator.includes(order < 0 ? '<' : order > 0 ? '>' : '=');
}

export const rangeOf = ({ operator, version }: Requirement): string => (version ? ` ${operator} ${version}` : '');
