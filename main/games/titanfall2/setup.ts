import { UserError } from '../../../shared/errors.ts';
import { safeFileName } from '../../platform/paths.ts';
import type { DiskPath, GameOption } from '../contract/index.ts';
import { type ModOnDisk, modsAmong } from '../kit/mod-folders.ts';
import { MANIFEST, type Manifest, readManifest } from './manifest/index.ts';
import { isCore } from './manifest/info.ts';
import { PACKAGE_FOLDER } from './manifest/thunderstore.ts';

export const DEFAULT_PROFILE = 'R2Northstar';

export const LOADER_FILES = ['NorthstarLauncher.exe', 'Northstar.dll'];

const GAME_FOLDERS = ['r2', 'vpk', 'bin', 'platform', 'core', 'support', '__overlay'];

export const profileOption: GameOption = {
  id: 'profile',
  label: 'Northstar profile',
  hint: `The folder in the game's folder that holds the mods: ${DEFAULT_PROFILE}, unless you launch with -profile=Name.`,
  type: 'text',
  validate(name) {
    if (safeFileName(name) !== name)
      throw new UserError(`A profile is one folder's name, and "${name}" cannot be one.`);
    if (GAME_FOLDERS.includes(name.toLowerCase())) {
      throw new UserError(`"${name}" is one of the game's own folders, and cannot be a profile.`);
    }
  },
};

/** A mod in the profile's folder, whoever put it there. */
export interface ProfileMod extends ModOnDisk<Manifest> {
  manifest: Manifest;
  /** The name in the folder of its Thunderstore package. */
  packageName: string | null;
}

/** The loader passes by a folder whose manifest cannot be read. */
function modsIn(parent: DiskPath, packageName: string | null): ProfileMod[] {
  const found = modsAmong(parent.at('mods').list(), { file: MANIFEST, read: readManifest });
  return found.flatMap(({ manifest, ...mod }) => (manifest ? { ...mod, manifest, packageName } : []));
}

export const packagesOnDisk = (profile: DiskPath): DiskPath[] =>
  profile
    .at('packages')
    .list()
    .filter(({ name }) => PACKAGE_FOLDER.test(name));

export const pluginsIn = (folder: DiskPath): DiskPath[] =>
  folder
    .at('plugins')
    .list()
    .filter(({ name }) => name.endsWith('.dll'));

/** Every mod that the loader finds, whoever put it there. */
export function modsOnDisk(profile: DiskPath): ProfileMod[] {
  const packaged = packagesOnDisk(profile).flatMap((it) => modsIn(it, PACKAGE_FOLDER.exec(it.name)?.[2] ?? null));
  return [...modsIn(profile, null), ...packaged];
}

export const coreOnDisk = (profile: DiskPath): ProfileMod[] =>
  modsOnDisk(profile).filter(({ manifest }) => isCore(manifest.name));
