import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Finding } from '../../../shared/model.ts';
import { pathKey } from '../../platform/paths.ts';
import { spelledOnDisk } from '../../platform/spelling.ts';
import type { DeployParts, GameFolders, HandInstalled, Payload, Placement } from '../contract/deploy.ts';
import { type ListedMod, note, warning } from '../contract/mod.ts';
import { distinctFolders, foldersOnDisk, stayingIn } from '../contract/mod-folders.ts';
import type { FileTree } from '../contract/tree.ts';
import { DISABLED, type IsaacData, METADATA, newMetadata, readMetadata, withName } from './metadata.ts';
import { namesInOrder } from './names.ts';
import { untouchedBy, workshopUpdate } from './workshop.ts';

type Mod = ListedMod<IsaacData>;

/** Afterbirth+ has a folder of its own, which holds the mods directly. */
const isModsFolder = (folders: GameFolders | null): boolean => /(^| )mods$/i.test(basename(folders?.userDir ?? ''));

function modsDir(folders: GameFolders): string {
  const root = folders.userDir ?? folders.dir;
  return isModsFolder(folders) ? root : spelledOnDisk(root, 'mods');
}

const foldersOf = (mods: Mod[]): Map<string, string> => distinctFolders(mods, (mod) => mod.info.data.folder);

/** The mod's own file while it has this name. Where it has none the game would write one, which a purge would leave. */
function metadataFor(mod: Mod, name: string, folder: string, open: (mod: Mod) => FileTree): Payload {
  const own = mod.files.find(({ path }) => pathKey(path) === METADATA);
  if (!own) return newMetadata(name, folder);
  const bytes = open(mod).read(METADATA);
  try {
    return readMetadata(bytes).name === name ? own : (withName(bytes, name) ?? newMetadata(name, folder));
  } catch {
    return newMetadata(name, folder);
  }
}

function layout(game: GameFolders | null, mods: Mod[], open: (mod: Mod) => FileTree): Map<string, Placement[]> {
  const prefix = isModsFolder(game) ? '' : 'mods/';
  const folders = foldersOf(mods);
  const enabled = mods.filter((mod) => mod.enabled);
  const names = namesInOrder(enabled.map((mod) => mod.info.name));
  const place = (mod: Mod): Placement[] => {
    const folder = folders.get(mod.id) as string;
    const at = (path: string, content: Payload, rewritten = false): Placement => ({
      root: 'user',
      path: `${prefix}${folder}/${path}`,
      content,
      rewritten,
      whileDisabled: true,
    });
    const name = names[enabled.indexOf(mod)] ?? mod.info.name;
    const files = mod.files.filter(({ path }) => pathKey(path) !== METADATA);
    const update = game && workshopUpdate(modsDir(game), mod);
    const metadata = update
      ? name !== mod.info.name && withName(update.metadata, name)
      : metadataFor(mod, name, folder, open);
    return [
      ...(mod.enabled ? [] : [at(DISABLED, Buffer.alloc(0), true)]),
      ...(metadata ? [at(METADATA, metadata, true)] : []),
      ...(update ? untouchedBy(update, files) : files).map((file) => at(file.path, file)),
    ];
  };
  return new Map(mods.map((mod) => [mod.id, place(mod)]));
}

const onDisk = (folders: GameFolders) => foldersOnDisk(modsDir(folders), METADATA, readMetadata);

const installed = (folders: GameFolders): HandInstalled[] =>
  onDisk(folders).flatMap(({ path, manifest }) => {
    const marker = spelledOnDisk(path, DISABLED);
    return manifest ? { path, enabled: !existsSync(marker), switches: [marker] } : [];
  });

function survey(folders: GameFolders, mods: Mod[], isOurs: (file: string) => boolean): Finding[] {
  const ours = foldersOf(mods);
  const enabled = mods.filter((mod) => mod.enabled);
  return onDisk(folders).flatMap(({ name, path, file, manifest }) => {
    const marker = spelledOnDisk(path, DISABLED);
    if (existsSync(marker)) {
      const mod = enabled.find(({ id }) => pathKey(ours.get(id) ?? '') === pathKey(name));
      // No deploy takes the marker out of a source that is in place.
      if (!mod || (isOurs(marker) && !mod.inPlace)) return [];
      const message = `${mod.info.name} is enabled here, but was switched off in the game.`;
      const fix = "Switch it on in the game's Mods menu, or delete this file.";
      return warning('disabled-in-game', message, { file: marker, mod: mod.id, fix });
    }
    if (!manifest || isOurs(file)) return [];
    const twin = enabled.find(({ info: { id, data } }) =>
      data.workshop && manifest.workshop ? data.workshop === manifest.workshop : id === pathKey(manifest.directory),
    );
    if (!twin || pathKey(ours.get(twin.id) ?? '') === pathKey(name)) return [];
    const fix = 'Unsubscribe from it, or switch it off in the game.';
    const message = `This is a second copy of ${twin.info.name}, and the game runs both.`;
    return warning('second-copy', message, { file: path, mod: twin.id, fix });
  });
}

function updates(folders: GameFolders, mods: Mod[]): Finding[] {
  return mods.flatMap((mod) => {
    const update = mod.enabled && workshopUpdate(modsDir(folders), mod);
    if (!update) return [];
    const { name, version } = mod.info;
    const message = `The Workshop has updated ${name} to ${update.version}. The update stays, but the conflicts and problems shown are those of ${version}.`;
    return note('workshop-updated', message, { file: update.folder, mod: mod.id, fix: 'Nothing needs doing.' });
  });
}

export const deployTo = (folders: GameFolders | null): DeployParts<IsaacData> => ({
  layout: (mods, open) => layout(folders, mods, open),
  sharedFiles: [],
  modsDirs: (found) => [modsDir(found)],
  stayingIn,
  installed,
  survey: (found, mods, isOurs) => [...survey(found, mods, isOurs), ...updates(found, mods)],
});
