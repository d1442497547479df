import { statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { blockAt, textAt } from '../../formats/keyvalues/tree.ts';
import { namesIn } from '../files.ts';
import type { Machine } from '../machine.ts';
import { isInside } from '../paths.ts';
import type { Install } from './install.ts';
import { orElse, readVdf, realFolder, realFolders } from './read.ts';
import { type SteamClient, steamClients } from './steam-clients.ts';

const FULLY_INSTALLED = 4;
const MANIFEST = /^appmanifest_(\d+)\.acf$/i;

/** Reads Steam's list of libraries. Old files give a path for each number, and new ones a block with a path in it. */
function listedLibraries(folder: string): string[] {
  return blockAt(readVdf(join(folder, 'libraryfolders.vdf')), 'libraryfolders')
    .filter(({ key }) => /^\d+$/.test(key))
    .flatMap(({ value }) => (typeof value === 'string' ? value : (textAt(value, 'path') ?? [])));
}

/** The `steamapps` folder of each library that is there. */
function librariesOf({ root, sandboxHome }: SteamClient, { home }: Machine): string[] {
  const fromOutside = (path: string): string => {
    if (!sandboxHome || !isInside(home, path)) return path;
    if (relative(home, path) === join('.local', 'share', 'Steam')) return root;
    return realFolder(sandboxHome, relative(home, path)) ?? path;
  };
  const listed = realFolders([join(root, 'steamapps'), join(root, 'config')]).flatMap(listedLibraries);
  return realFolders([root, ...listed.map(fromOutside)].map((library) => join(library, 'steamapps')));
}

/**
 * A game's possible prefixes, the last used first. Any library may hold one, and Proton touches its lock at each start.
 */
export function protonPrefixes(libraries: string[], id: string): string[] {
  const lastUse = (prefix: string): number => orElse(0, () => statSync(join(dirname(prefix), 'pfx.lock')).mtimeMs);
  return libraries.map((library) => join(library, 'compatdata', id, 'pfx')).sort((a, b) => lastUse(b) - lastUse(a));
}

function installsIn(library: string, client: SteamClient, libraries: string[]): Install[] {
  return namesIn(library).flatMap((name): Install | [] => {
    const id = MANIFEST.exec(name)?.[1];
    if (!id) return [];
    const state = blockAt(readVdf(join(library, name)), 'AppState');
    const folder = textAt(state, 'installdir');
    const dir = folder && realFolder(library, 'common', folder);
    if (!dir) return [];
    return {
      store: client.name,
      catalogue: 'steam',
      id,
      dir,
      complete: (Number(textAt(state, 'StateFlags') ?? FULLY_INSTALLED) & FULLY_INSTALLED) !== 0,
      prefixes: () => protonPrefixes([...new Set([library, ...libraries])], id),
      command: (args) => client.command(['-applaunch', id, ...args]),
    };
  });
}

export async function steamInstalls(machine: Machine): Promise<Install[]> {
  return (await steamClients(machine)).flatMap((client) => {
    const libraries = librariesOf(client, machine);
    return libraries.flatMap((library) => installsIn(library, client, libraries));
  });
}
