import { unlessRefused } from '../../../../shared/errors.ts';
import { MOD_PACK } from '../../../formats/pack/format.ts';
import type { PackEntry } from '../../../formats/pack/read.ts';
import { isLoc, LOC_DEFINITION, LOC_TABLE, readLoc } from '../../../formats/twdb/loc.ts';
import type { Cell } from '../../../formats/twdb/model.ts';
import { writeTsv } from '../../../formats/twdb/tsv.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { FileTree, Folders, ModReader, RecordParts } from '../../contract/index.ts';
import { entriesByPath, openPack, readWhole } from '../claims/index.ts';
import type { PackData } from '../manifest.ts';
import type { Edition } from '../setup/index.ts';
import type { Schema } from '../setup/schema.ts';
import { baseParts, type GameTables, gameTables } from './base.ts';
import { canDelete } from './deletes.ts';
import { duplicateParts } from './duplicate-choices.ts';
import { type Fragment, readFragment, tableOf } from './fragment.ts';
import { makePatch } from './patch.ts';
import { asDeleted, asFile, asRow, fieldRule, rowsByKey } from './rows.ts';
import { safetyParts } from './safety.ts';

function openMod(schema: Schema, inGame: GameTables, files: FileTree): ModReader {
  const { name, pack } = openPack(files);
  const entries = entriesByPath(pack);
  const entryAt = (path: string): PackEntry => entries.get(pathKey(path)) as PackEntry;
  const read = (path: string): Fragment => readFragment(schema, tableOf(path) ?? '', path, readWhole(entryAt(path)));
  const opened = new Map<string, [Fragment, Map<string, Cell[]>]>();
  return {
    file: (path) => entryAt(path).read(),
    row({ kind, key }, path) {
      if (!tableOf(path)) return null;
      if (kind === 'file') {
        // Shown, so that nobody is told that nothing is lost. It is never patched.
        const unread = { 'rows that cannot be read': `${entryAt(path).size} bytes in ${name}` };
        return unlessRefused(() => asFile(schema, read(path))) ?? { fields: unread, effect: 'replaces', raw: null };
      }
      // Only a delete claims a row of another table than its file's.
      if (kind !== tableOf(path)) return asDeleted(inGame(kind)[0]?.definition ?? schema.definitionsOf(kind)[0]);
      if (!opened.has(path)) {
        const fragment = read(path);
        opened.set(path, [fragment, rowsByKey(fragment)]);
      }
      const [fragment, rows] = opened.get(path) as [Fragment, Map<string, Cell[]>];
      const row = rows.get(key);
      return row ? asRow(schema, fragment, row) : null;
    },
  };
}

export const records = (edition: Edition, schema: Schema, folders: Folders): RecordParts<PackData> => ({
  open: (files) => openMod(schema, gameTables(schema, folders), files),
  rule: fieldRule,
  asText: (bytes) =>
    isLoc(bytes)
      ? unlessRefused(() => writeTsv(LOC_TABLE, '', { definition: LOC_DEFINITION, rows: readLoc(bytes) }))
      : null,
  // No mod pack beats a movie pack's file, or a delete.
  canPatch: (_, rivals) => rivals.every(({ rank, fields }) => rank <= MOD_PACK && !fields?.unread),
  patch: (request) => makePatch(schema, request),
  base: baseParts(schema, folders),
  duplicates: duplicateParts(schema, () => canDelete(edition, schema)),
  ...safetyParts(schema),
});
