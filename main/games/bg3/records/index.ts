import { UserError } from '../../../../shared/errors.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Folders, RecordParts } from '../../contract/index.ts';
import { gameFiles } from '../claims/contents.ts';
import type { Bg3Data } from '../manifest/index.ts';
import { base } from './base.ts';
import { asText, display } from './display.ts';
import { type GameRecord, groupOfKind } from './model.ts';
import { canPatch, patch } from './patch.ts';
import { groupOfFile, idOf, readRecords, recordFiles, stack } from './read.ts';
import { fieldRule } from './rules.ts';
import * as safety from './safety.ts';
import { companion, healing } from './subclasses.ts';

const open: RecordParts<Bg3Data>['open'] = (tree, { data }) => {
  const files = gameFiles(tree, data);
  const parsed = new Map<string, Map<string, GameRecord>>();
  return {
    row(id, entry) {
      // A stats entry may be amended in a later file; any other record stands whole in one.
      const scope = groupOfKind(id.kind) === 'stats' ? 'stats' : entry;
      let records = parsed.get(scope);
      if (!records) {
        records = new Map();
        for (const file of recordFiles(files).filter(({ path }) => path === scope || groupOfFile(path) === scope)) {
          stack(records, readRecords(file.path, file.read()).records);
        }
        parsed.set(scope, records);
      }
      return records.get(idOf(id))?.row ?? null;
    },
    file(entry) {
      const file = files.findLast(({ path }) => pathKey(path) === pathKey(entry));
      if (!file) throw new UserError('it is no longer in the mod');
      return file.read();
    },
  };
};

export const records = (folders: Folders): RecordParts<Bg3Data> => ({
  open,
  rule: fieldRule,
  display,
  asText,
  canPatch,
  companion,
  healing,
  ...safety,
  patch,
  base: base(folders),
});
