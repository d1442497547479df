import { extname } from 'node:path';
import { type ErrorData, orNull, toErrorData } from '../../../../shared/errors.ts';
import type { ByteSource } from '../../../formats/bytes.ts';
import type { ZipRecord } from '../../../formats/zip/directory.ts';
import { compareText } from '../../../platform/paths.ts';
import type { DiskPath, NamedMod } from '../../contract/index.ts';
import { beats, GameArchive } from '../build/archive.ts';
import type { Heroes5Data } from '../manifest.ts';
import { comparePriority, type Edition, isShipped, mounts } from '../setup.ts';

export interface Installed {
  /** Below the game's folder, with `/`. */
  path: string;
  file: DiskPath;
}

export type Mounted = Installed & { archive: GameArchive };

/** Every archive that the game would mount, in the order in which it meets them. */
export function listInstalled(game: DiskPath, edition: Edition): Installed[] {
  return mounts(edition).flatMap(({ folder, extensions }) =>
    game
      .at(folder)
      .list()
      .filter((file) => extensions.includes(extname(file.name).slice(1).toLowerCase()) && !file.isFolder())
      .sort((a, b) => compareText(a.name.toUpperCase(), b.name.toUpperCase()))
      .map((file) => ({ path: `${folder}/${file.name}`, file })),
  );
}

/** The game's own directories have some 100,000 entries, and every look at the status needs them. */
const shipped = new Map<string, { stamp: string; archive: GameArchive }>();

export function openInstalled({ path, file }: Installed): GameArchive {
  const stamp = JSON.stringify(file.stat());
  const known = shipped.get(file.path);
  if (known?.stamp === stamp) return known.archive;
  const archive = new GameArchive(file.open());
  if (isShipped(path)) shipped.set(file.path, { stamp, archive });
  return archive;
}

/** Someone else's damaged archive must not stop a deploy. */
export function mountAll(archives: Installed[]): { mounted: Mounted[]; faults: (Installed & { fault: ErrorData })[] } {
  const result: ReturnType<typeof mountAll> = { mounted: [], faults: [] };
  for (const installed of archives) {
    try {
      result.mounted.push({ ...installed, archive: openInstalled(installed) });
    } catch (error) {
      result.faults.push({ ...installed, fault: toErrorData(error) });
    }
  }
  return result;
}

/** The copy of a path that the game reads, among these archives. */
export function winnerOf(
  key: string,
  archives: Mounted[],
  edition: Edition,
): { from: Mounted; record: ZipRecord } | undefined {
  let winner: ReturnType<typeof winnerOf>;
  for (const from of archives) {
    const record = from.archive.entries.get(key);
    if (!record) continue;
    const lead = winner ? comparePriority(from.path, winner.from.path, edition) : 0;
    if (lead === 0 ? beats(record, winner?.record) : lead > 0) winner = { from, record };
  }
  return winner;
}

/** Null for a file that is no readable zip. */
export const tryArchive = (source: ByteSource): GameArchive | null => orNull(() => new GameArchive(source));

/** For a file that already has the mod's name: any version of the mod holds most of the same paths. */
export function isCopyOf(file: ByteSource, { info }: NamedMod<Heroes5Data>): boolean {
  const entries = tryArchive(file)?.entries;
  return info.data.sample.filter((key) => entries?.has(key)).length * 2 > info.data.sample.length;
}
