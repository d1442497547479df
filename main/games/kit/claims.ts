import type { Claim, ClaimKind, RecordId, TreeFile } from '../contract/index.ts';
import { hashOf } from './tree.ts';

/** A kind whose claims only clash: there is nothing to compare or merge, and unless `more` says so, no known winner. */
export function nameKind(label: string, more: Partial<ClaimKind> = {}): ClaimKind {
  return { label, holds: 'name', wins: 'unknown', certain: false, ignoresCase: false, ...more };
}

/** `certain` is false where it has not been verified in the game that this end of the list wins. */
export function fileKind(
  wins: ClaimKind['wins'],
  certain: ClaimKind['certain'],
  more: Partial<ClaimKind> = {},
): ClaimKind {
  return { label: 'File', holds: 'file', wins, certain, ignoresCase: true, ...more };
}

export const fileClaim = (file: TreeFile): Claim => ({
  kind: 'file',
  key: file.path,
  value: hashOf(file),
  file: file.path,
});

/** A package makes one claim on each thing, so of several the last stays. */
export function lastOfEach<Thing extends RecordId>(things: Thing[]): Thing[] {
  return [...new Map(things.map((thing) => [`${thing.kind} ${thing.key}`, thing])).values()];
}

/** A claim that an earlier release stored may be of a kind that is gone. */
export const kindAmong =
  (kinds: Record<string, ClaimKind>) =>
  (kind: string): ClaimKind =>
    kinds[kind] ?? nameKind(kind);
