import { basename, dirname, join } from 'node:path';
import type { Output } from '../../../shared/api.ts';
import { isFolder } from '../../platform/files.ts';
import type { Machine } from '../../platform/machine.ts';
import { listInstalls } from '../../platform/stores/index.ts';
import type { Install } from '../../platform/stores/install.ts';
import { orElse, realFolder } from '../../platform/stores/read.ts';
import { protonPrefixes } from '../../platform/stores/steam.ts';
import { foldersInPrefix, nativeFolders, prefixAround, type UserFolders } from '../../platform/user-folders.ts';
import { onDisk } from '../disk.ts';
import type { Game } from '../game.ts';

type DetectedGames = Output<'games.detect'>['found'];

const idsOf = ({ locate }: Game, { catalogue }: Install): string[] | undefined => locate.storeIds?.[catalogue];

/** In the order of the game's ids, so its usual edition comes first. */
const ranked = (game: Game, installs: Install[]): Install[] => {
  const rank = (install: Install): number => idsOf(game, install)?.indexOf(install.id) ?? 0;
  return installs.toSorted((a, b) => rank(a) - rank(b));
};

/** What the stores have in a folder that is known to be this game's. Their other products there are left out. */
export async function installsAt(machine: Machine, game: Game, dir: string): Promise<Install[]> {
  const real = realFolder(dir);
  const here = (await listInstalls(machine)).filter((install) => install.dir === real);
  return ranked(
    game,
    here.filter((install) => idsOf(game, install)?.includes(install.id) ?? true),
  );
}

/** For a folder that no store lists: it may lie in a Steam library or in a prefix, or run in Wine's own. */
function guessPrefixes({ env, home }: Machine, { locate }: Game, dir: string): string[] {
  const library = basename(dirname(dir)).toLowerCase() === 'common' ? [dirname(dirname(dir))] : [];
  const proton = (locate.storeIds?.steam ?? []).flatMap((id) => protonPrefixes(library, id));
  return [...proton, prefixAround(dir) ?? (env.WINEPREFIX || join(home, '.wine'))];
}

function candidatesFor(machine: Machine, native: UserFolders, game: Game, dir: string, install?: Install): string[] {
  const prefixes = machine.platform === 'win32' ? [] : (install?.prefixes() ?? guessPrefixes(machine, game, dir));
  return game.locate.userDir?.candidates(onDisk(dir), [...prefixes.flatMap(foldersInPrefix), native]) ?? [];
}

/** Where the user folder of the game in `dir` would be, likeliest first. */
export async function userDirCandidates(machine: Machine, game: Game, dir: string): Promise<string[]> {
  const [install] = machine.platform === 'win32' ? [] : await installsAt(machine, game, dir);
  return candidatesFor(machine, await nativeFolders(machine), game, dir, install);
}

function isInstallOf(game: Game, install: Install, games: Game[]): boolean {
  const { recognises, identifies = () => true } = game.locate;
  const hasId = (it: Game): boolean => idsOf(it, install)?.includes(install.id) ?? false;
  if (idsOf(game, install)) return hasId(game) && recognises(onDisk(install.dir));
  return !games.some(hasId) && recognises(onDisk(install.dir)) && identifies(onDisk(install.dir));
}

export async function findGames(machine: Machine, games: Game[]): Promise<DetectedGames> {
  const [installs, native] = await Promise.all([listInstalls(machine), nativeFolders(machine)]);
  return games.flatMap((game) => {
    const own = installs.filter((it) => it.complete && orElse(false, () => isInstallOf(game, it, games)));
    const usual = (game.locate.usualPlaces?.(machine) ?? []).filter(({ dir }) =>
      orElse(false, () => game.locate.recognises(onDisk(dir))),
    );
    const inStores = ranked(game, own)
      .filter(({ dir }, index, all) => all.findIndex((other) => other.dir === dir) === index)
      .map((install) => {
        const { store, dir } = install;
        const candidates = orElse([], () => candidatesFor(machine, native, game, dir, install));
        return { game: game.id, store, dir, userDir: candidates.find(isFolder) ?? null };
      });
    return [...inStores, ...usual.map((place) => ({ game: game.id, ...place, userDir: null }))];
  });
}
