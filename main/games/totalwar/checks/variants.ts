import type { Finding } from '../../contract/index.ts';
import { some } from '../../kit/wording.ts';
import type { Context, Mod } from '../claims/facts.ts';
import { isWholeTable } from '../records/fragment.ts';
import { finding } from '../rules.ts';

const FEWEST_SHARED = 5;
/** Of all that the larger of the two defines. */
const SMALLEST_SHARE = 0.7;

/** One finding for each family, however many of its variants are on. */
export function checkVariants({ mods, overlaps }: Context): Finding[] {
  if (mods.length < 2) return [];
  const families = new Map(mods.map((mod) => [mod.id, [mod]]));
  // Any two copies of one of the game's tables are nearly the same.
  const copiesTable = (id: string): boolean => mods.some((it) => it.id === id && it.facts.paths.some(isWholeTable));
  for (const { mods: pair, shared, totals } of overlaps()) {
    if (shared < Math.max(FEWEST_SHARED, SMALLEST_SHARE * Math.max(...totals)) || pair.every(copiesTable)) continue;
    const family = mods.filter((mod) => pair.some((id) => families.get(id)?.includes(mod)));
    for (const { id } of family) families.set(id, family);
  }
  return [...new Set(families.values())]
    .filter((family) => family.length > 1)
    .map((family) => {
      const names = some(family.map(({ info }) => info.name));
      const { id } = family.at(-1) as Mod;
      const message = `${names} change nearly the same things, as variants of one mod do.`;
      return finding('variants-enabled', message, {
        mod: id,
        fix: 'If they are variants, keep only one on.',
        remedy: { action: 'disable', mod: id },
      });
    });
}
