import { pathKey } from '../../platform/paths.ts';
import type { DiskPath, Settings } from '../contract/index.ts';
import type { FolderDeploy } from '../kit/folder-game.ts';
import { workshopItems } from '../kit/locate.ts';
import { filesIn, manifestIn, modsAmong } from '../kit/mod-folders.ts';
import { type HammerwatchData, INFO_FILE, type Info, manifest, nameInPacked, STEAM_ID } from './manifest.ts';

const isPacked = ({ name }: DiskPath): boolean => /\.bin$/i.test(name);

export const deploy = (modsDir: DiskPath, { folders }: Settings): FolderDeploy<HammerwatchData, Info> => ({
  place:
    () =>
    ({ info, files }, name) =>
      info.data.packed ? files.map((content) => ({ path: `${name}.bin`, content })) : filesIn(name, files),
  isMod: (entry) => isPacked(entry) || entry.at(INFO_FILE).exists(),
  // A folder that we wrote over is told by its info.xml, without which the game passes it by.
  isCopyOf: (file, { info }) =>
    (info.data.packed ? nameInPacked(file) : manifestIn(file, manifest)?.name) === info.name,
  copies: {
    among() {
      const inWorkshop = workshopItems(folders, STEAM_ID).flatMap((item) => item.list());
      const packed = [...modsDir.list(), ...inWorkshop].filter(isPacked);
      return [
        ...modsAmong(modsDir.list(), manifest).flatMap((it) => (it.file.exists() ? { ...it, path: it.file } : [])),
        ...packed.map((file) => ({ name: file.name.slice(0, -'.bin'.length), path: file, file, manifest: null })),
      ];
    },
    isCopy: ({ name }, _, folder) => pathKey(name) === pathKey(folder),
    message: ({ info }) => `This is a second copy of ${info.name}, and the two share one tick in the game.`,
    fix: 'Remove or unsubscribe from this copy, or disable the mod here.',
  },
});
