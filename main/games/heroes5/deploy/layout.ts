import { dateEdits } from '../../../formats/zip/dates.ts';
import { dosDateTime } from '../../../formats/zip/write.ts';
import { pathKey } from '../../../platform/paths.ts';
import type {
  DiskPath,
  FileTree,
  ListedMod,
  Occupied,
  Overwrites,
  PackageFile,
  Placement,
} from '../../contract/index.ts';
import { type GameArchive, openPackage } from '../build/archive.ts';
import type { Heroes5Data } from '../manifest.ts';
import { type Edition, targetOf } from '../setup.ts';
import { datesFor } from './dates.ts';
import { isCopyOf, listInstalled, mountAll, tryArchive } from './installed.ts';

export type Mod = ListedMod<Heroes5Data>;

interface Site {
  edition: Edition;
  game: DiskPath;
  occupied: Occupied[];
}

/** Other people's archives as they will be after this deploy, so that the next one arrives at the same dates. */
function othersAfterDeploy({ edition, game, occupied }: Site, mods: Mod[]): GameArchive[] {
  const owners = new Map(mods.map((mod) => [pathKey(targetOf(mod.info.data, edition)), mod]));
  const taken = new Set(occupied.map(({ path }) => pathKey(path)));
  const staying = listInstalled(game, edition).filter(
    ({ path }) => !taken.has(pathKey(path)) && !owners.get(pathKey(path))?.enabled,
  );
  const returning = occupied.flatMap(({ path, original }) => {
    const owner = owners.get(pathKey(path));
    const staysAside = !original || (owner && (owner.enabled || isCopyOf(original, owner)));
    return staysAside ? [] : (tryArchive(original) ?? []);
  });
  return [...mountAll(staying).mounted.map(({ archive }) => archive), ...returning];
}

/** A disabled mod whose stored copy is damaged must not stop a deploy. */
export function openMods(mods: Mod[], open: (mod: Mod) => FileTree): { mod: Mod; archive: GameArchive }[] {
  return mods.flatMap((mod) => {
    try {
      return [{ mod, archive: openPackage(open(mod), mod.info.data) }];
    } catch (error) {
      if (mod.enabled) throw error;
      return [];
    }
  });
}

function restamped({ hash, size }: PackageFile, { records, entries }: GameArchive, date: number): Overwrites {
  // Of a path that the archive holds twice, the copy that lost must still lose.
  const counted = new Set(entries.values());
  const edits = records.flatMap((record) => dateEdits(record, counted.has(record) ? date : dosDateTime(0)));
  return { base: { hash, size }, edits };
}

export function layout(site: Site, mods: Mod[], open: (mod: Mod) => FileTree): Map<string, Placement[]> {
  if (mods.length === 0) return new Map();
  const opened = openMods(mods, open);
  const dates = datesFor(
    opened.map(({ archive }) => archive),
    othersAfterDeploy(site, mods),
  );
  return new Map(
    opened.map(({ mod, archive }, index) => {
      const file = mod.files[0] as PackageFile;
      const content = mod.enabled ? restamped(file, archive, dates[index] as number) : file;
      return [mod.id, [{ root: 'game', path: targetOf(mod.info.data, site.edition), content }]];
    }),
  );
}
