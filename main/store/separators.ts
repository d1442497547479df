import type { Separator } from '../../shared/model.ts';
import type { Database } from './database.ts';
import { ACTIVE_PROFILE, SOME_PROFILE } from './profiles.ts';

/** The separators of the named profile, or of the active one, in order. */
export function readSeparators(db: Database, game: string, profile: string | null = null): Separator[] {
  return db
    .all<Omit<Separator, 'collapsed'> & { collapsed: number }>(
      `SELECT id, name, collapsed,
         (SELECT count(*) FROM profile_mods WHERE profile = separators.profile AND position < separators.position) AS "index"
       FROM separators WHERE profile = ${SOME_PROFILE} ORDER BY position, id`,
      game,
      profile,
    )
    .map((row) => ({ ...row, collapsed: row.collapsed === 1 }));
}

/** Call `saveArrangement` afterwards to give it its place in the list. */
export function insertSeparator(db: Database, game: string, name: string): number {
  return db.run(`INSERT INTO separators (profile, position, name) VALUES (${ACTIVE_PROFILE}, 0, ?)`, game, name);
}

export function updateSeparator(db: Database, { id, name, collapsed }: Separator): void {
  db.run('UPDATE separators SET name = ?, collapsed = ? WHERE id = ?', name, Number(collapsed), id);
}

export function deleteSeparator(db: Database, id: number): void {
  db.run('DELETE FROM separators WHERE id = ?', id);
}

/** Saves the order of mods and separators. Mods' positions are spaced out, so that all separators fit in any gap. */
export function saveArrangement(
  db: Database,
  game: string,
  rows: number[],
  separators: Pick<Separator, 'id' | 'index'>[],
): void {
  const sql = `UPDATE profile_mods SET position = ? WHERE mod = ? AND profile = ${ACTIVE_PROFILE} AND position <> ?`;
  const step = separators.length + 1;
  for (const [index, row] of rows.entries()) db.run(sql, index * step, row, game, index * step);
  for (const [rank, { id, index }] of separators.entries()) {
    db.run('UPDATE separators SET position = ? WHERE id = ?', (Math.min(index, rows.length) - 1) * step + rank + 1, id);
  }
}
