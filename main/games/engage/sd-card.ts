import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { toErrorData } from '../../../shared/errors.ts';
import type { Finding } from '../../../shared/model.ts';
import { zipReader } from '../../formats/zip/read.ts';
import { fileSource, isFolder } from '../../platform/files.ts';
import { localAppData } from '../../platform/home.ts';
import type { Machine } from '../../platform/machine.ts';
import { spelledOnDisk } from '../../platform/spelling.ts';
import type { GameFolders, HandInstalled } from '../contract/deploy.ts';
import type { LocateParts } from '../contract/game.ts';
import { type ListedMod, warning } from '../contract/mod.ts';
import { allLoadedFrom } from '../contract/mod-folders.ts';
import { readConfig } from './config.ts';
import { CONFIG, MODS_FOLDER } from './paths.ts';

const EXEFS = 'atmosphere/contents/0100A6301214E000/exefs';

const hasCobalt = (dir: string): boolean =>
  ['subsdk9', 'main.npdm'].some((name) => existsSync(spelledOnDisk(dir, `${EXEFS}/${name}`)));

function emulatorCards(machine: Machine): { store: string; dir: string }[] {
  const { platform, env, home } = machine;
  const roaming = platform === 'win32' ? env.APPDATA || join(home, 'AppData', 'Roaming') : null;
  const config = roaming ?? (env.XDG_CONFIG_HOME || join(home, '.config'));
  const data = roaming ?? localAppData(machine);
  return [
    { store: 'Ryujinx', dir: join(config, 'Ryujinx', 'sdcard') },
    { store: 'Ryujinx (Flatpak)', dir: join(home, '.var/app/org.ryujinx.Ryujinx/config/Ryujinx/sdcard') },
    { store: 'Citron', dir: join(data, 'citron', 'sdmc') },
    { store: 'Eden', dir: join(data, 'eden', 'sdmc') },
  ];
}

export const locate: LocateParts = {
  dirHint:
    'Choose the root of the SD card, with Cobalt on it. For an emulator that is Ryujinx\\sdcard, citron\\sdmc or eden\\sdmc in %APPDATA%; on Linux, ~/.config/Ryujinx/sdcard, or citron/sdmc or eden/sdmc in ~/.local/share.',
  recognises: (dir) => hasCobalt(dir) || isFolder(spelledOnDisk(dir, MODS_FOLDER)),
  usualPlaces: emulatorCards,
};

function configOf(path: string): { file: string; bytes: Buffer | undefined } {
  const file = isFolder(path) ? spelledOnDisk(path, CONFIG) : path;
  try {
    if (file !== path) return { file, bytes: readFileSync(file) };
    const entries = path.endsWith('.zip') ? zipReader.open(fileSource(path)).entries : [];
    return { file, bytes: entries.find((entry) => entry.path === CONFIG)?.read() };
  } catch (error) {
    if (toErrorData(error).stack) throw error;
    return { file, bytes: undefined };
  }
}

/** The mods with a config that Cobalt would load from the card, deployed or put there by hand. */
export function modsOnCard({ dir }: GameFolders): { id: string; file: string; findings: Finding[] }[] {
  const folder = spelledOnDisk(dir, MODS_FOLDER);
  const names = isFolder(folder) ? readdirSync(folder).filter((name) => !name.startsWith('.')) : [];
  return names.flatMap((name) => {
    const { file, bytes } = configOf(join(folder, name));
    return bytes ? { ...readConfig(bytes), file } : [];
  });
}

export function survey(folders: GameFolders, mods: ListedMod[], isOurs: (file: string) => boolean): Finding[] {
  const enabled = mods.filter((mod) => mod.enabled);
  const findings: Finding[] = [];
  if (enabled.length > 0 && !hasCobalt(folders.dir)) {
    const message = 'Cobalt was not found on this SD card, and the game loads no mods without it.';
    findings.push(warning('cobalt-missing', message, { file: join(folders.dir, EXEFS), fix: 'Install Cobalt.' }));
  }
  for (const { id, file, findings: faults } of modsOnCard(folders).filter((mod) => !isOurs(mod.file))) {
    findings.push(...faults.map((fault) => ({ ...fault, file })));
    const twin = enabled.find(({ info }) => info.id === id);
    if (!twin) continue;
    const message = `This is a second copy of ${twin.info.name}, and Cobalt loads both.`;
    findings.push(warning('second-copy', message, { mod: twin.id, file, fix: `Move it out of ${MODS_FOLDER}.` }));
  }
  return findings;
}

export const modsDirs = ({ dir }: GameFolders): string[] => [spelledOnDisk(dir, MODS_FOLDER)];

export const installed = ({ dir }: GameFolders): HandInstalled[] =>
  allLoadedFrom(
    spelledOnDisk(dir, MODS_FOLDER),
    (path) => !basename(path).startsWith('.') && (isFolder(path) || /\.zip$/i.test(path)),
  );
