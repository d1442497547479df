import { compareText } from '../../../platform/paths.ts';
import type { ClaimKind, Rival } from '../../contract/index.ts';
import { fileKind, nameKind } from '../../kit/claims.ts';
import { LIBRARIES } from '../manifest/index.ts';

const field = ({ fields }: Rival, name: string): string => fields?.[name] ?? '';
const listed = (rival: Rival, name: string): string[] => field(rival, name).split(' ').filter(Boolean);
const isCompiled = ({ entry }: Rival): boolean => /\.cnut$/i.test(entry);

/** The order of the names that `zipNames` gives. */
const byZipName = (a: Rival, b: Rival): number =>
  compareText(field(a, 'zip'), field(b, 'zip')) ||
  compareText(field(a, 'id'), field(b, 'id')) ||
  a.position - b.position;

const FILE = fileKind('unknown', (rivals) => rivals.length === 2 || new Set(rivals.map(isCompiled)).size === 1, {
  compare: (a, b) =>
    isCompiled(a) === isCompiled(b) ? byZipName(a, b) : Number(field(a, 'modified')) - Number(field(b, 'modified')),
  consequence: 'The game reads the copy whose zip name sorts last. Between a .nut and a .cnut it takes the newer.',
});

function declaredOrder(a: Rival, b: Rival): number {
  const names = (rival: Rival, list: string, other: Rival) =>
    listed(rival, list).some((id) => listed(other, 'ids').includes(id));
  return Number(names(a, 'after', b) || names(b, 'before', a)) - Number(names(b, 'after', a) || names(a, 'before', b));
}

/** No third mod can put the wrapper after the replacer, so only their scripts' names decide. */
function isExposed(wrapper: Rival, replacer: Rival): boolean {
  const adds = (rival: Rival, list: string, other: Rival) =>
    listed(rival, list).some((id) => !LIBRARIES.has(id) && !listed(other, list).includes(id));
  return (
    !field(wrapper, 'replaces') &&
    !!field(replacer, 'replaces') &&
    !adds(wrapper, 'after', replacer) &&
    !adds(replacer, 'before', wrapper)
  );
}

/** The rank holds the stage and the bucket. The list is in the loader's order, and decides what is left. */
const FUNCTION = nameKind('Hooked function', {
  wins: 'last',
  compare: (a, b) => declaredOrder(a, b) || Number(isExposed(b, a)) - Number(isExposed(a, b)),
  certain(rivals) {
    const replacer = rivals.findLast((rival) => field(rival, 'replaces'));
    return (
      !!replacer &&
      rivals.every(
        (other) => other === replacer || other.rank !== replacer.rank || declaredOrder(replacer, other) !== 0,
      )
    );
  },
  consequence:
    'A mod that replaces a function drops what earlier mods did to it. A mod that wraps it is safe once it queues after the replacer.',
});

export const claimKind = (kind: string): ClaimKind => (kind === 'file' ? FILE : FUNCTION);
