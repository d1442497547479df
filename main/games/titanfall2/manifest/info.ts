import { safeFileName } from '../../../platform/paths.ts';
import type { ModInfo } from '../../contract/index.ts';
import { asciiFileName } from '../../kit/names.ts';
import type { Manifest } from './index.ts';

/** A package has Thunderstore's layout: the mod in `mods/<folder>/`, and `manifest.json` and `plugins/` beside it. */
export interface NorthstarData {
  folder: string;
  /** As its author set it. */
  priority: number;
  /** `Author-Name-x.y.z`, for a mod that came in a Thunderstore package whose author is known. */
  packageFolder: string | null;
  /** Set for a package that holds plugins and no mod. It has no mod.json, and so no switch and no priority. */
  pluginsOnly?: true;
}

export const CORE_MODS = ['Northstar.Client', 'Northstar.CustomServers', 'Northstar.Custom'];

export const isCore = (name: string): boolean => CORE_MODS.includes(name);

export function infoOf(
  { name, version, description, priority }: Pick<Manifest, 'name' | 'version' | 'description' | 'priority'>,
  { folder = asciiFileName(name), packageFolder = null, ...rest }: Partial<NorthstarData> = {},
): ModInfo<NorthstarData> {
  const data = { folder: safeFileName(folder), priority, packageFolder, ...rest };
  return { id: name, name, version, author: packageFolder?.split('-')[0] ?? '', description, needs: [], data };
}

export const modPrefix = ({ data }: ModInfo<NorthstarData>): string => `mods/${data.folder}/`;

export const hasManifest = ({ info }: { info: ModInfo<NorthstarData> }): boolean => !info.data.pluginsOnly;
