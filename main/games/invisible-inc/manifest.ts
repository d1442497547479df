import { sniffText } from '../../formats/text/decode.ts';
import type { Compiler } from '../contract/index.ts';
import type { ManifestFile } from '../kit/mod-folders.ts';
import { finding } from './rules.ts';

export const MODINFO = 'modinfo.txt';
export const SCRIPTS_ZIP = 'scripts.zip';

export interface InvisibleData {
  /** Below `mods`. Campaigns know the mod by it. */
  folder: string;
  workshop: string | null;
  /** What the user knows the scripts as: the source folder, or the zip. */
  scriptsAt: string;
  /** Names of the mods to load after, if they are there. */
  requirements: string[];
  requirementsLine: number | null;
  /** Null unless it is a translation, whose scripts the game never runs. */
  translation: { poFile: string | null } | null;
}

export function readModinfo(bytes: Buffer): Map<string, string> {
  const fields = new Map<string, string>();
  for (const line of sniffText(bytes).text.split('\n')) {
    const [, key, value = ''] = /^(\w+)\s*=(.*)$/s.exec(line) ?? [];
    if (key) fields.set(key, value.trim());
  }
  return fields;
}

export type Modinfo = Partial<Record<string, string>>;

export const manifest: ManifestFile<Modinfo> = {
  file: MODINFO,
  read: (bytes) => Object.fromEntries(readModinfo(bytes)),
  absent: {},
};

/** The game matches each line from its first byte, so a byte order mark hides the first, and UTF-16 hides them all. */
export const plainModinfo: Compiler = ([bytes], { inputs: [file] }) => {
  const { text, bom, encoding } = sniffText(bytes);
  const isWide = /^utf-(16|32)/.test(encoding);
  if (!bom && !isWide) return { bytes, warnings: [] };
  const cause = isWide ? `cannot read ${encoding.toUpperCase()}` : 'misses the line after a byte order mark';
  const message = `The game ${cause}, so this file is deployed as plain UTF-8.`;
  const fix = 'Save it as UTF-8 without BOM.';
  return { bytes: Buffer.from(text), warnings: [finding('modinfo-bom', message, { file, line: 1, fix })] };
};

export const SIM_CONSTRUCTOR = { name: 'Sim Constructor', workshop: '580661011' };
export const UI_TWEAKS = { name: 'UI Tweaks Reloaded', workshop: '2660875942' };

/** Hard needs that a mod states only in its description: `requirements` cannot tell them from an order. */
export const UNDECLARED_NEEDS = new Map([['More Missions', ['Function Library']]]);

/** The game mounts a mod's scripts under its folder's name, and only if that is made of these characters. */
export const isMountable = (folder: string): boolean => /^[\w-]+$/.test(folder);
