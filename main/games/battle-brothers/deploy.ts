import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Finding } from '../../../shared/model.ts';
import type { ByteSource } from '../../formats/bytes.ts';
import { fileSource, isFolder } from '../../platform/files.ts';
import { compareText } from '../../platform/paths.ts';
import { spelledOnDisk } from '../../platform/spelling.ts';
import type { DeployParts, GameFolders, Placement } from '../contract/deploy.ts';
import type { LocateParts } from '../contract/game.ts';
import { error, type ListedMod, type ModInfo, type NamedMod } from '../contract/mod.ts';
import { allLoadedFrom } from '../contract/mod-folders.ts';
import { zipInfo } from './build/info.ts';
import { type BrothersData, idsOf } from './mod.ts';

type Mod = ListedMod<BrothersData>;

const DATA_FOLDER = 'data';
const MARKERS = ['win32/BattleBrothers.exe', 'data/data_001.dat'];

export const locate: LocateParts = {
  dirHint: 'The game\'s folder holds "win32" and "data". Steam calls it "Battle Brothers".',
  recognises: (dir) => MARKERS.some((marker) => existsSync(spelledOnDisk(dir, marker))),
};

/**
 * By mod id. Zips of one name are numbered after the extension, so that they sort together and pass no third one.
 * Among themselves they go by declared id and then by the list, as their claims do.
 */
export function zipNames(mods: NamedMod<BrothersData>[]): Map<string, string> {
  const wanted = new Set(mods.map(({ info }) => info.data.zip));
  const given = new Set<string>();
  const names = new Map<string, string>();
  for (const { id, info } of mods.toSorted((a, b) => compareText(a.info.id, b.info.id))) {
    const { zip } = info.data;
    let name = zip;
    for (let copy = 2; given.has(name) || (name !== zip && wanted.has(name)); copy++) {
      name = `${zip}-${String(copy).padStart(2, '0')}.zip`;
    }
    given.add(name);
    names.set(id, name);
  }
  return names;
}

function layout(mods: Mod[]): Map<string, Placement[]> {
  const names = zipNames(mods);
  return new Map(
    mods.map(({ id, files }) => [
      id,
      files.map(({ hash, size }) => ({
        root: 'game',
        path: `${DATA_FOLDER}/${names.get(id)}`,
        content: { hash, size },
      })),
    ]),
  );
}

function infoOrNull(open: () => ByteSource, name: string): ModInfo<BrothersData> | null {
  try {
    return zipInfo(open(), name);
  } catch {
    return null;
  }
}

/** The readable zips in the game's data folder, of those that `wanted` picks. */
export function zipsOnDisk({ dir }: GameFolders, wanted: (file: string) => boolean) {
  const folder = spelledOnDisk(dir, DATA_FOLDER);
  return (isFolder(folder) ? readdirSync(folder).sort() : []).flatMap((name) => {
    const file = join(folder, name);
    const info = /\.zip$/i.test(name) && wanted(file) && infoOrNull(() => fileSource(file), name);
    return info ? [{ file, info }] : [];
  });
}

function survey(folders: GameFolders, mods: Mod[], isOurs: (file: string) => boolean): Finding[] {
  const enabled = mods.filter((mod) => mod.enabled);
  return zipsOnDisk(folders, (file) => enabled.length > 0 && !isOurs(file)).flatMap(({ file, info }) => {
    const twin = enabled.find((mod) => idsOf(mod.info).includes(info.id));
    if (!twin) return [];
    const message = `This zip registers ${info.id}, as ${twin.info.name} does. The game refuses the id twice, or mixes the two copies.`;
    return error('second-copy', message, { mod: twin.id, file, fix: 'Move it out of the data folder.' });
  });
}

export const deploy: DeployParts<BrothersData> = {
  layout,
  sharedFiles: [],
  installed: ({ dir }) => allLoadedFrom(spelledOnDisk(dir, DATA_FOLDER), (path) => /\.zip$/i.test(path)),
  isCopyOf: (file, { info }) => infoOrNull(() => file, info.data.zip)?.id === info.id,
  survey,
};
