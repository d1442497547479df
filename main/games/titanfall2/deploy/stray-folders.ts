import { pathKey } from '../../../platform/paths.ts';
import type { DiskPath, Finding, ListedMod } from '../../contract/index.ts';
import { some } from '../../kit/wording.ts';
import { MANIFEST } from '../manifest/index.ts';
import type { NorthstarData } from '../manifest/info.ts';
import { PACKAGE_FOLDER, withoutVersion } from '../manifest/thunderstore.ts';
import { finding } from '../rules.ts';
import { packagesOnDisk, pluginsIn } from '../setup.ts';

const isMod = (folder: DiskPath): boolean => folder.isFolder() && folder.at(MANIFEST).exists();

/** Looks as deep as a package that was unpacked into a folder of its own. */
const holdsMod = (folder: DiskPath, depth = 3): boolean =>
  folder.isFolder() &&
  (isMod(folder) || pluginsIn(folder).length > 0 || (depth > 0 && folder.list().some((it) => holdsMod(it, depth - 1))));

const skipped = ({ name, path }: DiskPath, reason: string, fix: string): Finding =>
  finding('folder-skipped', `Northstar skips ${name}, as ${reason}.`, { file: path, fix });

function tooDeep(parent: DiskPath): Finding[] {
  const fix = 'Install it with Modwright, or move the folder that holds mod.json directly into mods.';
  return parent
    .at('mods')
    .list()
    .filter((folder) => !isMod(folder) && holdsMod(folder))
    .map((folder) => skipped(folder, 'it has no mod.json at its top', fix));
}

function skippedPackage(folder: DiskPath): Finding[] {
  if (!holdsMod(folder)) return [];
  if (!PACKAGE_FOLDER.test(folder.name)) {
    const fix = 'Rename it, with only letters, digits and _ in the author and the name.';
    return [skipped(folder, "a package's folder must be called Author-Name-1.2.3", fix)];
  }
  if (folder.at('mods').isFolder() || pluginsIn(folder).length > 0) return tooDeep(folder);
  return [skipped(folder, 'it has no folder called mods', 'Put each of its mods in a folder below mods.')];
}

/** Mods that were put into the profile by hand, where the loader does not look. */
export const skippedFolders = (profile: DiskPath): Finding[] => [
  ...tooDeep(profile),
  ...profile.at('packages').list().flatMap(skippedPackage),
];

/** Of a package that is not ours only the plugins count, as its mods are reported as second copies. */
export function packagesTwice(
  profile: DiskPath,
  enabled: ListedMod<NorthstarData>[],
  isOurs: (file: DiskPath) => boolean,
): Finding[] {
  const others = packagesOnDisk(profile).filter((folder) => pluginsIn(folder).some((file) => !isOurs(file)));
  const folders = new Set([
    ...enabled.flatMap(({ info }) => info.data.packageFolder ?? []),
    ...others.map((it) => it.name),
  ]);
  return [...Map.groupBy(folders, (name) => pathKey(withoutVersion(name))).values()]
    .filter((versions) => versions.length > 1)
    .map((versions) =>
      finding('package-twice', `${some(versions)} are versions of one package, and Northstar loads each.`, {
        mod: enabled.find(({ info }) => info.data.packageFolder === versions[0])?.id,
        file: profile.at('packages').path,
        fix: "Remove the older version's mods from the list, or move its folder out of packages.",
      }),
    );
}
