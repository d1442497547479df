import { blameFile, UserError } from '../../../../shared/errors.ts';
import { attributeValue, childrenNamed, type ResourceNode } from '../../../formats/lsx/model.ts';
import type { ModuleEntry } from '../../../formats/lsx/modsettings.ts';
import { readLsx } from '../../../formats/lsx/read.ts';
import type { ModInfo, Need } from '../../contract/index.ts';
import { isBaseFolder, isBaseModule } from './base-modules.ts';
import { rawVersion, versionText } from './version.ts';

export interface ModuleReference extends ModuleEntry {
  line: number | null;
}

export interface Module extends ModuleReference {
  file: string;
  author: string;
  description: string;
  dependencies: ModuleReference[];
  conflicts: ModuleReference[];
}

export interface Bg3Data {
  /** Null for a mod that only overrides the game's files, and so has no place in the load order. */
  module: Module | null;
  /** The pak's file name, then its further parts. Empty for loose files. */
  paks: string[];
}

export const META_PATH = /^Mods\/([^/]+)\/meta\.lsx$/i;

/** The RFC's version bits are not checked: the game's own ids break them. */
export const isUuid = (text: string): boolean => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);

function readReference(node: ResourceNode): ModuleReference {
  const text = (id: string): string => attributeValue(node, id) ?? '';
  return {
    uuid: text('UUID').trim().toLowerCase(),
    name: text('Name') || text('Folder'),
    folder: text('Folder'),
    md5: text('MD5'),
    publishHandle: /^\d+$/.test(text('PublishHandle')) ? text('PublishHandle') : '0',
    version64: rawVersion(attributeValue(node, 'Version64') ?? attributeValue(node, 'Version')),
    line: node.attributes.findLast((attribute) => attribute.id === 'UUID')?.line ?? node.line ?? null,
  };
}

function readModule(file: string, bytes: Buffer): Module {
  const roots = readLsx(bytes).regions.map((region) => region.root);
  const section = (id: string): ResourceNode[] => roots.flatMap((root) => childrenNamed(root, id));
  const references = (id: string): ModuleReference[] =>
    section(id)
      .flatMap((list) => childrenNamed(list, 'ModuleShortDesc').map(readReference))
      .filter((reference) => reference.uuid !== '');
  const [info] = section('ModuleInfo');
  if (!info) throw new UserError('it has no ModuleInfo node, so the game would not see the mod');
  const own = readReference(info);
  const folder = own.folder || (META_PATH.exec(file)?.[1] ?? '');
  return {
    ...own,
    folder,
    name: own.name || folder,
    file,
    author: attributeValue(info, 'Author') ?? '',
    description: attributeValue(info, 'Description') ?? '',
    dependencies: references('Dependencies'),
    conflicts: references('Conflicts'),
  };
}

/** The mod's own modules: further meta.lsx files override the game's. The one named like `name` comes first. */
export function ownModules(name: string, paths: string[], read: (path: string) => Buffer): Module[] {
  const isNamesake = (module: Module): boolean => module.folder.toLowerCase() === name.toLowerCase();
  return paths
    .filter((path) => !isBaseFolder(META_PATH.exec(path)?.[1] ?? 'Game'))
    .map((path) => blameFile(path, () => readModule(path, read(path))))
    .filter((module) => !isBaseModule(module.uuid))
    .sort((a, b) => Number(isNamesake(b)) - Number(isNamesake(a)));
}

const slug = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-');

export function modInfo(name: string, module: Module | null, paks: string[]): ModInfo<Bg3Data> {
  const others = (references: ModuleReference[] = []): Need[] =>
    references
      .filter(({ uuid, folder }) => !isBaseModule(uuid) && !isBaseFolder(folder))
      .map(({ uuid, name, version64, line }) => ({
        id: uuid,
        name: name || uuid,
        version: versionText(version64),
        file: module?.file,
        line,
      }));
  return {
    id: module?.uuid || `${paks.length > 0 ? 'override' : 'loose'}-${slug(module?.folder ?? name)}`,
    name: module?.name ?? name,
    version: module ? versionText(module.version64) : '',
    author: module?.author ?? '',
    description:
      module?.description ?? "Replaces the game's own files while it is enabled, whatever its place in the list.",
    needs: others(module?.dependencies),
    incompatible: others(module?.conflicts),
    data: { module, paks },
  };
}

/** Authors who start from another mod sometimes keep its UUID. That is a fault to report, not an update. */
export function isSameMod(a: ModInfo<Bg3Data>, b: ModInfo<Bg3Data>): boolean {
  return a.name === b.name || a.data.module?.folder.toLowerCase() === b.data.module?.folder.toLowerCase();
}
