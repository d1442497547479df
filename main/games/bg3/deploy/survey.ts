import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Finding } from '../../../../shared/model.ts';
import { type ByteSource, chunksOf } from '../../../formats/bytes.ts';
import { lspkReader } from '../../../formats/lspk/read.ts';
import { fileSource, isFolder } from '../../../platform/files.ts';
import { hashChunks } from '../../../platform/hash.ts';
import { spelledOnDisk } from '../../../platform/spelling.ts';
import type { GameFolders } from '../../contract/deploy.ts';
import { type ListedMod, warning } from '../../contract/mod.ts';
import { MODS_FOLDER } from '../folders.ts';
import { type Bg3Data, type Module, ownModules } from '../meta.ts';

/** Null for a file that is not a readable pak with a module of its own. */
function moduleIn(open: () => ByteSource): Module | null {
  try {
    const entries = new Map(lspkReader.open(open()).entries.map((entry) => [entry.path, entry]));
    return ownModules('', [...entries.keys()], (path) => entries.get(path)?.read() as Buffer)[0] ?? null;
  } catch {
    return null;
  }
}

export const uuidIn = (open: () => ByteSource): string | null => moduleIn(open)?.uuid ?? null;

export function isCopyOf(file: ByteSource, { info, files }: ListedMod<Bg3Data>): boolean {
  if (info.data.paks.length === 0) return false;
  if (info.data.module) return uuidIn(() => file) === info.data.module.uuid;
  return files.some(({ size, hash }) => size === file.size && hash === hashChunks(chunksOf(file)));
}

/** The modules of all the paks in the Mods folder, by UUID. */
export function modulesOnDisk({ dir, userDir }: GameFolders): Map<string, Module> {
  const folder = spelledOnDisk(userDir ?? dir, MODS_FOLDER);
  const paks = isFolder(folder) ? readdirSync(folder).filter((name) => /\.pak$/i.test(name)) : [];
  const modules = paks.flatMap((name) => moduleIn(() => fileSource(join(folder, name))) ?? []);
  return new Map(modules.map((module) => [module.uuid, module]));
}

export function survey(
  { dir, userDir }: GameFolders,
  mods: ListedMod<Bg3Data>[],
  isOurs: (file: string) => boolean,
): Finding[] {
  const findings: Finding[] = [];
  const folder = spelledOnDisk(userDir ?? dir, MODS_FOLDER);

  for (const name of isFolder(folder) ? readdirSync(folder).sort() : []) {
    const file = join(folder, name);
    if (isOurs(file)) continue;
    if (isFolder(file)) {
      const message = 'A folder inside Mods makes the game reset its load order.';
      findings.push(warning('mods-subfolder', message, { file, fix: 'Move the folder out of Mods.' }));
    } else if (/\.pak$/i.test(name) && mods.length > 0) {
      const uuid = uuidIn(() => fileSource(file));
      const twins = mods.filter((mod) => mod.info.data.module?.uuid === uuid);
      const twin = twins.find((mod) => mod.enabled) ?? twins[0];
      if (!twin) continue;
      const message = twin.enabled
        ? `This is a second copy of ${twin.info.name}, and the game may load it instead.`
        : `${twin.info.name} is off in the list, but the game may still load this copy of it.`;
      const fix = 'Adopt it, or move it out of Mods.';
      findings.push(warning('second-copy', message, { file, mod: twin.id, fix }));
    }
  }

  const crashMarker = spelledOnDisk(userDir ?? dir, 'ModCrashSanityCheck');
  if (existsSync(crashMarker)) {
    const message = 'While this folder exists, the game switches all mods off at its next start.';
    findings.push(
      warning('crash-marker', message, { file: crashMarker, fix: 'Close the game, then delete the folder.' }),
    );
  }

  return findings;
}
