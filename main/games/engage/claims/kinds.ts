import type { ClaimKind } from '../../contract/index.ts';
import { fileKind } from '../../kit/claims.ts';
import { scriptName } from '../build/paths.ts';
import { isOrderKnown } from '../deploy/order.ts';
import { ROW, UNCOMPARED_ROW } from '../records/books/claims.ts';

export const LABEL = 'label';

export function claimKind(kind: string, key: string): ClaimKind {
  const record = { holds: 'fields', ignoresCase: false } as const;
  switch (kind) {
    case LABEL:
      return { ...record, label: 'Message', wins: 'last', certain: isOrderKnown };
    case ROW:
      return {
        ...record,
        label: 'Table row',
        wins: 'last',
        certain: true,
        consequence: 'Cobalt alone would give the game both rows. Modwright deploys one combined book, with one row.',
      };
    case UNCOMPARED_ROW:
      return {
        ...record,
        label: 'Table row that differs',
        wins: 'unknown',
        certain: false,
        consequence:
          "If only one mod changed this row, nothing is lost. If both did, the game gets two rows. Set the game's XML books in the options to tell which, and to merge.",
      };
    default:
      return fileKind('first', isOrderKnown, { label: scriptName(key) ? 'Script' : 'File' });
  }
}
