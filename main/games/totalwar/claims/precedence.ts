import { MOVIE_PACK } from '../../../formats/pack/format.ts';
import { compareText } from '../../../platform/paths.ts';
import type { ModInfo, Rival } from '../../contract/index.ts';
import { fragmentName, isWholeTable } from '../records/fragment.ts';

/** Of two mod packs with one path, the earlier `mod` line wins. One manager assumes the opposite. */
export const LIST_WINNER = 'first';

/** The game's own collation is unverified. Positive when `a` wins. */
const byName = (a: string, b: string): number => compareText(b.toLowerCase(), a.toLowerCase());

/** Other managers list packs by file name, and authors name an add-on with `!` to have it win. */
export const comparePacks = (a: ModInfo, b: ModInfo): number => byName(b.id, a.id);

/** Unverified: a mod's `data__` yields to every other fragment, as the game's own does. */
export function compareFragments(a: string, b: string): number {
  return Number(isWholeTable(b)) - Number(isWholeTable(a)) || byName(fragmentName(a), fragmentName(b));
}

/** Unlike its tables, the game's own text files rank by name as mods' do. Their names start with a letter. */
export const mayLoseToGame = (path: string): boolean => byName('a', fragmentName(path)) >= 0;

/** True when every account of the game agrees: with or without letter case, folders, or "the longer name wins". */
export function isFragmentOrderSure(rivals: Rival[]): boolean {
  const [winner = '', ...losers] = rivals.map(({ entry }) => entry).reverse();
  const name = fragmentName(winner);
  return losers.every(
    (loser) =>
      name < fragmentName(loser) &&
      winner.toLowerCase() < loser.toLowerCase() &&
      !fragmentName(loser).toLowerCase().startsWith(name.toLowerCase()) &&
      !isWholeTable(loser),
  );
}

/** Movie packs have no `mod` line, so their names decide. In which direction is unverified. */
export function compareMoviePacks(a: Rival, b: Rival): number {
  return a.rank === MOVIE_PACK ? byName(a.fields?.pack ?? '', b.fields?.pack ?? '') : 0;
}

/** A fragment name that beats all of these, and most that a mod installed later could bring. */
export function winningName(rivals: string[], name: string): string {
  const [strongest = ''] = rivals.map(fragmentName).sort();
  return `${/^[ !]*/.exec(strongest)?.[0]}!`.padEnd(12, '!') + name;
}
