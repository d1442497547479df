import { basename } from 'node:path';
import { MOD_PACK, MOVIE_PACK } from '../../../formats/pack/format.ts';
import { readPackHeader } from '../../../formats/pack/read.ts';
import { fileSource } from '../../../platform/files.ts';
import { spelledOnDisk } from '../../../platform/spelling.ts';
import type { HandInstalled } from '../../contract/deploy.ts';
import type { Edition } from '../edition.ts';
import { ownPackNames, packsInData, textIfThere, workshopPacks } from '../locate.ts';
import { MOD_LIST } from './mod-list.ts';

const LAUNCHER_LIST = 'used_mods.txt';

/** Null for a file that is no pack. */
export function typeOfPack(file: string): number | null {
  try {
    return readPackHeader(fileSource(file)).type;
  } catch {
    return null;
  }
}

function packsListedIn(dir: string, list: string): string[] {
  const lines = textIfThere(spelledOnDisk(dir, list)).toLowerCase();
  return [...lines.matchAll(/\bmod\s+"([^"\r\n]+)"/g)].map((match) => match[1] as string);
}

/** As the launcher last started the game. Without the game's manifest, a movie pack may be one of its own. */
export function installed(edition: Edition, dir: string): HandInstalled[] {
  // Our own list tells of the packs that a library deployed before it was lost.
  const inDataNames = new Set(packsInData(dir).map((path) => basename(path).toLowerCase()));
  const ours = packsListedIn(dir, MOD_LIST).filter((name) => inDataNames.has(name));
  const order = [...packsListedIn(dir, LAUNCHER_LIST), ...ours];
  const own = ownPackNames(dir);
  const hasManifest = textIfThere(spelledOnDisk(dir, 'data/manifest.txt')) !== '';
  const placeOf = (path: string): number => order.indexOf(basename(path).toLowerCase());
  const inData = packsInData(dir)
    .filter((path) => !own.has(basename(path).toLowerCase()))
    .flatMap((path) => {
      const type = typeOfPack(path);
      const isMovie = type === MOVIE_PACK && hasManifest;
      return type === MOD_PACK || isMovie ? { path, enabled: isMovie || placeOf(path) >= 0 } : [];
    });
  const subscribed = workshopPacks(edition, dir).map((path) => ({ path, enabled: placeOf(path) >= 0 }));
  const rank = ({ path }: HandInstalled): number => (placeOf(path) < 0 ? order.length : placeOf(path));
  return [...inData, ...subscribed].sort((a, b) => rank(a) - rank(b));
}
