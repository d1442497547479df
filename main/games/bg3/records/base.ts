import { join } from 'node:path';
import { blameFile, inFile } from '../../../../shared/errors.ts';
import type { ArchiveEntry } from '../../../formats/archive.ts';
import { lspkReader } from '../../../formats/lspk/read.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { BaseParts, DiskPath, Folders } from '../../contract/index.ts';
import { BASE_MODULES } from '../manifest/base-modules.ts';
import { type GameRecord, groupOfKind } from './model.ts';
import { groupOfFile, readRecords, recordFiles, stack } from './read.ts';

/** Where the macOS bundle keeps its paks is unverified. */
const DATA_FOLDERS = ['Data', 'Data/Localization', "Baldur's Gate 3.app/Contents/Data"];

/** Most of the game's bulk, with no rules in it. */
const MEDIA = /Textures|Models|Materials|Sound|Voice|Video|Effects|Icons|LowTex|NavCloud|PsoCache|Shader/i;

/** Honour's rules apply in that mode alone. */
const MODULES = ['Game', ...Object.keys(BASE_MODULES)].filter((name) => !name.startsWith('Honour')).map(pathKey);

/** Without these the checks would raise false alarms; any other table may be done without. */
const ESSENTIAL = /\/(Progressions|ClassDescriptions|Lists|Stats)\/|^Localization\//i;

export function moduleRank(path: string): number {
  if (/^Localization\/English\//i.test(path)) return 0;
  return MODULES.indexOf(pathKey(path.split('/')[1] ?? ''));
}

/** Each path from the pak of the highest priority, which is how patches replace files. Only indexes are read. */
function entriesOf(files: DiskPath[], group: string): (ArchiveEntry & { pak: string })[] {
  const paks = files.flatMap((file) => {
    const source = file.open();
    if (!lspkReader.recognises(source)) return [];
    const pak = blameFile(file.path, () =>
      lspkReader.open(source, (rename) => file.resolve(`../${rename(file.name)}`).open()),
    );
    const entries = pak.entries.filter(({ path }) => groupOfFile(path) === group && moduleRank(path) >= 0);
    return [{ priority: pak.priority, entries: entries.map((entry) => ({ ...entry, pak: file.path })) }];
  });
  const all = paks.sort((a, b) => a.priority - b.priority).flatMap(({ entries }) => entries);
  return [...new Map(all.map((entry) => [pathKey(entry.path), entry])).values()];
}

export const base = ({ game }: Folders): BaseParts => ({
  files: () =>
    DATA_FOLDERS.flatMap((folder) => game.at(folder).list()).filter(
      ({ name }) => /\.pak$/i.test(name) && !MEDIA.test(name),
    ),
  groupOf: (kind) => (kind === 'file' || groupOfKind(kind) === 'scenery' ? null : groupOfKind(kind)),

  read(files, group) {
    const records = new Map<string, GameRecord>();
    for (const entry of recordFiles(entriesOf(files, group)).sort((a, b) => moduleRank(a.path) - moduleRank(b.path))) {
      try {
        stack(records, readRecords(entry.path, entry.read()).records);
      } catch (error) {
        if (ESSENTIAL.test(entry.path)) throw inFile(join(entry.pak, entry.path), error);
      }
    }
    return records.values();
  },
});
