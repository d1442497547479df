import { MOVIE_PACK } from '../../../formats/pack/format.ts';
import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import type { ClaimKind } from '../../contract/index.ts';
import { isWholeTable, shortName, tableOf } from '../records/fragment.ts';
import { SCRAP } from '../records/scrap.ts';
import { SCRIPT_KINDS } from '../scripts/kinds.ts';
import type { Edition } from '../setup/index.ts';
import { isDelete } from './deletes.ts';
import { compareFragments, compareMoviePacks, isFragmentOrderSure, LIST_WINNER } from './precedence.ts';

const FILE: ClaimKind = {
  label: 'File',
  holds: 'file',
  wins: LIST_WINNER,
  compare: compareMoviePacks,
  certain: (rivals) => rivals.filter(({ rank }) => rank === MOVIE_PACK).length < 2,
  ignoresCase: true,
};

const FRAGMENT: ClaimKind = {
  ...FILE,
  holds: 'fields',
  consequence:
    'The game reads one file of this name and loses every row of the others. A merge brings those rows back.',
};

const WHOLE_TABLE: ClaimKind = {
  ...FRAGMENT,
  consequence: "Each mod replaces the game's whole table, and only one can. A merge keeps what each added or removed.",
};

const ROW_LABELS = new Map<string, string>([
  [LOC_TABLE, 'Text'],
  [SCRAP.upgrades, 'SCRAP upgrade'],
  [SCRAP.units, 'SCRAP upgrade on a unit'],
  [SCRAP.categories, 'SCRAP upgrade category'],
  [SCRAP.bundles, 'Effect bundle'],
  [SCRAP.effects, 'Effect of a bundle'],
  [SCRAP.costs, 'Resource cost'],
  [SCRAP.prices, 'Price in a resource'],
]);

const BY_NAME = 'The whole row comes from the file whose name sorts first, so reordering the mods changes nothing.';
const BY_NAME_OR_DELETE =
  'The whole row comes from the file whose name sorts first, unless a mod deletes it, which no patch can undo. Reordering the mods changes nothing.';

const rowKind = (table: string, canDelete: boolean): ClaimKind => ({
  label: ROW_LABELS.get(table) ?? `Row of ${shortName(table)}`,
  holds: 'fields',
  wins: 'unknown',
  compare: (a, b) => compareFragments(a.entry, b.entry),
  certain: (rivals) => rivals.some(isDelete) || isFragmentOrderSure(rivals),
  // The deletes themselves are listed, as identical rows.
  isIntended: (rivals) => rivals.every(isDelete),
  consequence: canDelete && table !== LOC_TABLE ? BY_NAME_OR_DELETE : BY_NAME,
  ignoresCase: false,
});

export function claimKind(edition: Edition, kind: string, key: string, hasSchema: boolean): ClaimKind {
  if (kind !== 'file') return SCRIPT_KINDS.get(kind) ?? rowKind(kind, edition.hasKeyDeletes);
  const table = tableOf(key);
  if (!table || (table !== LOC_TABLE && !hasSchema)) return FILE;
  return isWholeTable(key) ? WHOLE_TABLE : FRAGMENT;
}
