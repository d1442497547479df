import { orNull } from '../../../../shared/errors.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { DiskPath, Finding, ListedMod, OpenMod, Payload } from '../../contract/index.ts';
import type { FolderDeploy } from '../../kit/folder-game.ts';
import { filesIn, modsAmong, type Placed, usualFolders } from '../../kit/mod-folders.ts';
import {
  DISABLED,
  type IsaacData,
  METADATA,
  type Metadata,
  manifest,
  newMetadata,
  readMetadata,
  withName,
} from '../manifest.ts';
import { finding } from '../rules.ts';
import { namesInOrder } from './names.ts';
import { untouchedBy, workshopUpdate } from './workshop.ts';

type Mod = ListedMod<IsaacData>;

/** The mod's own file while it has this name. Where it has none the game would write one, which a purge would leave. */
function metadataFor(mod: Mod, name: string, folder: string, open: OpenMod<IsaacData>): Payload {
  const own = mod.files.find(({ path }) => pathKey(path) === METADATA);
  if (!own) return newMetadata(name, folder);
  const bytes = open(mod).read(METADATA);
  return orNull(() => (readMetadata(bytes).name === name ? own : withName(bytes, name))) ?? newMetadata(name, folder);
}

/** A disabled mod stays in place, with the file that switches it off. */
function filesOf(modsDir: DiskPath, mod: Mod, name: string, folder: string, open: OpenMod<IsaacData>): Placed[] {
  const files = mod.files.filter(({ path }) => pathKey(path) !== METADATA);
  const update = workshopUpdate(modsDir, mod);
  const metadata = update
    ? name !== mod.info.name && withName(update.metadata, name)
    : metadataFor(mod, name, folder, open);
  return [
    ...(mod.enabled ? [] : [{ path: `${folder}/${DISABLED}`, content: Buffer.alloc(0), rewritten: true }]),
    ...(metadata ? [{ path: `${folder}/${METADATA}`, content: metadata, rewritten: true }] : []),
    ...filesIn(folder, update ? untouchedBy(update, files) : files),
  ].map((file) => ({ ...file, whileDisabled: true }));
}

function survey(modsDir: DiskPath, mod: Mod, folder: string, isOurs: (file: DiskPath) => boolean): Finding[] {
  const { name, version } = mod.info;
  const findings: Finding[] = [];
  const marker = modsDir.at(folder).at(DISABLED);
  // No deploy takes the marker out of a source that is in place.
  if (marker.exists() && (!isOurs(marker) || mod.inPlace)) {
    const fix = "Switch it on in the game's Mods menu, or delete this file.";
    findings.push(
      finding('disabled-in-game', `${name} is enabled here, but was switched off in the game.`, {
        file: marker.path,
        mod: mod.id,
        fix,
      }),
    );
  }
  const update = workshopUpdate(modsDir, mod);
  if (!update) return findings;
  const message = `The Workshop has updated ${name} to ${update.version}. The update stays, but the conflicts and problems shown are those of ${version}.`;
  return [
    ...findings,
    finding('workshop-updated', message, { file: update.folder.path, mod: mod.id, fix: 'Nothing needs doing.' }),
  ];
}

export function deploy(modsDir: DiskPath): FolderDeploy<IsaacData, Metadata> {
  const onDisk = () => modsAmong(modsDir.list(), manifest).filter(({ manifest }) => manifest && !manifest.fault);
  return {
    place(mods, open) {
      const enabled = mods.filter((mod) => mod.enabled);
      const names = namesInOrder(enabled.map((mod) => mod.info.name));
      return (mod, folder) => filesOf(modsDir, mod, names[enabled.indexOf(mod)] ?? mod.info.name, folder, open);
    },
    installed: () =>
      onDisk().map(({ path }) => ({
        path: path.path,
        enabled: !path.at(DISABLED).exists(),
        switches: [path.at(DISABLED).path],
      })),
    isCopyOf: undefined,
    copies: {
      among: () => onDisk().filter(({ path }) => !path.at(DISABLED).exists()),
      isCopy: ({ name, manifest }, { info: { id, data } }, folder) =>
        pathKey(name) !== pathKey(folder) &&
        (data.workshop && manifest?.workshop
          ? data.workshop === manifest.workshop
          : id === pathKey(manifest?.directory ?? '')),
      message: ({ info }) => `This is a second copy of ${info.name}, and the game runs both.`,
      fix: 'Unsubscribe from it, or switch it off in the game.',
    },
    survey(mods, isOurs) {
      const folders = usualFolders(mods);
      return mods.flatMap((mod) => (mod.enabled ? survey(modsDir, mod, folders.get(mod.id) as string, isOurs) : []));
    },
  };
}
