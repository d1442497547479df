import { blameFile, toErrorData } from '../../../../shared/errors.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { hashChunks, hashValue } from '../../../platform/hash.ts';
import { compareText, pathKey } from '../../../platform/paths.ts';
import type {
  BuildFacts,
  Claim,
  ClaimParts,
  Fields,
  FileTree,
  Finding,
  ModIndex,
  ModInfo,
} from '../../contract/index.ts';
import { repairWarnings } from '../build/compilers.ts';
import { STATS } from '../build/folders.ts';
import { indexExtender } from '../checks/extender.ts';
import { type Facts, factsOf, type PlacedRecord } from '../checks/facts.ts';
import { checkLayout, checkOtherFile, wrongEncoding } from '../checks/other-files.ts';
import { misspeltElements, misspeltFolders } from '../checks/spelling.ts';
import { malformedStats, wrongValues } from '../checks/values.ts';
import { isBaseFolder } from '../manifest/base-modules.ts';
import type { Bg3Data } from '../manifest/index.ts';
import { idOf, readRecords, recordFiles, stack } from '../records/read.ts';
import { fieldRule } from '../records/rules.ts';
import { finding } from '../rules.ts';
import { type GameFile, gameFiles } from './contents.ts';
import { interfaceClaims } from './interface.ts';
import { claimKind } from './kinds.ts';

/** Unmoved by the order of fields and of subclasses, and by spelling out what the game assumes. */
function hashOfFields(kind: string, fields: Fields): string {
  const stated = Object.entries(fields).flatMap(([name, value]) => {
    const { absent = '', omissionClears, onlyGrows } = fieldRule(kind, name);
    if (!omissionClears && (value === absent || value.length === 0)) return [];
    return [[name, onlyGrows && Array.isArray(value) ? value.toSorted() : value] as const];
  });
  return hashValue(stated.sort(([a], [b]) => compareText(a, b)));
}

function partsOf({ kind, row: { fields, effect } }: PlacedRecord): Claim['fields'] {
  const short = (part: Fields): string => hashOfFields(kind, part).slice(0, 12);
  if (effect === 'patches')
    return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, short({ [name]: value })]));
  const { SubClasses = [], ...rest } = fields;
  return kind === 'progression' ? { subclasses: short({ SubClasses }), rest: short(rest) } : undefined;
}

function claimOf(record: PlacedRecord): Claim {
  const { kind, key, label, file, line, entry, row } = record;
  const value = hashValue([row.effect, hashOfFields(kind, row.fields)]);
  // A file in one of the game's own folders loads with the game, before every mod.
  const rank = kind !== 'text' && isBaseFolder(entry.split('/')[1] ?? '') ? -1 : 0;
  return {
    kind,
    key,
    label: label === key ? undefined : label,
    value,
    file,
    line,
    entry,
    effect: row.effect,
    fields: partsOf(record),
    rank,
  };
}

/** The values are those that the game gets. The places are the source's, which has lines where a binary has none. */
function readPlaced({ path, read }: GameFile, { sourceOf }: BuildFacts, findings: Finding[]): PlacedRecord[] {
  const source = sourceOf(path);
  const file = source?.path ?? path;
  try {
    const bytes = read();
    const built = readRecords(path, bytes);
    const written = source ? readRecords(path, source.bytes) : built;
    findings.push(
      ...wrongEncoding(file, bytes),
      ...repairWarnings(file, written.repairs),
      ...(written.document
        ? [...misspeltElements(file, written.document), ...wrongValues(file, written.document)]
        : []),
      ...(STATS.test(path) ? malformedStats(file, decodeText(bytes)) : []),
    );
    const places = new Map(written.records.map((record) => [idOf(record), record]));
    return built.records.map((record) => {
      const { line, lines } = places.get(idOf(record)) ?? record;
      return { ...record, line, lines, file, entry: path };
    });
  } catch (error) {
    const { reason, line } = toErrorData(error);
    const fix = 'The game will probably skip it too. Mend it, or tell the author.';
    findings.push(
      finding('file-unreadable', `It cannot be read, so its conflicts are not known: ${reason}.`, { file, line, fix }),
    );
    return [];
  }
}

function index(tree: FileTree, { data }: ModInfo<Bg3Data>, built: BuildFacts): ModIndex<Facts> {
  const files = gameFiles(tree, data);
  const claims: Claim[] = [];
  const paths = files.map(({ path }) => path);
  const findings = [...misspeltFolders(paths, data.module?.folder), ...checkLayout(paths)];
  for (const file of files) {
    const { path, rank } = file;
    // Unpacking every entry is also what finds a damaged download.
    const value =
      file.hash ??
      built.hashOf(data.paks[0] ?? '', path) ??
      blameFile(data.paks[0] ?? path, () => hashChunks(file.chunks()));
    if (path.includes('/')) claims.push({ kind: 'file', key: path, value, file: path, rank });
    findings.push(...checkOtherFile(file));
  }

  const records = new Map<string, PlacedRecord>();
  for (const file of recordFiles(files)) stack(records, readPlaced(file, built, findings));
  for (const record of records.values()) claims.push(claimOf(record));
  for (const claim of interfaceClaims(files, findings)) claims.push(claim);
  const extender = indexExtender(files, data.module?.folder);
  const libraries = data.paks.length > 0 ? [] : paths.map(pathKey).filter((path) => /^bin\/.*\.dll$/.test(path));
  const facts = { ...factsOf(records), extenderConfig: extender.config, libraries };
  return { claims, findings: [...findings, ...extender.findings], facts };
}

export const claims: ClaimParts<Bg3Data, Facts> = { version: 5, kind: claimKind, index };
