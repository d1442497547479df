import { blameFile, UserError } from '../../../../shared/errors.ts';
import { isReserved, MOVIE_PACK } from '../../../formats/pack/format.ts';
import { type Pack, type PackEntry, packReader } from '../../../formats/pack/read.ts';
import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import { readTableHeader } from '../../../formats/twdb/table.ts';
import { tsvRowLines } from '../../../formats/twdb/tsv.ts';
import { hashBytes, hashChunks, hashValue } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { BuildFacts, Claim, ClaimParts, FileTree, Folders, ModIndex } from '../../contract/index.ts';
import type { PackData } from '../manifest.ts';
import { type GameTables, gameTables } from '../records/base.ts';
import { keyOf, readFragment, tableOf } from '../records/fragment.ts';
import { finding } from '../rules.ts';
import { isScript } from '../scripts/contexts.ts';
import { ScriptIndex } from '../scripts/index-scripts.ts';
import type { Edition } from '../setup/index.ts';
import type { Schema } from '../setup/schema.ts';
import { withDeletes } from './deletes.ts';
import type { Facts } from './facts.ts';
import { claimKind } from './kinds.ts';
import { checkModelXml, isModelXml } from './models.ts';
import { packFindings } from './pack-rules.ts';
import { compareFragments, mayLoseToGame } from './precedence.ts';
import { RowIndex } from './rows.ts';
import { noteEffects } from './scrap.ts';

/** Room for an 8K texture. Films and sound banks past it are not read, and never count as equal to another pack's. */
const LARGEST_READ = 256 * 1024 * 1024;

/** A package is one pack. */
export function openPack(files: FileTree): { name: string; pack: Pack } {
  const [name = ''] = files.paths;
  return { name, pack: blameFile(name, () => packReader.open(files.open(name))) };
}

/** Of a path that a pack lists twice, the first. */
export function entriesByPath(pack: Pack): Map<string, PackEntry> {
  return new Map(pack.entries.toReversed().map((entry) => [pathKey(entry.path), entry]));
}

export function readWhole(entry: PackEntry): Buffer {
  if (entry.size > LARGEST_READ) throw new UserError('it is too large');
  return entry.read();
}

/** Without the GUID, which changes from save to save. */
function tableValue(bytes: Buffer): string {
  const { version, end } = readTableHeader(bytes);
  return `${version} ${hashBytes(bytes.subarray(end))}`;
}

function index(
  edition: Edition,
  schema: Schema,
  inGame: GameTables,
  files: FileTree,
  built: BuildFacts,
): ModIndex<Facts> {
  const { name, pack } = openPack(files);
  const findings = packFindings(edition, name, pack);
  const rows = new RowIndex();
  const scripts = new ScriptIndex(edition, name);
  const paths: string[] = [];
  const layouts: Facts['layouts'] = [];
  const lateTexts: Facts['lateTexts'] = [];

  const readRows = (table: string, entry: PackEntry, claim: Claim): void => {
    const { path } = entry;
    const bytes = readWhole(entry);
    claim.value = table === LOC_TABLE ? hashBytes(bytes) : tableValue(bytes);
    const source = built.sourceOf(path);
    claim.file = source?.path ?? path;
    if (table !== LOC_TABLE) layouts.push({ path, file: claim.file, table, version: readTableHeader(bytes).version });
    if (table !== LOC_TABLE && !schema.isUsable) return;
    const fragment = readFragment(schema, table, path, bytes);
    const lines = source ? tsvRowLines(source.bytes) : [];
    rows.add({ ...fragment, file: claim.file, lines: lines.length === fragment.rows.length ? lines : undefined });
    if (table === LOC_TABLE && mayLoseToGame(path)) {
      lateTexts.push({ path, file: claim.file, keys: fragment.rows.map((row) => keyOf(fragment.definition, row)) });
    }
  };

  const claimFile = (entry: PackEntry): Claim => {
    const { path } = entry;
    const table = tableOf(path);
    const claim: Claim = { kind: 'file', key: path, value: '', file: path, entry: path, rank: pack.type };
    if (pack.type === MOVIE_PACK) claim.fields = { pack: name };
    if (table || isScript(path)) paths.push(pathKey(path));
    try {
      if (table) readRows(table, entry, claim);
      else if (entry.size <= LARGEST_READ) claim.value = built.hashOf(name, path) ?? hashChunks(entry.chunks());
      if (isScript(path)) scripts.add(path, readWhole(entry));
      if (isModelXml(path)) checkModelXml(path, readWhole(entry), findings);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      claim.fields = { ...claim.fields, unread: 'true' };
      if (table) rows.facts.unread.push(table);
      const { reason } = error.data;
      const fix = table
        ? `Update the schema, and make sure that the mod is made for ${edition.name}.`
        : 'Download the mod again.';
      const message = table ? `The rows of ${path} were not checked: ${reason}.` : `${path} cannot be read: ${reason}.`;
      findings.push(finding(table ? 'table-unreadable' : 'file-unreadable', message, { file: claim.file, fix }));
    }
    claim.value ||= hashValue([files.find(name)?.hash, entry.offset]);
    return claim;
  };

  const entries = [...entriesByPath(pack).values()].reverse().filter(({ path }) => !isReserved(path));
  const fragments = entries.filter(({ path }) => tableOf(path)).sort((a, b) => compareFragments(b.path, a.path));
  const claims = [...fragments, ...entries.filter(({ path }) => !tableOf(path))].map(claimFile);
  noteEffects(rows.claims);
  // Only a pack that is read where it lies has no hash of its content.
  const isFromWorkshop = files.find(name)?.hash === undefined;
  return {
    claims: claims.concat(withDeletes(schema, inGame, rows.claims, rows.facts.deletions), scripts.claims),
    findings: findings.concat(rows.findings, scripts.findings, scripts.slips()),
    facts: { ...rows.facts, ...scripts.facts, paths, layouts, lateTexts, isFromWorkshop },
  };
}

export const claims = (edition: Edition, schema: Schema, folders: Folders): ClaimParts<PackData, Facts> => ({
  version: `7 ${schema.stamp}`,
  kind: (kind, key) => claimKind(edition, kind, key, schema.file !== null),
  index: (files, _, built) => index(edition, schema, gameTables(schema, folders), files, built),
});
