import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Finding } from '../../../shared/model.ts';
import type { ByteSource } from '../../formats/bytes.ts';
import { isFolder } from '../../platform/files.ts';
import { spelledOnDisk } from '../../platform/spelling.ts';
import type { GameFolders, HandInstalled, Placement } from '../contract/deploy.ts';
import type { LocateParts } from '../contract/game.ts';
import { type ListedMod, warning } from '../contract/mod.ts';
import { allLoadedFrom, distinctFolders, holds } from '../contract/mod-folders.ts';
import { nameInPacked } from './build.ts';
import { type HammerwatchData, INFO_FILE, nameInInfo } from './info.ts';

type Mod = ListedMod<HammerwatchData>;

const MODS_FOLDER = 'mods';
const WORKSHOP = '../../workshop/content/677120';

export const locate: LocateParts = {
  dirHint: 'The game\'s folder holds "PACKAGER.exe" and "res". Steam calls it "Heroes of Hammerwatch".',
  recognises: (dir) => existsSync(spelledOnDisk(dir, 'res/assets.bin')),
};

const deployedNames = (mods: Mod[]): Map<string, string> =>
  distinctFolders(
    mods,
    ({ id, info }) => info.data.folder ?? id,
    ({ info }) => info.data.folder !== undefined,
  );

export function layout(mods: Mod[]): Map<string, Placement[]> {
  const names = deployedNames(mods);
  return new Map(
    mods.map(({ id, info, files }) => [
      id,
      files.map(({ path, hash, size }) => ({
        root: 'game',
        path: `${MODS_FOLDER}/${names.get(id)}${info.data.packed ? '.bin' : `/${path}`}`,
        content: { hash, size },
      })),
    ]),
  );
}

/** A hand-installed folder that we wrote over is told by its info.xml, without which the game passes it by. */
export function isCopyOf(file: ByteSource, { info }: Mod): boolean {
  return (info.data.packed ? nameInPacked(file) : nameInInfo(file)) === info.name;
}

export function survey({ dir }: GameFolders, mods: Mod[], isOurs: (file: string) => boolean): Finding[] {
  const workshop = resolve(dir, WORKSHOP);
  const items = isFolder(workshop) ? readdirSync(workshop).map((item) => join(workshop, item)) : [];
  const names = deployedNames(mods);
  return mods.flatMap((mod) => {
    if (!mod.enabled) return [];
    const name = names.get(mod.id);
    const otherForm = `${MODS_FOLDER}/${name}${mod.info.data.packed ? `/${INFO_FILE}` : '.bin'}`;
    const copies = [
      spelledOnDisk(dir, otherForm),
      ...items.filter(isFolder).map((item) => spelledOnDisk(item, `${name}.bin`)),
    ];
    return copies
      .filter((file) => existsSync(file) && !isOurs(file))
      .map((file) =>
        warning('second-copy', `This is a second copy of ${mod.info.name}, and the two share one tick in the game.`, {
          mod: mod.id,
          file,
          fix: 'Remove or unsubscribe from this copy, or disable the mod here.',
        }),
      );
  });
}

export const modsDirs = ({ dir }: GameFolders): string[] => [spelledOnDisk(dir, MODS_FOLDER)];

export const installed = ({ dir }: GameFolders): HandInstalled[] =>
  allLoadedFrom(spelledOnDisk(dir, MODS_FOLDER), (path) => /\.bin$/i.test(path) || holds(path, INFO_FILE));
