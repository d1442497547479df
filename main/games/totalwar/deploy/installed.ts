import { orNull } from '../../../../shared/errors.ts';
import { MOD_PACK, MOVIE_PACK } from '../../../formats/pack/format.ts';
import { readPackHeader } from '../../../formats/pack/read.ts';
import type { DiskPath, Folders, FoundInGame } from '../../contract/index.ts';
import { textIn } from '../../kit/locate.ts';
import { gameManifest, ownPackNames, packsInData, workshopPacks } from '../setup/folders.ts';
import type { Edition } from '../setup/index.ts';
import { MOD_LIST } from './mod-list.ts';

const LAUNCHER_LIST = 'used_mods.txt';

/** Null for a file that is no pack. */
export const typeOfPack = (file: DiskPath): number | null => orNull(() => readPackHeader(file.open()).type);

function packsListedIn({ game }: Folders, list: string): string[] {
  const lines = textIn(game.at(list)).toLowerCase();
  return [...lines.matchAll(/\bmod\s+"([^"\r\n]+)"/g)].map((match) => match[1] as string);
}

/** As the launcher last started the game. Without the game's manifest, a movie pack may be one of its own. */
export function installed(edition: Edition, folders: Folders): FoundInGame[] {
  // Our own list tells of the packs that a library deployed before it was lost.
  const inDataNames = new Set(packsInData(folders).map((pack) => pack.name.toLowerCase()));
  const ours = packsListedIn(folders, MOD_LIST).filter((name) => inDataNames.has(name));
  const order = [...packsListedIn(folders, LAUNCHER_LIST), ...ours];
  const own = ownPackNames(folders);
  const hasManifest = gameManifest(folders) !== '';
  const placeOf = (pack: DiskPath): number => order.indexOf(pack.name.toLowerCase());
  const inData = packsInData(folders)
    .filter((pack) => !own.has(pack.name.toLowerCase()))
    .flatMap((pack) => {
      const type = typeOfPack(pack);
      const isMovie = type === MOVIE_PACK && hasManifest;
      return type === MOD_PACK || isMovie ? { pack, enabled: isMovie || placeOf(pack) >= 0 } : [];
    });
  const subscribed = workshopPacks(edition, folders).map((pack) => ({ pack, enabled: placeOf(pack) >= 0 }));
  const rank = ({ pack }: { pack: DiskPath }): number => (placeOf(pack) < 0 ? order.length : placeOf(pack));
  return [...inData, ...subscribed]
    .sort((a, b) => rank(a) - rank(b))
    .map(({ pack, enabled }) => ({ path: pack.path, enabled }));
}
