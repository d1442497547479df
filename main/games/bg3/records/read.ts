import { posix } from 'node:path';
import { isLoca, readLoca } from '../../../formats/loca/loca.ts';
import { readLocaXml } from '../../../formats/loca/xml.ts';
import { isLsf, readLsf } from '../../../formats/lsf/read.ts';
import { type LsxDocument, readLsx } from '../../../formats/lsx/read.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { compareText, pathKey } from '../../../platform/paths.ts';
import type { RecordId } from '../../contract/index.ts';
import { loaded } from '../../kit/fields.ts';
import { STATS, wantsBinary } from '../build/folders.ts';
import type { GameRecord, Group } from './model.ts';
import { resourceRecords } from './resources.ts';
import { statsRecords } from './stats.ts';

const TEXTS = /^(?:Mods\/[^/]+\/)?Localization\/(.+)\/[^/]+\.(?:loca|xml)$/i;

export function groupOfFile(path: string): Group | null {
  if (STATS.test(path)) return 'stats';
  if (TEXTS.test(path)) return 'texts';
  if (!/\.ls[xf]$/i.test(path)) return null;
  if (/^Public\/[^/]+\/RootTemplates\//i.test(path)) return 'templates';
  if (/^(Public\/[^/]+\/Content|Mods\/[^/]+\/(Levels|Globals))\//i.test(path)) return 'scenery';
  return /^Public\/[^/]+\/(?!Assets\/|GUI\/|Stats\/)[^/]+\//i.test(path) && !wantsBinary(path) ? 'tables' : null;
}

/** Paks often hold one file in two or three forms. Of each, this keeps the form that the game reads. */
export function recordFiles<File extends { path: string }>(files: File[]): File[] {
  const preference = ({ path }: File): number => {
    if (/\.(lsf\.lsx|loca\.xml)$/i.test(path)) return 2;
    return Number(/\.(lsf|loca)$/i.test(path) !== (wantsBinary(path) || groupOfFile(path) === 'texts'));
  };
  const forms = Map.groupBy(
    files.filter(({ path }) => groupOfFile(path)),
    ({ path }) => pathKey(path).replace(/(\.(lsf|lsx|loca|xml))+$/, ''),
  );
  return [...forms.values()]
    .map((copies) => copies.toSorted((a, b) => preference(a) - preference(b))[0] as File)
    .sort((a, b) => compareText(pathKey(a.path), pathKey(b.path)));
}

export interface Parsed {
  records: GameRecord[];
  /** For XML. */
  repairs: LsxDocument['repairs'];
  document?: LsxDocument;
}

function textRecords(path: string, bytes: Buffer): Parsed {
  const { entries, repairs } = isLoca(bytes)
    ? { entries: readLoca(bytes), repairs: [] }
    : (readLocaXml(bytes) ?? { entries: [], repairs: [] });
  const language = TEXTS.exec(path)?.[1] ?? '';
  const records = entries
    .filter(({ handle }) => handle.trim())
    .map(
      ({ handle, version, text, line }): GameRecord => ({
        kind: 'text',
        key: posix.join(language, handle),
        label:
          text
            .replace(/<[^>]*>/g, '')
            .replace(/\s+/g, ' ')
            .trim()
            .slice(0, 80) || handle,
        line,
        row: { fields: { Text: text }, effect: 'replaces', raw: { form: 'text', path, version } },
      }),
    );
  return { records, repairs };
}

/** The form is told by the content, so a source can be read in place of its binary. */
export function readRecords(path: string, bytes: Buffer): Parsed {
  const group = groupOfFile(path);
  if (!group || bytes.length === 0) return { records: [], repairs: [] };
  if (group === 'stats') return { records: statsRecords(path, decodeText(bytes)), repairs: [] };
  if (group === 'texts') return textRecords(path, bytes);
  if (isLsf(bytes)) return { records: resourceRecords(group, path, readLsf(bytes)), repairs: [] };
  const document = readLsx(bytes);
  return { records: resourceRecords(group, path, document), repairs: document.repairs, document };
}

export const idOf = ({ kind, key }: RecordId): string => `${kind}\n${kind === 'text' ? key.toLowerCase() : key}`;

/** Adds definitions in the order in which the game loads them, so that one remains for each record. */
export function stack<Known extends GameRecord>(into: Map<string, Known>, records: Known[]): void {
  for (const record of records) {
    const earlier = into.get(idOf(record));
    const amends = earlier && record.row.effect !== 'replaces';
    const row = amends ? { ...earlier.row, fields: loaded(earlier.row.fields, [record.row]) } : record.row;
    into.set(idOf(record), { ...record, row });
  }
}
