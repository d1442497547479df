import type { Database } from './database.ts';
import { readPackageInfo } from './packages.ts';
import { ACTIVE_PROFILE, SOME_PROFILE } from './profiles.ts';
import { readSeparators, saveArrangement } from './separators.ts';

export interface ModRow<Info> {
  row: number;
  id: string;
  kind: 'installed' | 'linked' | 'external';
  source: string;
  package: number;
  enabled: boolean;
  size: number;
  note: string;
  info: Info;
}

type ModColumns = Pick<ModRow<unknown>, 'id' | 'kind' | 'source' | 'package'>;

/** Caches each package's info. This is safe, as a package never changes and its id is never used again. */
const infos = new WeakMap<Database, Map<number, unknown>>();

/** The mods in the order and state of the named profile, or of the active one. */
export function readMods<Info>(db: Database, game: string, profile: string | null = null): ModRow<Info>[] {
  const known = infos.get(db) ?? new Map<number, unknown>();
  infos.set(db, known);
  const rows = db.all<Omit<ModRow<Info>, 'enabled'> & { enabled: number }>(
    `SELECT row, mods.id, kind, source, package, enabled, size, note
     FROM profile_mods JOIN mods ON row = mod JOIN packages ON packages.id = package
     WHERE profile = ${SOME_PROFILE} ORDER BY position`,
    game,
    profile,
  );
  return rows.map((mod) => {
    if (!known.has(mod.package)) known.set(mod.package, readPackageInfo(db, mod.package));
    return Object.assign(mod, { enabled: mod.enabled === 1, info: known.get(mod.package) as Info });
  });
}

/** The linked mods of every game. */
export function readLinkedFolders(db: Database): { game: string; id: string; source: string }[] {
  return db.all(`SELECT game, id, source FROM mods WHERE kind = 'linked'`);
}

/** Adds the mod at the end of every profile, enabled only in the active one. */
export function insertMod(db: Database, game: string, mod: ModColumns): number {
  const row = db.run(
    'INSERT INTO mods (game, id, kind, source, package) VALUES (?, ?, ?, ?, ?)',
    game,
    mod.id,
    mod.kind,
    mod.source,
    mod.package,
  );
  db.run(
    `INSERT INTO profile_mods
     SELECT id, ?, 2 + max(
       (SELECT coalesce(max(position), 0) FROM profile_mods WHERE profile = profiles.id),
       (SELECT coalesce(max(position), 0) FROM separators WHERE profile = profiles.id)), active
     FROM profiles WHERE game = ?`,
    row,
    game,
  );
  return row;
}

export function updateMod(db: Database, row: number, mod: ModColumns): void {
  db.run(
    'UPDATE mods SET id = ?, kind = ?, source = ?, package = ? WHERE row = ?',
    mod.id,
    mod.kind,
    mod.source,
    mod.package,
    row,
  );
}

export function deleteMod(db: Database, row: number): void {
  db.run('DELETE FROM mods WHERE row = ?', row);
}

export function setEnabled(db: Database, game: string, row: number, enabled: boolean): void {
  db.run(
    `UPDATE profile_mods SET enabled = ? WHERE mod = ? AND profile = ${ACTIVE_PROFILE}`,
    Number(enabled),
    row,
    game,
  );
}

/** Separators stay where they are in the list. */
export function saveOrder(db: Database, game: string, rows: number[]): void {
  saveArrangement(db, game, rows, readSeparators(db, game));
}

export function saveNote(db: Database, row: number, note: string): void {
  db.run('UPDATE mods SET note = ? WHERE row = ?', note, row);
}

/** Gives every profile the order that `arrange` makes of its own. */
export function arrangeProfiles<Info>(
  db: Database,
  game: string,
  arrange: (mods: { row: number; info: Info }[]) => number[],
): void {
  const listed = db.all<{ profile: number; position: number; row: number; info: string }>(
    `SELECT profile, position, row, info FROM profile_mods JOIN mods ON row = mod JOIN packages ON packages.id = package
     WHERE mods.game = ? ORDER BY position`,
    game,
  );
  for (const [profile, mods] of Map.groupBy(listed, (mod) => mod.profile)) {
    const rows = arrange(mods.map(({ row, info }) => ({ row, info: JSON.parse(info) })));
    // The same position numbers are used again, so that separators stay where they are.
    for (const [index, { position }] of mods.entries()) {
      db.run(
        'UPDATE profile_mods SET position = ? WHERE mod = ? AND profile = ?',
        position,
        rows[index] ?? null,
        profile,
      );
    }
  }
}
