import { blameFile, UserError } from '../../../../shared/errors.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { DiskPath, RecordParts, Step } from '../../contract/index.ts';
import { openPackage } from '../build/archive.ts';
import { zipRecipe } from '../build/index.ts';
import { isMergeable } from '../build/paths.ts';
import { type Heroes5Data, modInfo } from '../manifest.ts';
import type { Edition } from '../setup.ts';
import { base } from './base.ts';
import { fieldRule, rowOf, WHOLE, writeRow } from './rows.ts';

type Parts = RecordParts<Heroes5Data>;

const open: Parts['open'] = (files, { data }) => {
  const archive = openPackage(files, data);
  const file = (entry: string): Buffer => {
    const record = archive.entries.get(pathKey(entry));
    if (!record) throw new UserError('it is no longer in the mod');
    return archive.read(record);
  };
  return {
    file,
    row: ({ kind, key }, entry) => (kind === 'file' && isMergeable(key) ? rowOf(key, file(entry)) : null),
  };
};

const patch: Parts['patch'] = ({ name, rows, files: chosen, sources }) => {
  const files = new Map([
    ...rows.map((row) => [row.key, blameFile(row.key, () => writeRow(row))] as const),
    ...chosen.map(({ key, bytes }) => [key, bytes] as const),
  ]);
  // A deploy sets its own dates. These are for an exported patch, which must be newer than its mods.
  const modified = Date.now();
  const entries = [...files.keys()].map((path): Step => ({ path, inputs: [path], modified }));
  const info = modInfo(name, 'h5u', [...files.keys()], () => undefined);
  const description = `Makes these work together: ${sources.map((mod) => mod.info.name).join(', ')}.`;
  return { files, recipe: zipRecipe({ ...info, description }, entries) };
};

export const records = (edition: Edition, game: DiskPath): Parts => ({
  open,
  rule: (_kind, field) => fieldRule(field),
  canPatch: (kind, rivals) => kind === 'file' && rivals.every(({ fields }) => !fields?.[WHOLE]),
  patch,
  base: base(edition, game),
});
