import type { DiskPath, Finding, ListedMod } from '../contract/index.ts';
import type { MakeFinding } from './rules.ts';

/** How to tell another copy of a mod in the game's folders, and what to say of it. */
export interface CopyRule<Data, Found> {
  isCopy(found: Found, mod: ListedMod<Data>): boolean;
  message(mod: ListedMod<Data>, found: Found): string;
  fix: string;
}

/** One finding for each of `found`, which are not ours, that is a copy of one of the mods. `finding` is the game's. */
export function secondCopies<Data, Found extends { path: DiskPath }>(
  finding: MakeFinding<'second-copy'>,
  found: Found[],
  mods: ListedMod<Data>[],
  { isCopy, message, fix }: CopyRule<Data, Found>,
): Finding[] {
  return found.flatMap((other) => {
    const mod = mods.find((it) => isCopy(other, it));
    return mod ? finding('second-copy', message(mod, other), { mod: mod.id, file: other.path.path, fix }) : [];
  });
}
