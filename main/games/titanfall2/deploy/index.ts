import { hashValue } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { DeployParts, DiskPath, ListedMod, Placement } from '../../contract/index.ts';
import { isBelow, subtree } from '../../kit/tree.ts';
import { MANIFEST, withPriority } from '../manifest/index.ts';
import { hasManifest, modPrefix, type NorthstarData } from '../manifest/info.ts';
import { coreOnDisk } from '../setup.ts';
import { enabledMods } from './enabled-mods.ts';
import { installed } from './installed.ts';
import { prioritiesFor } from './order.ts';
import { survey } from './survey.ts';

type Mod = ListedMod<NorthstarData>;

const topOf = ({ info: { data } }: Mod): string => (data.packageFolder ? `packages/${data.packageFolder}/` : '');

/** A disabled mod's files are taken out: its plugins and its dependency constants would otherwise still count. */
function layoutIn(profile: string, folder: DiskPath): DeployParts<NorthstarData>['layout'] {
  return (mods, open) => {
    const folderOf = (mod: Mod) => subtree(open(mod), modPrefix(mod.info));
    const enabled = mods.filter((mod) => mod.enabled && hasManifest(mod));
    const priorities = prioritiesFor(enabled, folderOf, coreOnDisk(folder));
    const homeKey = (mod: Mod): string => pathKey(topOf(mod) + modPrefix(mod.info));
    const homes = Map.groupBy(mods.filter(hasManifest), homeKey);

    const placementsOf = (mod: Mod): Placement[] => {
      const { id, info, files } = mod;
      const prefix = modPrefix(info);
      // Two names can give one folder name, as Windows ignores letter case.
      const home =
        homes.get(homeKey(mod))?.length === 1 ? prefix : `mods/${info.data.folder} ${hashValue(id).slice(0, 6)}/`;
      const priority = priorities.get(id) ?? info.data.priority;
      return files
        .filter(({ path }) => info.data.packageFolder || isBelow(prefix, path) || isBelow('plugins/', path))
        .map(({ path, hash, size }) => {
          const isEdited = priority !== info.data.priority && pathKey(path) === pathKey(prefix + MANIFEST);
          return {
            root: 'game',
            path: `${profile}/${topOf(mod)}${path.startsWith(prefix) ? home + path.slice(prefix.length) : path}`,
            content: isEdited ? withPriority(open(mod).read(path), priority) : { hash, size },
          };
        });
    };
    return new Map(mods.map((mod) => [mod.id, placementsOf(mod)]));
  };
}

/** `folder` is that of the profile. */
export const deploy = (profile: string, folder: DiskPath): DeployParts<NorthstarData> => ({
  layout: layoutIn(profile, folder),
  orderFiles: [enabledMods(profile)],
  modsDirs: () => ['mods', 'packages'].map(folder.at),
  installed: () => installed(folder),
  survey: (mods, isOurs) => survey(folder, mods, isOurs),
});
