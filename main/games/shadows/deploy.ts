import type { DiskPath, Folders, ListedMod, ModInfo, Settings } from '../contract/index.ts';
import type { FolderDeploy } from '../kit/folder-game.ts';
import { workshopItems } from '../kit/locate.ts';
import { distinctFolders, type ModOnDisk, manifestIn, modsAmong } from '../kit/mod-folders.ts';
import { asciiFileName } from '../kit/names.ts';
import { isSameMod, manifest, OVERRIDE, type ShadowsData } from './manifest.ts';
import { finding } from './rules.ts';

export const STEAM_ID = '1741640';
export const MODS_FOLDER = 'data/optionalData';

type Info = ModInfo<ShadowsData>;

/** Every mod that the game would find, the Workshop's included. */
export const modsOnDisk = (folders: Folders): ModOnDisk<Info>[] =>
  modsAmong([...folders.game.at(MODS_FOLDER).list(), ...workshopItems(folders, STEAM_ID)], manifest);

const describes = (found: Info | null, { info }: ListedMod<ShadowsData>): boolean =>
  found?.id === info.id && isSameMod(found, info);

export const deploy = (_: DiskPath, { folders }: Settings): FolderDeploy<ShadowsData, Info> => ({
  folderNames: (mods) =>
    distinctFolders(
      mods,
      ({ id, info }) => info.data.folder ?? asciiFileName(id),
      ({ info }) => info.data.folder !== undefined,
    ),
  isCopyOf: (file, mod) => describes(manifestIn(file, manifest), mod),
  copies: {
    among: () => modsOnDisk(folders).map((found) => ({ ...found, path: found.file })),
    isCopy: (found, mod) => describes(found.manifest, mod),
    message: (_, found) => `This is a second copy of ${found.manifest?.name}, which the game takes for another mod.`,
    fix: 'Remove or unsubscribe from this copy, or disable the mod here.',
  },
  survey(mods) {
    const file = folders.game.path;
    if (!mods.some((mod) => mod.enabled) || !file.includes(OVERRIDE)) return [];
    const message = `The game's path holds the word ${OVERRIDE}, so every event counts as an override.`;
    return [finding('override-in-path', message, { file, fix: 'Rename the folder that has it.' })];
  },
});
