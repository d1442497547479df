import type { NamedMod } from '../../contract/index.ts';
import { type Predecessors, sweep } from '../../kit/load-after.ts';
import type { PmdoData } from '../manifest.ts';

export function predecessorsOf<Mod extends NamedMod<PmdoData>>(mods: Mod[]): Predecessors<Mod> {
  const byUuid = new Map(mods.map((mod) => [mod.info.data.uuid, mod]));
  const predecessors: Predecessors<Mod> = new Map(mods.map((mod) => [mod, []]));
  for (const mod of mods) {
    for (const { uuid, relationship } of mod.info.data.relations) {
      const other = byUuid.get(uuid);
      if (!other || relationship === 'Incompatible') continue;
      if (relationship === 'LoadBefore') predecessors.get(other)?.push(mod);
      else predecessors.get(mod)?.push(other);
    }
  }
  return predecessors;
}

/** The order that the game makes of the list, so that what is shown, and who wins, is what it will do. */
export function derive<Mod extends NamedMod<PmdoData> & { enabled: boolean }>(mods: Mod[]): Mod[] {
  const predecessors = predecessorsOf(mods.filter((mod) => mod.enabled));
  const isQuest = (mod: Mod): number => Number(mod.enabled && mod.info.data.isQuest);
  const asLoaded = (list: Mod[]): Mod[] =>
    sweep(
      list.toSorted((a, b) => isQuest(b) - isQuest(a)),
      predecessors,
    );
  // The game sorts what we write once more, again from the Quest. After two rounds that changes nothing.
  return asLoaded(asLoaded(mods));
}
