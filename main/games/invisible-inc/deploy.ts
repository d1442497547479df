import { existsSync } from 'node:fs';
import type { Finding } from '../../../shared/model.ts';
import { spelledOnDisk } from '../../platform/spelling.ts';
import type { GameFolders, HandInstalled, Placement } from '../contract/deploy.ts';
import { error, type ListedMod, type ModInfo, warning } from '../contract/mod.ts';
import { allLoadedFrom, distinctFolders, foldersOnDisk, holds, stayingIn } from '../contract/mod-folders.ts';
import { isMountable } from './known.ts';
import { type InvisibleData, MODINFO, readModinfo, SCRIPTS_ZIP } from './modinfo.ts';

const MODS = 'mods';

/** A disabled mod's folder goes, as the game runs the `init` of every folder whatever a campaign has switched off. */
export function layout(mods: ListedMod<InvisibleData>[]): Map<string, Placement[]> {
  const folders = distinctFolders(mods, (mod) => mod.info.data.folder);
  return new Map(
    mods.map(({ id, files }) => [
      id,
      files.map(
        (file): Placement => ({ root: 'game', path: `${MODS}/${folders.get(id)}/${file.path}`, content: file }),
      ),
    ]),
  );
}

/** No campaign knows a mod by a folder that its scripts never loaded from. */
export const stayingIfMountable = (info: ModInfo<InvisibleData>, name: string): ModInfo<InvisibleData> =>
  isMountable(name) || info.data.translation ? stayingIn(info, name) : info;

export function modsOnDisk({ dir }: GameFolders) {
  return foldersOnDisk(spelledOnDisk(dir, MODS), MODINFO, readModinfo).map((folder) => ({
    ...folder,
    modName: folder.manifest?.get('name'),
    workshop: /^workshop-(\d+)$/.exec(folder.name)?.[1] ?? folder.manifest?.get('workshop'),
  }));
}

export function survey(
  folders: GameFolders,
  mods: ListedMod<InvisibleData>[],
  isOurs: (file: string) => boolean,
): Finding[] {
  const findings: Finding[] = [];
  for (const { name, path, file, manifest, modName, workshop } of modsOnDisk(folders)) {
    const zip = spelledOnDisk(path, SCRIPTS_ZIP);
    if (isOurs(file) || isOurs(zip) || (!manifest && !existsSync(zip))) continue;
    if (!isMountable(name) && existsSync(zip) && !manifest?.has('locale')) {
      const fix = 'Rename it, using only letters, digits, _ and -.';
      findings.push(error('folder-name', 'The game loads no scripts from a folder of this name.', { file: path, fix }));
    }
    const twin = mods.find(
      ({ enabled, info }) => enabled && (info.name === modName || info.data.workshop === workshop),
    );
    if (!twin) continue;
    const message = `This is a second copy of ${twin.info.name}, and the game runs both.`;
    const fix = 'Unsubscribe from it or move it out of mods, or disable the copy in this list.';
    findings.push(warning('second-copy', message, { file: path, mod: twin.id, fix }));
  }
  return findings;
}

export const modsDirs = ({ dir }: GameFolders): string[] => [spelledOnDisk(dir, MODS)];

/** The game keeps the Workshop's folders up to date itself, and would fetch one again that we set aside. */
export const installed = ({ dir }: GameFolders): HandInstalled[] =>
  allLoadedFrom(
    spelledOnDisk(dir, MODS),
    (path) => [MODINFO, SCRIPTS_ZIP].some((file) => holds(path, file)) && !/[\\/]workshop-\d+$/.test(path),
  );
