import type { Database } from './database.ts';

export const CHANGED = 0;
export const UNCHANGED = -1;
/** The game has no such record, so a mod made it up. This is marked only in games that have `duplicates`. */
export const MADE_UP = -2;

/** `mark` is one of the constants above, or the id of the package that this claim is an add-on to. */
export interface ClaimMark {
  package: number;
  slot: string;
  mark: number;
}

export interface MarksStamp {
  base: string | null;
  claims: number | null;
}

const OF_GAME = 'package IN (SELECT id FROM packages WHERE game = ?)';

export const readMarksStamp = (db: Database, game: string): MarksStamp | undefined =>
  db.get('SELECT marked_base AS base, marked_claims AS claims FROM games WHERE id = ?', game);

export function readMarks(db: Database, game: string, { all = false } = {}): ClaimMark[] {
  return db.all(`SELECT * FROM claim_marks WHERE ${OF_GAME}${all ? '' : ` AND mark <> ${CHANGED}`}`, game);
}

/** Adds to the stored marks, or replaces them if the game's data has changed since they were made. */
export function saveMarks(db: Database, game: string, marks: ClaimMark[], stamp: MarksStamp): void {
  db.transaction(() => {
    if (readMarksStamp(db, game)?.base !== stamp.base) db.run(`DELETE FROM claim_marks WHERE ${OF_GAME}`, game);
    // The SELECT skips a package that has been deleted meanwhile.
    const sql = 'INSERT OR IGNORE INTO claim_marks SELECT id, ?, ? FROM packages WHERE id = ?';
    for (const it of marks) db.run(sql, it.slot, it.mark, it.package);
    db.run('UPDATE games SET marked_base = ?, marked_claims = ? WHERE id = ?', stamp.base, stamp.claims, game);
  });
}
