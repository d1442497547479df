import { existsSync, readFileSync } from 'node:fs';
import type { Finding } from '../../../shared/model.ts';
import { spelledOnDisk } from '../../platform/spelling.ts';
import type { DeployParts, GameFolders, HandInstalled, Placement } from '../contract/deploy.ts';
import { error, type ListedMod } from '../contract/mod.ts';
import { distinctFolders, type FolderOnDisk, foldersOnDisk, stayingIn } from '../contract/mod-folders.ts';
import { CONFIG, tryConfig } from './config-file.ts';
import { HEADER, type Header, type PmdoData, readHeader } from './header.ts';
import { entryKey, modConfig } from './mod-config.ts';

type Mod = ListedMod<PmdoData>;

const MODS = 'MODS';

const modsDir = ({ dir, userDir }: GameFolders): string => spelledOnDisk(userDir ?? dir, MODS);

const onDisk = (folders: GameFolders): FolderOnDisk<Header>[] => foldersOnDisk(modsDir(folders), HEADER, readHeader);

/** The folders that the game's own list has switched on, in its order. */
export function activeOnDisk(folders: GameFolders): FolderOnDisk<Header>[] {
  const file = spelledOnDisk(folders.userDir ?? folders.dir, CONFIG);
  const config = existsSync(file) ? tryConfig(readFileSync(file)) : null;
  const byEntry = new Map(onDisk(folders).map((folder) => [entryKey(`${MODS}/${folder.name}`), folder]));
  const listed = new Set(config ? [config.quest, ...config.mods].map(entryKey) : []);
  return [...listed].flatMap((entry) => byEntry.get(entry) ?? []);
}

function installed(folders: GameFolders): HandInstalled[] {
  const active = activeOnDisk(folders).map(({ path }) => path);
  const others = onDisk(folders).flatMap(({ path, manifest }) => (manifest && !active.includes(path) ? path : []));
  return [...active, ...others].map((path) => ({ path, enabled: active.includes(path) }));
}

/** A Quest's saves go by the name of its folder, so it stays in the one that it has, whatever an update is called. */
function pathsOf(mods: Mod[], folders: GameFolders | null): Map<string, string> {
  const present = folders && mods.some((mod) => mod.info.data.isQuest) ? onDisk(folders) : [];
  const homeOf = ({ info: { data } }: Mod): string | undefined => {
    const homes = present.filter(({ manifest }) => data.isQuest && data.uuid && manifest?.uuid === data.uuid);
    return (homes.find(({ name }) => name === data.folder) ?? homes[0])?.name;
  };
  const names = distinctFolders(
    mods,
    (mod) => homeOf(mod) ?? mod.info.data.folder,
    (mod) => homeOf(mod) !== undefined,
  );
  return new Map([...names].map(([id, name]) => [id, `${MODS}/${name}`]));
}

function survey(folders: GameFolders, mods: Mod[], isOurs: (file: string) => boolean): Finding[] {
  return activeOnDisk(folders).flatMap(({ path, file, manifest }) => {
    // Of two Quests only one is ever chosen.
    if (!manifest || isOurs(file) || manifest.type === 'Quest') return [];
    const twin = mods.find(
      ({ enabled, info: { data } }) =>
        enabled && (data.uuid === manifest.uuid || data.namespace === manifest.namespace),
    );
    if (!twin) return [];
    const message = `This mod is switched on, and has the UUID or namespace of ${twin.info.name}.`;
    return error('second-copy', message, { file: path, mod: twin.id, fix: `Move it out of ${MODS}.` });
  });
}

export function deployTo(folders: GameFolders | null): DeployParts<PmdoData> {
  const layout = (mods: Mod[]): Map<string, Placement[]> => {
    const paths = pathsOf(mods, folders);
    const place = ({ id, info, files }: Mod): Placement[] =>
      files.map((content) => ({
        root: 'user',
        path: `${paths.get(id)}/${content.path}`,
        content,
        whileDisabled: info.data.isQuest,
      }));
    return new Map(mods.map((mod) => [mod.id, place(mod)]));
  };
  const headers = (): Map<string, Header> =>
    new Map(
      (folders ? onDisk(folders) : []).flatMap(({ name, manifest }) =>
        manifest ? [[entryKey(`${MODS}/${name}`), manifest]] : [],
      ),
    );
  const sharedFiles = [modConfig((mods) => pathsOf(mods, folders), headers)];
  return { layout, sharedFiles, modsDirs: (found) => [modsDir(found)], stayingIn, installed, survey };
}
