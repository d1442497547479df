import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Finding } from '../../../shared/model.ts';
import type { ByteSource } from '../../formats/bytes.ts';
import { isFolder } from '../../platform/files.ts';
import { spelledOnDisk } from '../../platform/spelling.ts';
import type { DeployParts, GameFolders, Placement } from '../contract/deploy.ts';
import type { LocateParts } from '../contract/game.ts';
import { type ListedMod, type ModInfo, warning } from '../contract/mod.ts';
import { allLoadedFrom, distinctFolders, holds, stayingIn } from '../contract/mod-folders.ts';
import { isSameMod, MANIFEST, OVERRIDE, readManifest, type ShadowsData } from './manifest.ts';

type Mod = ListedMod<ShadowsData>;

const MODS_FOLDER = 'data/optionalData';
const WORKSHOP = '../../workshop/content/1741640';
const MARKERS = ['ShadowsOfForbiddenGods_Data/Managed/Assembly-CSharp.dll', 'ShadowsOfForbiddenGods.exe'];
const LARGEST_MANIFEST = 1 << 16;

export const locate: LocateParts = {
  dirHint:
    'The game\'s folder holds "ShadowsOfForbiddenGods_Data" and "data". Steam calls it "Shadows of Forbidden Gods".',
  recognises: (dir) => MARKERS.some((marker) => existsSync(spelledOnDisk(dir, marker))),
};

function layout(mods: Mod[]): Map<string, Placement[]> {
  const folders = distinctFolders(
    mods,
    ({ id, info }) => info.data.folder ?? id,
    ({ info }) => info.data.folder !== undefined,
  );
  return new Map(
    mods.map(({ id, files }) => [
      id,
      files.map(({ path, hash, size }) => ({
        root: 'game',
        path: `${MODS_FOLDER}/${folders.get(id)}/${path}`,
        content: { hash, size },
      })),
    ]),
  );
}

function manifestOrNull(read: () => Buffer): ModInfo<ShadowsData> | null {
  try {
    return readManifest(read(), MANIFEST, '');
  } catch {
    return null;
  }
}

/** Every mod that the game would find, the Workshop's included. */
export function modsOnDisk({ dir }: GameFolders): { file: string; info: ModInfo<ShadowsData> }[] {
  return [spelledOnDisk(dir, MODS_FOLDER), resolve(dir, WORKSHOP)]
    .flatMap((parent) => (isFolder(parent) ? readdirSync(parent).map((name) => join(parent, name)) : []))
    .filter(isFolder)
    .flatMap((folder) => {
      const file = spelledOnDisk(folder, MANIFEST);
      const info = manifestOrNull(() => readFileSync(file));
      return info ? [{ file, info }] : [];
    });
}

const describes = (found: ModInfo<ShadowsData> | null, { info }: Mod): boolean =>
  found?.id === info.id && isSameMod(found, info);

const isCopyOf = (file: ByteSource, mod: Mod): boolean =>
  file.size < LARGEST_MANIFEST &&
  describes(
    manifestOrNull(() => file.read(0, file.size)),
    mod,
  );

function survey(folders: GameFolders, mods: Mod[], isOurs: (file: string) => boolean): Finding[] {
  const enabled = mods.filter((mod) => mod.enabled);
  const findings = modsOnDisk(folders).flatMap(({ file, info }) => {
    const twin = !isOurs(file) && enabled.find((mod) => describes(info, mod));
    if (!twin) return [];
    const message = `This is a second copy of ${info.name}, which the game takes for another mod.`;
    return warning('second-copy', message, {
      mod: twin.id,
      file,
      fix: 'Remove or unsubscribe from this copy, or disable the mod here.',
    });
  });
  if (enabled.length === 0 || !folders.dir.includes(OVERRIDE)) return findings;
  const message = `The game's path holds the word ${OVERRIDE}, so every event counts as an override.`;
  return [
    ...findings,
    warning('override-in-path', message, { file: folders.dir, fix: 'Rename the folder that has it.' }),
  ];
}

export const deploy: DeployParts<ShadowsData> = {
  layout,
  sharedFiles: [],
  modsDirs: ({ dir }) => [spelledOnDisk(dir, MODS_FOLDER)],
  stayingIn,
  installed: ({ dir }) => allLoadedFrom(spelledOnDisk(dir, MODS_FOLDER), (path) => holds(path, MANIFEST)),
  isCopyOf,
  survey,
};
