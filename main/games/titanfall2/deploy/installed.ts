import { Switches } from '../../../formats/json/enabled-mods.ts';
import type { DiskPath, FoundInGame } from '../../contract/index.ts';
import { allEnabled } from '../../kit/mod-folders.ts';
import { isCore } from '../manifest/info.ts';
import { modsOnDisk, packagesOnDisk, pluginsIn } from '../setup.ts';
import { ENABLED_MODS } from './enabled-mods.ts';

export function switchesOnDisk(profile: DiskPath): { file: string; switches: Switches } {
  const file = profile.at(ENABLED_MODS);
  return { file: file.path, switches: new Switches(file.read()) };
}

/** The core mods stay Northstar's, whose updates replace them. A Thunderstore package is taken whole. */
export function installed(profile: DiskPath): FoundInGame[] {
  const { switches } = switchesOnDisk(profile);
  const mods = modsOnDisk(profile).filter(({ manifest }) => !isCore(manifest.name));
  const homes = Map.groupBy(mods, (mod) => (mod.packageName ? mod.path.resolve('../..') : mod.path).path);
  const plugins = packagesOnDisk(profile).filter((it) => !homes.has(it.path) && pluginsIn(it).length > 0);
  const found = [...homes].map(([path, inside]) => {
    const off = inside.flatMap(({ manifest }) => (switches.get(manifest) === false ? manifest.name : []));
    return { path, enabled: off.length < inside.length, off };
  });
  return [...found, ...allEnabled(plugins)];
}
