import { safeFileName } from '../../platform/paths.ts';
import type { DeployParts, Placement } from '../contract/deploy.ts';
import { warning } from '../contract/mod.ts';
import { distinctFolders, sharesFolder } from '../contract/mod-folders.ts';
import type { RorData } from './build.ts';
import { packagesIn } from './providers.ts';

export const deploy: DeployParts<RorData> = {
  layout(mods) {
    const folders = distinctFolders(mods, ({ id }) => safeFileName(id));
    return new Map(
      mods.map(({ id, files }) => [
        id,
        files.map(
          ({ path, hash, size }): Placement => ({
            root: 'game',
            path: `${folders.get(id)}/${path}`,
            content: { hash, size },
          }),
        ),
      ]),
    );
  },
  sharedFiles: [],
  modsDirs: ({ dir }) => [dir],
  isCopyOf: sharesFolder,
  survey: ({ dir }, mods, isOurs) =>
    packagesIn(dir).flatMap(({ name, folder, manifest }) => {
      const twin = mods.find(({ enabled, info }) => enabled && info.id === name);
      if (!twin || isOurs(manifest)) return [];
      const message = `This is another package named "${name}", and the game may take it instead.`;
      return warning('second-copy', message, {
        mod: twin.id,
        file: folder,
        fix: 'Move it out of the packages folder.',
      });
    }),
};
