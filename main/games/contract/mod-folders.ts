import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chunksOf } from '../../formats/bytes.ts';
import { isFolder } from '../../platform/files.ts';
import { hashChunks, hashValue } from '../../platform/hash.ts';
import { compareText, outermost, pathKey } from '../../platform/paths.ts';
import { spelledOnDisk } from '../../platform/spelling.ts';
import type { FoundMod, Step } from './build.ts';
import type { HandInstalled } from './deploy.ts';
import type { ModInfo, NamedMod } from './mod.ts';
import type { FileTree, TreeFile } from './tree.ts';

export const hashOf = (file: TreeFile): string => file.hash ?? hashChunks(chunksOf(file.open()));

/** For games whose mods are folders: those that hold one of these lower-case paths, and lie in no other such folder. */
export function foldersHolding(download: FileTree, markers: string[]): FoundMod<never>[] {
  const roots = new Set<string>();
  for (const path of download.paths) {
    const marker = markers.find((it) => `/${pathKey(path)}`.endsWith(`/${it}`));
    if (marker) roots.add(path.split('/').slice(0, -marker.split('/').length).join('/'));
  }
  return outermost(roots).map((where) => ({ form: 'source', where }));
}

export const copyOf = (path: string): Step => ({ path, inputs: [path] });

/**
 * Each mod's folder, or its file without the extension, by id. Of two that want one name, the one that is `settled` there or else has the lower id keeps
 * it, so that the order of the list moves nothing.
 */
export function distinctFolders<Mod extends NamedMod>(
  mods: Mod[],
  wanted: (mod: Mod) => string,
  settled: (mod: Mod) => boolean = () => false,
  separator = '-',
): Map<string, string> {
  const taken = new Set<string>();
  const folders = new Map<string, string>();
  for (const mod of mods.toSorted((a, b) => Number(settled(b)) - Number(settled(a)) || compareText(a.id, b.id))) {
    const name = wanted(mod);
    const folder = taken.has(pathKey(name)) ? `${name}${separator}${hashValue(mod.id).slice(0, 6)}` : name;
    taken.add(pathKey(folder));
    folders.set(mod.id, folder);
  }
  return folders;
}

export interface FolderOnDisk<Manifest> {
  name: string;
  /** Absolute, as is `file`, where the manifest is or would be. */
  path: string;
  file: string;
  /** Null when it is absent or cannot be read. */
  manifest: Manifest | null;
}

/** The folders in a game's mods folder, whoever put them there. */
export function foldersOnDisk<Manifest>(
  modsDir: string,
  manifestName: string,
  read: (bytes: Buffer) => Manifest,
): FolderOnDisk<Manifest>[] {
  return (isFolder(modsDir) ? readdirSync(modsDir).sort() : []).flatMap((name): FolderOnDisk<Manifest>[] => {
    const path = join(modsDir, name);
    if (!isFolder(path)) return [];
    try {
      const file = spelledOnDisk(path, manifestName);
      return [{ name, path, file, manifest: read(readFileSync(file)) }];
    } catch {
      return [{ name, path, file: join(path, manifestName), manifest: null }];
    }
  });
}

/** For a game that loads whatever lies in its mods folder: each file or folder there that `isMod`. */
export function allLoadedFrom(modsDir: string, isMod: (path: string) => boolean): HandInstalled[] {
  const paths = (isFolder(modsDir) ? readdirSync(modsDir).sort() : []).map((name) => join(modsDir, name));
  return paths.filter(isMod).map((path) => ({ path, enabled: true }));
}

export const holds = (folder: string, file: string): boolean =>
  isFolder(folder) && existsSync(spelledOnDisk(folder, file));

/** An `isCopyOf` for games that know a mod by its folder: whatever we wrote over in there was another copy of it. */
export const sharesFolder = (): boolean => true;

/** A packed mod's folder is its file's name without the extension. */
export const stayingIn = <Data extends { folder?: string }>(info: ModInfo<Data>, name: string): ModInfo<Data> => ({
  ...info,
  data: { ...info.data, folder: name.replace(/\.(zip|bin)$/i, '') },
});
