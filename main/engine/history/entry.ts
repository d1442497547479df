// The history. Each change adds an entry with a snapshot of the game's mods, profiles and choices from before it, and
// undo restores a snapshot (undo.ts). A package that a change leaves unused stays in the store while that entry exists.
import type { HistoryEntry } from '../../../shared/model.ts';
import type { Database } from '../../store/database.ts';
import { addEntry, keepPackage } from '../../store/history.ts';
import { packagesIn, takeSnapshot } from '../../store/snapshot.ts';
import type { Game } from '../game.ts';
import { joined } from '../merge/losses.ts';

/** Only these kinds of change can leave a package without a mod. */
const REPLACES_PACKAGES: HistoryEntry['kind'][] = ['install', 'remove', 'undo'];

export const namesOf = (mods: { info: { name: string } }[]): string =>
  joined(
    mods.map(({ info }) => info.name),
    3,
  );

/** Runs `change` in a transaction and, if it changed anything, adds a history entry with the label that it returns. */
export function withHistoryEntry(
  db: Database,
  game: Game,
  kind: HistoryEntry['kind'],
  change: () => string,
  undoes: number | null = null,
): void {
  db.transaction(() => {
    const before = takeSnapshot(db, game.id);
    const label = change();
    const after = takeSnapshot(db, game.id);
    if (after === before && !['deploy', 'purge', 'undo'].includes(kind)) return;
    const entry = addEntry(db, game.id, { kind, label, undoes }, before);
    if (!REPLACES_PACKAGES.includes(kind)) return;
    for (const retired of new Set(packagesIn(before)).difference(new Set(packagesIn(after))))
      keepPackage(db, retired, entry);
  });
}
