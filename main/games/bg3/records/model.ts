import type { ResourceNode } from '../../../formats/lsx/model.ts';
import type { RecordId, Row } from '../../contract/index.ts';

/** `path` is that of the file it was read from; the patch puts its version in the same place of its own folder. */
export type Raw =
  | { form: 'node'; path: string; region: string; root: string; node: ResourceNode }
  | { form: 'stats'; path: string; header: string }
  | { form: 'text'; path: string; version: number };

export interface GameRecord extends RecordId {
  label: string;
  line?: number;
  /** The lines of single fields, where they are known. */
  lines?: Record<string, number | undefined>;
  row: Row<Raw>;
}

/** Records of one group come from the same files, and are read together. */
export type Group = 'tables' | 'stats' | 'templates' | 'texts' | 'scenery';

export const STATS_KINDS: Record<string, string> = {
  entry: 'stats',
  equipment: 'equipment',
  treasuretable: 'treasure-table',
  key: 'setting',
};

export function groupOfKind(kind: string): Group {
  if (kind === 'text') return 'texts';
  if (kind === 'root-template') return 'templates';
  if (kind === 'level-object' || kind === 'resource') return 'scenery';
  return Object.values(STATS_KINDS).includes(kind) || kind.startsWith('stats-') ? 'stats' : 'tables';
}

export const splitList = (text: string, separator: RegExp | string = ';'): string[] =>
  text
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);
