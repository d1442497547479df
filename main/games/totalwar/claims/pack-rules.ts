import type { Pack } from '../../../formats/pack/read.ts';
import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import type { Finding } from '../../contract/index.ts';
import { some } from '../../kit/wording.ts';
import { fragmentName, isWholeTable, shortName, tableOf } from '../records/fragment.ts';
import { finding } from '../rules.ts';
import type { Edition } from '../setup/index.ts';
import { otherCampaigns, skippedFiles } from './skipped.ts';

/** What names and the header alone show. Each rule speaks once for the pack. */
export function packFindings(edition: Edition, name: string, pack: Pack): Finding[] {
  const paths = pack.entries.map(({ path }) => path);
  const findings = [...skippedFiles(paths), ...otherCampaigns(edition, paths)];
  if (pack.magic !== 'PFH5') {
    const message = `It is a ${pack.magic} pack, which is made for another Total War game.`;
    findings.push(finding('pack-other-game', message, { file: name, fix: `Get the version for ${edition.name}.` }));
  }
  if (name.includes(' ')) {
    const message = 'The game may not load a pack with a space in its name.';
    findings.push(finding('pack-name-space', message, { file: name, fix: 'Rename it, with _ for each space.' }));
  }

  const compressed = edition.readsAllCompression
    ? undefined
    : pack.entries.find(({ compression, path }) => (compression === 'lzma' ? tableOf(path) : compression !== 'none'));
  if (compressed) {
    const message = `${edition.name} cannot read this file as it is compressed (${compressed.compression}).`;
    const fix = 'Save the pack without compression.';
    findings.push(finding('pack-compression', message, { file: compressed.path, fix }));
  }

  const fragments = paths.filter((path) => (tableOf(path) ?? LOC_TABLE) !== LOC_TABLE);
  const tablesOf = (files: string[]): string => some([...new Set(files.map((path) => shortName(tableOf(path) ?? '')))]);
  const locked = fragments.filter((path) => edition.lockedTables?.test(tableOf(path) ?? ''));
  if (locked.length > 0) {
    const message = `The game crashes when a mod alters ${tablesOf(locked)}.`;
    findings.push(finding('table-locked', message, { file: locked[0], fix: 'Remove these tables from the mod.' }));
  }
  const whole = fragments.filter(isWholeTable);
  if (whole.length > 0) {
    const message = `It replaces all of the game's ${tablesOf(whole)}, so rows that the game has gained since are lost.`;
    const fix = 'Rename the data__ files, unless rows are meant to be removed.';
    findings.push(finding('table-replaced', message, { file: whole[0], fix }));
  }
  const risky = fragments.filter((path) => / |\d$/.test(fragmentName(path)));
  if (risky.length > 0) {
    const names = some([...new Set(risky.map(fragmentName))]);
    const message = `Table files whose names hold a space or end in a digit are said to fail for some players: ${names}.`;
    findings.push(finding('fragment-name', message, { file: risky[0], fix: 'Rename them.' }));
  }
  return findings;
}
