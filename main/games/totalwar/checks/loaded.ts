import { MOD_PACK } from '../../../formats/pack/format.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Facts, Mod, Place } from '../claims/facts.ts';
import { LIST_WINNER } from '../claims/precedence.ts';

/** The facts of this sort from every mod, but for those in a file that another mod's copy hides. */
export type Loaded = <Fact extends Place>(pick: (facts: Facts) => Fact[]) => (Fact & { mod: string })[];

export function loadedFacts(mods: Mod[]): Loaded {
  const typeOf = ({ info }: Mod): number => info.data?.type ?? MOD_PACK;
  const weakestFirst = (LIST_WINNER === 'first' ? mods.toReversed() : mods).toSorted((a, b) => typeOf(a) - typeOf(b));
  const owners = new Map(weakestFirst.flatMap(({ id, facts }) => facts.paths.map((path) => [path, id])));
  return (pick) =>
    mods.flatMap(({ id, facts }) =>
      pick(facts).flatMap((fact) => (owners.get(pathKey(fact.path)) === id ? { ...fact, mod: id } : [])),
    );
}
