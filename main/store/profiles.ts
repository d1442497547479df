import type { Profile } from '../../shared/model.ts';
import type { Database } from './database.ts';

/** SQL for the id of the active profile; its parameter is the game. */
export const ACTIVE_PROFILE = '(SELECT id FROM profiles WHERE game = ? AND active)';

/** The same for a named profile, or the active one for null; its parameters are the game and the name. */
export const SOME_PROFILE = '(SELECT id FROM profiles WHERE game = ? AND coalesce(name = ?, active))';

export function readProfiles(db: Database, game: string): Profile[] {
  return db
    .all<{ name: string; active: number; enabledMods: number }>(
      `SELECT name, active, (SELECT count(*) FROM profile_mods WHERE profile = id AND enabled) AS enabledMods
       FROM profiles WHERE game = ? ORDER BY id`,
      game,
    )
    .map((row) => ({ ...row, active: row.active === 1 }));
}

/** Adds a profile that has the active profile's order, with every mod off. */
export function insertProfile(db: Database, game: string, name: string): number {
  const id = db.run('INSERT INTO profiles (game, name, active) VALUES (?, ?, 0)', game, name);
  db.run(
    `INSERT INTO profile_mods SELECT ?, mod, position, 0 FROM profile_mods WHERE profile = ${ACTIVE_PROFILE}`,
    id,
    game,
  );
  return id;
}

export function copyActiveProfile(db: Database, game: string, name: string): void {
  db.transaction(() => {
    const id = db.run('INSERT INTO profiles (game, name, active) VALUES (?, ?, 0)', game, name);
    db.run(
      `INSERT INTO profile_mods SELECT ?, mod, position, enabled FROM profile_mods WHERE profile = ${ACTIVE_PROFILE}`,
      id,
      game,
    );
    db.run(
      `INSERT INTO separators (profile, position, name, collapsed)
       SELECT ?, position, name, collapsed FROM separators WHERE profile = ${ACTIVE_PROFILE}`,
      id,
      game,
    );
    db.run(
      `INSERT INTO resolutions SELECT ?, conflict, choice, inputs, disagreements
       FROM resolutions WHERE profile = ${ACTIVE_PROFILE}`,
      id,
      game,
    );
    db.run(
      `INSERT INTO patches SELECT ?, inputs, package, contents FROM patches WHERE profile = ${ACTIVE_PROFILE}`,
      id,
      game,
    );
  });
}

export function activateProfile(db: Database, game: string, name: string): void {
  db.transaction(() => {
    db.run('UPDATE profiles SET active = 0 WHERE game = ?', game);
    db.run('UPDATE profiles SET active = 1 WHERE game = ? AND name = ?', game, name);
  });
}

export function deleteProfile(db: Database, game: string, name: string): void {
  db.run('DELETE FROM profiles WHERE game = ? AND name = ?', game, name);
}
