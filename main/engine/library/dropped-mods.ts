import { basename } from 'node:path';
import type { ModInfo } from '../../games/contract/index.ts';
import { deleteMod } from '../../store/mods.ts';
import { mayBeArchive } from '../archives/split.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { isOtherVersion, isSameRelease } from './identity.ts';
import type { OfferedMod } from './install.ts';
import { type LibraryMod, libraryOf } from './mods.ts';

interface Update {
  /** Every mod of one download, chosen or not. */
  held: OfferedMod[];
  /** The mods that it updated, as they were before. */
  replaced: LibraryMod[];
  /** The rows of the mods that it installed. */
  rows: Set<number>;
}

/**
 * Removes the mods that came with the earlier version of a download and are not in this one. Where the two downloads
 * only have the same name, those mods stay. Returns a notice for each.
 */
export function removeDroppedMods(context: Context, game: Game, { held, replaced, rows }: Update): string[] {
  const { download } = held[0] as OfferedMod;
  const releases = new Set(held.flatMap(({ info }) => game.build.releaseOf?.(info) ?? []));
  // Not folders, as one may be a whole collection that the user has since tidied.
  const isNamedAlike = (source: string): boolean =>
    mayBeArchive(source) && mayBeArchive(download) && isSameRelease(source, download);
  const sources = new Set(replaced.map(({ source }) => source).filter(isNamedAlike));
  if (releases.size + sources.size === 0) return [];

  const isOfRelease = (info: ModInfo): boolean => releases.has(game.build.releaseOf?.(info) ?? '');
  const isHeld = (mod: LibraryMod): boolean =>
    rows.has(mod.row) || held.some(({ info, match }) => info.id === mod.info.id || match?.mod.row === mod.row);
  return libraryOf(context, game)
    .filter((mod) => mod.kind === 'installed' && !game.protects?.(mod.info) && !isHeld(mod))
    .filter(({ info, source }) => sources.has(source) || isOfRelease(info))
    .map(({ row, info, source }) => {
      const name = basename(download);
      if (!isOfRelease(info) && !isOtherVersion(source, download))
        return `${info.name} came with ${basename(source)}, and is not in ${name}. Remove it if that is a whole new version.`;
      deleteMod(context.db, row);
      return `${info.name} was removed, as ${name} no longer holds it. Undo brings back the earlier version.`;
    });
}
