import { blameFile, orNull } from '../../../../shared/errors.ts';
import { type ByteSource, chunksOf } from '../../../formats/bytes.ts';
import { lspkReader } from '../../../formats/lspk/read.ts';
import { hashChunks } from '../../../platform/hash.ts';
import type { DiskPath, Finding, Folders, FoundInGame, ListedMod } from '../../contract/index.ts';
import { secondCopies } from '../../kit/second-copies.ts';
import { MODS_FOLDER, MODSETTINGS } from '../build/folders.ts';
import { isBaseFolder } from '../manifest/base-modules.ts';
import { type Bg3Data, type Module, ownModules } from '../manifest/index.ts';
import { versionValue } from '../manifest/version.ts';
import { finding } from '../rules.ts';
import { parseOrExplain } from './modsettings.ts';

// What lies in the Mods folder, whoever put it there.

const isPak = ({ name }: DiskPath): boolean => /\.pak$/i.test(name);

const paksIn = ({ user }: Folders): DiskPath[] => user.at(MODS_FOLDER).list().filter(isPak);

/** Null for a file that is not a readable pak. */
function readPak(open: () => ByteSource): { module: Module | undefined; paths: string[] } | null {
  return orNull(() => {
    const entries = new Map(lspkReader.open(open()).entries.map((entry) => [entry.path, entry]));
    const paths = [...entries.keys()];
    return { module: ownModules('', paths, (path) => entries.get(path)?.read() as Buffer)[0], paths };
  });
}

export const uuidIn = (open: () => ByteSource): string | null => readPak(open)?.module?.uuid ?? null;

export function isCopyOf(file: ByteSource, { info, files }: ListedMod<Bg3Data>): boolean {
  if (info.data.paks.length === 0) return false;
  if (info.data.module) return uuidIn(() => file) === info.data.module.uuid;
  return files.some(({ size, hash }) => size === file.size && hash === hashChunks(chunksOf(file)));
}

/** By UUID. */
export function modulesOnDisk(folders: Folders): Map<string, Module> {
  const modules = paksIn(folders).flatMap((pak) => readPak(pak.open)?.module ?? []);
  return new Map(modules.map((module) => [module.uuid, module]));
}

/** Such a pak only replaces the game's files, and needs no place in the load order. */
function onlyOverrides(paths: string[]): boolean {
  const owners = paths.flatMap(
    (path) => /^(?:Generated\/)?(?:Mods|Public)\/([^/]+)\/(?!meta\.lsx$)/i.exec(path)?.[1] ?? [],
  );
  return owners.length > 0 && owners.every(isBaseFolder);
}

export function installed(folders: Folders): FoundInGame[] {
  const paks = paksIn(folders);
  if (paks.length === 0) return [];
  const file = folders.user.at(MODSETTINGS);
  // A damaged file is an error: taken for an empty one, it would switch every mod off.
  const order = blameFile(file.path, () => parseOrExplain(file.read()))
    .entries('Mods')
    .map(({ uuid }) => uuid);
  const isPart = (name: string): boolean =>
    /_\d+\.pak$/i.test(name) && paks.some((pak) => pak.name === name.replace(/_\d+(?=\.pak$)/i, ''));
  return paks
    .flatMap(({ name, path, open }) => {
      const { module, paths = [] } = readPak(open) ?? {};
      const place = order.indexOf(module?.uuid ?? '');
      if (!module?.uuid && isPart(name)) return [];
      // Of two copies of a listed mod the first is adopted, so the newer leads.
      if (place >= 0) return { path, enabled: true, place, version: versionValue(module?.version64 ?? '0') };
      return { path, enabled: !module?.uuid || onlyOverrides(paths), place: order.length, version: 0n };
    })
    .sort((a, b) => a.place - b.place || Number(b.version - a.version))
    .map(({ path, enabled }) => ({ path, enabled }));
}

export function survey({ user }: Folders, mods: ListedMod<Bg3Data>[], isOurs: (file: DiskPath) => boolean): Finding[] {
  const others = user
    .at(MODS_FOLDER)
    .list()
    .filter((entry) => !isOurs(entry));
  const paks = (mods.length > 0 ? others.filter(isPak) : []).map((path) => ({ path, uuid: uuidIn(path.open) }));
  const enabledFirst = mods.toSorted((a, b) => Number(b.enabled) - Number(a.enabled));
  const findings = secondCopies(finding, paks, enabledFirst, {
    isCopy: ({ uuid }, { info }) => info.data.module?.uuid === uuid,
    message: ({ enabled, info }) =>
      enabled
        ? `This is a second copy of ${info.name}, and the game may load it instead.`
        : `${info.name} is off in the list, but the game may still load this copy of it.`,
    fix: 'Adopt it, or move it out of Mods.',
  });
  for (const { path: file } of others.filter((entry) => entry.isFolder())) {
    const message = 'A folder inside Mods makes the game reset its load order.';
    findings.push(finding('mods-subfolder', message, { file, fix: 'Move the folder out of Mods.' }));
  }
  const marker = user.at('ModCrashSanityCheck');
  if (!marker.exists()) return findings;
  const message = 'While this folder exists, the game switches all mods off at its next start.';
  return [
    ...findings,
    finding('crash-marker', message, { file: marker.path, fix: 'Close the game, then delete the folder.' }),
  ];
}
