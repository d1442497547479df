import { orNull } from '../../../../shared/errors.ts';
import { zipReader } from '../../../formats/zip/read.ts';
import type { DiskPath, Finding, Folders, ListedMod } from '../../contract/index.ts';
import { holdsAny } from '../../kit/locate.ts';
import type { ModOnDisk } from '../../kit/mod-folders.ts';
import { CONFIG, MODS_FOLDER } from '../build/paths.ts';
import { type Config, readConfig } from '../manifest.ts';
import { finding } from '../rules.ts';

const EXEFS = 'atmosphere/contents/0100A6301214E000/exefs';
export const COBALT_FILES = [`${EXEFS}/subsdk9`, `${EXEFS}/main.npdm`];

export const isMod = (entry: DiskPath): boolean =>
  !entry.name.startsWith('.') && (entry.isFolder() || /\.zip$/i.test(entry.name));

function configIn(file: DiskPath, isZip: boolean): Buffer | null | undefined {
  if (!isZip) return file.read();
  const entries = file.name.endsWith('.zip') ? zipReader.open(file.open()).entries : [];
  return entries.find((entry) => entry.path === CONFIG)?.read();
}

/** The mods with a config that Cobalt would load from the card, deployed or put there by hand. */
export function modsOnCard({ game }: Folders): (ModOnDisk<Config> & { manifest: Config })[] {
  return game
    .at(MODS_FOLDER)
    .list()
    .filter(isMod)
    .flatMap((entry) => {
      const file = entry.isFolder() ? entry.at(CONFIG) : entry;
      const bytes = orNull(() => configIn(file, file === entry));
      return bytes ? { name: entry.name, path: file, file, manifest: readConfig(bytes) } : [];
    });
}

/** A faulty config stops the game, whoever put it on the card. */
export function survey(folders: Folders, mods: ListedMod[], isOurs: (file: DiskPath) => boolean): Finding[] {
  const faults = modsOnCard(folders).flatMap(({ file, manifest }) =>
    isOurs(file) ? [] : manifest.findings.map((fault) => ({ ...fault, file: file.path })),
  );
  if (!mods.some((mod) => mod.enabled) || holdsAny(COBALT_FILES)(folders.game)) return faults;
  const message = 'Cobalt was not found on this SD card, and the game loads no mods without it.';
  return [
    finding('cobalt-missing', message, { file: folders.game.resolve(EXEFS).path, fix: 'Install Cobalt.' }),
    ...faults,
  ];
}
