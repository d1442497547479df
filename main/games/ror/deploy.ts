import type { DiskPath } from '../contract/index.ts';
import type { FolderDeploy } from '../kit/folder-game.ts';
import { distinctFolders } from '../kit/mod-folders.ts';
import { asciiFileName } from '../kit/names.ts';
import type { RorData } from './build.ts';
import { type Manifest, packagesIn } from './manifest/index.ts';

export const deploy = (packages: DiskPath): FolderDeploy<RorData, Manifest> => ({
  // The game's own packages lie among the mods and look the same, so none can be adopted.
  installed: undefined,
  stayingIn: undefined,
  folderNames: (mods) => distinctFolders(mods, ({ id }) => asciiFileName(id)),
  copies: {
    among: () => packagesIn(packages),
    isCopy: ({ manifest }, { info }) => info.id === manifest?.name,
    message: ({ info }) => `This is another package named "${info.id}", and the game may take it instead.`,
    fix: 'Move it out of the packages folder.',
  },
});
