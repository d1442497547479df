import { CONFIG, tryConfig } from '../../../formats/xml/pmdo-config.ts';
import type { DiskPath, Folders, FoundInGame, ListedMod, Settings } from '../../contract/index.ts';
import type { FolderDeploy } from '../../kit/folder-game.ts';
import { distinctFolders, filesIn, type ModOnDisk, modsAmong } from '../../kit/mod-folders.ts';
import { type Header, manifest, type PmdoData } from '../manifest.ts';
import { entryKey, modConfig } from './mod-config.ts';

type Mod = ListedMod<PmdoData>;

export const MODS = 'MODS';

const onDisk = ({ user }: Folders): ModOnDisk<Header>[] => modsAmong(user.at(MODS).list(), manifest);

const byEntry = (folders: Folders): Map<string, ModOnDisk<Header>> =>
  new Map(onDisk(folders).map((found) => [entryKey(`${MODS}/${found.name}`), found]));

/** The folders that the game's own list has switched on, in its order. */
export function activeOnDisk(folders: Folders): ModOnDisk<Header>[] {
  const config = tryConfig(folders.user.at(CONFIG).read());
  const present = byEntry(folders);
  return [...new Set(config ? [config.quest, ...config.mods].map(entryKey) : [])].flatMap(
    (entry) => present.get(entry) ?? [],
  );
}

function installed(folders: Folders): FoundInGame[] {
  const active = activeOnDisk(folders).map(({ path }) => path.path);
  const others = onDisk(folders).flatMap(({ path, manifest }) =>
    manifest && !active.includes(path.path) ? path.path : [],
  );
  return [...active, ...others].map((path) => ({ path, enabled: active.includes(path) }));
}

/** A Quest's saves go by the name of its folder, so it stays in the one that it has, whatever an update is called. */
function folderNames(mods: Mod[], folders: Folders): Map<string, string> {
  const present = mods.some((mod) => mod.info.data.isQuest) ? onDisk(folders) : [];
  const homeOf = ({ info: { data } }: Mod): string | undefined => {
    const homes = present.filter(({ manifest }) => data.isQuest && data.uuid && manifest?.uuid === data.uuid);
    return (homes.find(({ name }) => name === data.folder) ?? homes[0])?.name;
  };
  return distinctFolders(
    mods,
    (mod) => homeOf(mod) ?? mod.info.data.folder,
    (mod) => homeOf(mod) !== undefined,
  );
}

export const deploy = (_: DiskPath, { folders }: Settings): FolderDeploy<PmdoData, Header> => ({
  folderNames: (mods) => folderNames(mods, folders),
  place: () => (mod, folder) =>
    filesIn(folder, mod.files).map((file) => ({ ...file, whileDisabled: mod.info.data.isQuest })),
  orderFiles: [
    modConfig(
      (mods) => new Map([...folderNames(mods, folders)].map(([id, name]) => [id, `${MODS}/${name}`])),
      () => new Map([...byEntry(folders)].flatMap(([entry, { manifest }]) => (manifest ? [[entry, manifest]] : []))),
    ),
  ],
  installed: () => installed(folders),
  isCopyOf: undefined,
  copies: {
    // Of two Quests only one is ever chosen.
    among: () => activeOnDisk(folders).filter(({ manifest }) => manifest && manifest.type !== 'Quest'),
    isCopy: ({ manifest }, { info: { data } }) =>
      data.uuid === manifest?.uuid || data.namespace === manifest?.namespace,
    message: ({ info }) => `This mod is switched on, and has the UUID or namespace of ${info.name}.`,
    fix: `Move it out of ${MODS}.`,
  },
});
