import { compareText, pathKey } from '../../platform/paths.ts';
import type { DiskPath, Folders, NamedMod, Settings } from '../contract/index.ts';
import type { FolderDeploy } from '../kit/folder-game.ts';
import { type Predecessors, sweep } from '../kit/load-after.ts';
import { holdsAny } from '../kit/locate.ts';
import { type ModOnDisk, modsAmong, stayingIn } from '../kit/mod-folders.ts';
import { type InvisibleData, isMountable, MODINFO, type Modinfo, manifest, SCRIPTS_ZIP } from './manifest.ts';
import { finding } from './rules.ts';

export const MODS = 'mods';

export const modsOnDisk = ({ game }: Folders): ModOnDisk<Modinfo>[] => modsAmong(game.at(MODS).list(), manifest);

export const workshopNumber = (found: ModOnDisk<Modinfo>): string | undefined =>
  /^workshop-(\d+)$/.exec(found.name)?.[1] ?? found.manifest?.workshop;

/** A disabled mod's folder is taken out, as the game runs the `init` of every folder whatever a campaign has switched off. */
export function deploy(_: DiskPath, { folders }: Settings): FolderDeploy<InvisibleData, Modinfo> {
  const others = (isOurs: (file: DiskPath) => boolean) =>
    modsOnDisk(folders).filter(({ path, file, manifest }) => {
      const zip = path.at(SCRIPTS_ZIP);
      return !isOurs(file) && !isOurs(zip) && (manifest !== null || zip.exists());
    });
  return {
    // No campaign knows a mod by a folder that its scripts never loaded from.
    stayingIn: (info, name) => (isMountable(name) || info.data.translation ? stayingIn(info, name) : info),
    // The game keeps the Workshop's folders up to date itself, and would fetch one again that we set aside.
    isMod: (entry) => holdsAny([MODINFO, SCRIPTS_ZIP])(entry) && !/^workshop-\d+$/.test(entry.name),
    copies: {
      among: others,
      isCopy: (found, { info }) => info.name === found.manifest?.name || info.data.workshop === workshopNumber(found),
      message: ({ info }) => `This is a second copy of ${info.name}, and the game runs both.`,
      fix: 'Unsubscribe from it or move it out of mods, or disable the copy in this list.',
    },
    survey: (_, isOurs) =>
      others(isOurs)
        .filter(
          ({ name, path, manifest }) =>
            !isMountable(name) && path.at(SCRIPTS_ZIP).exists() && manifest?.locale === undefined,
        )
        .map(({ path }) =>
          finding('folder-name', 'The game loads no scripts from a folder of this name.', {
            file: path.path,
            fix: 'Rename it, using only letters, digits, _ and -.',
          }),
        ),
  };
}

export function predecessorsOf<Mod extends NamedMod<InvisibleData>>(mods: Mod[]): Predecessors<Mod> {
  const byName = Map.groupBy(mods, (mod) => mod.info.name);
  const listedBy = (mod: Mod): Mod[] => mod.info.data.requirements.flatMap((name) => byName.get(name) ?? []);
  return new Map(mods.map((mod) => [mod, listedBy(mod).filter((other) => other !== mod)]));
}

/** By folder where `requirements` leave it open. That part is unverified, so no winner is taken from it. */
export function derive<Mod extends NamedMod<InvisibleData> & { enabled: boolean }>(mods: Mod[]): Mod[] {
  const listed = mods.toSorted((a, b) => compareText(pathKey(a.info.data.folder), pathKey(b.info.data.folder)));
  return sweep(listed, predecessorsOf(listed.filter((mod) => mod.enabled)));
}
