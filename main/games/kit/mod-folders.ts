import { orNull } from '../../../shared/errors.ts';
import type { ByteSource } from '../../formats/bytes.ts';
import { hashValue } from '../../platform/hash.ts';
import { compareText, pathKey, safeFileName } from '../../platform/paths.ts';
import type { DiskPath, FoundInGame, ModInfo, NamedMod, PackageFile, Placement } from '../contract/index.ts';
import { readAll } from './tree.ts';

/** What a mod says of itself. A manifest may hold more, for its own game's use. */
export type Described = Partial<Pick<ModInfo, 'name' | 'version' | 'author' | 'description'>>;

/** The file at the top of every mod. */
export interface ManifestFile<Manifest> {
  file: string;
  /** Throws for a file that cannot be read. */
  read(bytes: Buffer): Manifest;
  /** Stands in for the file in a mod that has none. Without this, every mod needs the file. */
  absent?: Manifest;
}

const LARGEST_MANIFEST = 1 << 16;

/** For a file that may be anything: null unless it reads as a manifest. */
export function manifestIn<Manifest>(file: ByteSource, { read }: ManifestFile<Manifest>): Manifest | null {
  return file.size < LARGEST_MANIFEST ? orNull(() => read(readAll(file))) : null;
}

/** A mod in the game's folders, whoever put it there. */
export interface ModOnDisk<Manifest> {
  name: string;
  /** What a finding points the user to: usually the mod's folder. */
  path: DiskPath;
  /** Where its manifest is or would be. The mod is ours if this file is. */
  file: DiskPath;
  /** Null when it is absent or cannot be read. */
  manifest: Manifest | null;
}

/** Each of these that is a folder, with its manifest. */
export function modsAmong<Manifest>(entries: DiskPath[], manifest: ManifestFile<Manifest>): ModOnDisk<Manifest>[] {
  return entries
    .filter((path) => path.isFolder())
    .map((path) => {
      const file = path.at(manifest.file);
      return { name: path.name, path, file, manifest: orNull(() => manifest.read(readAll(file.open()))) };
    });
}

/**
 * A name of its own for each mod's folder, by mod id. Of two that want one name, it goes to the one that `lies` there
 * already, or else to the lower id, so that reordering the list moves nothing.
 */
export function distinctFolders<Mod extends NamedMod>(
  mods: Mod[],
  wanted: (mod: Mod) => string,
  lies: (mod: Mod) => boolean = () => false,
  separator = '-',
): Map<string, string> {
  const taken = new Set<string>();
  const folders = new Map<string, string>();
  for (const mod of mods.toSorted((a, b) => Number(lies(b)) - Number(lies(a)) || compareText(a.id, b.id))) {
    const name = wanted(mod);
    const folder = taken.has(pathKey(name)) ? `${name}${separator}${hashValue(mod.id).slice(0, 6)}` : name;
    taken.add(pathKey(folder));
    folders.set(mod.id, folder);
  }
  return folders;
}

/** A mod's folder is called what its `data` says, or else after its id. */
export const usualFolders = (mods: NamedMod<{ folder?: string }>[]): Map<string, string> =>
  distinctFolders(
    mods,
    ({ id, info }) => info.data.folder ?? safeFileName(id),
    ({ info }) => info.data.folder !== undefined,
  );

/** A file, with its path from the mods folder. */
export type Placed = Omit<Placement, 'root'>;

export const filesIn = (folder: string, files: PackageFile[]): Placed[] =>
  files.map(({ path, hash, size }) => ({ path: `${folder}/${path}`, content: { hash, size } }));

/** A mod that came as one file goes by that file's name, without the extension. */
export function stayingIn<Data extends { folder?: string }>(info: ModInfo<Data>, name: string): ModInfo<Data> {
  return { ...info, data: { ...info.data, folder: name.replace(/\.(zip|bin)$/i, '') } };
}

/** For a game that loads whatever lies in its mods folder. */
export const allEnabled = (entries: DiskPath[]): FoundInGame[] => entries.map(({ path }) => ({ path, enabled: true }));
