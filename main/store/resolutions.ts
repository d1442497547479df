import type { Patch } from '../../shared/conflict-detail.ts';
import type { Resolution } from '../../shared/model.ts';
import type { Database } from './database.ts';
import { ACTIVE_PROFILE, SOME_PROFILE } from './profiles.ts';

export interface StoredResolution {
  choice: Resolution;
  inputs: string;
  disagreements: number;
}

export interface StoredPatch {
  inputs: string;
  package: number | null;
  contents: Pick<Patch, 'sources' | 'records'>;
}

/** The resolutions of the named profile, or of the active one, by conflict id. */
export function readResolutions(
  db: Database,
  game: string,
  profile: string | null = null,
): Map<string, StoredResolution> {
  const rows = db.all<{ conflict: string; choice: string; inputs: string; disagreements: number }>(
    `SELECT conflict, choice, inputs, disagreements FROM resolutions WHERE profile = ${SOME_PROFILE}`,
    game,
    profile,
  );
  return new Map(rows.map(({ conflict, ...row }) => [conflict, { ...row, choice: JSON.parse(row.choice) }]));
}

export function saveResolution(db: Database, game: string, conflict: string, stored: StoredResolution | null): void {
  db.run(`DELETE FROM resolutions WHERE conflict = ? AND profile = ${ACTIVE_PROFILE}`, conflict, game);
  if (!stored) return;
  const values = [conflict, JSON.stringify(stored.choice), stored.inputs, stored.disagreements];
  db.run(`INSERT INTO resolutions VALUES (${ACTIVE_PROFILE}, ?, ?, ?, ?)`, game, ...values);
}

export function saveDisagreements(db: Database, game: string, conflict: string, count: number): void {
  const sql = `UPDATE resolutions SET disagreements = ? WHERE conflict = ? AND profile = ${ACTIVE_PROFILE}`;
  db.run(sql, count, conflict, game);
}

export function readPatch(db: Database, game: string): StoredPatch | null {
  const row = db.get<Omit<StoredPatch, 'contents'> & { contents: string }>(
    `SELECT inputs, package, contents FROM patches WHERE profile = ${ACTIVE_PROFILE}`,
    game,
  );
  return row ? { ...row, contents: JSON.parse(row.contents) } : null;
}

export function savePatch(db: Database, game: string, patch: StoredPatch): void {
  const values = [patch.inputs, patch.package, JSON.stringify(patch.contents)];
  db.run(`INSERT OR REPLACE INTO patches VALUES (${ACTIVE_PROFILE}, ?, ?, ?)`, game, ...values);
}
