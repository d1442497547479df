import { basename } from 'node:path';
import { saveAdoptedMods } from './adopted.ts';
import type { Database } from './database.ts';

type ModTuple = [row: number, id: string, kind: string, source: string, stored: number, note: string];

/** All that the user has chosen for a game. It uses tuples to stay small, as every history entry stores one. */
interface Snapshot {
  mods: ModTuple[];
  adopted: string[];
  profiles: [id: number, name: string, active: number][];
  places: [profile: number, mod: number, position: number, enabled: number][];
  separators: [profile: number, position: number, name: string, collapsed: number][];
  resolutions: [profile: number, conflict: string, choice: string, inputs: string, disagreements: number][];
}

const OF_GAME = 'profile IN (SELECT id FROM profiles WHERE game = :game)';
const rows = (columns: string, from: string): string =>
  `(SELECT json_group_array(json_array(${columns})) FROM ${from})`;

const SNAPSHOT = `SELECT json_object(
  'mods', json(${rows('row, id, kind, source, package, note', 'mods WHERE game = :game')}),
  'adopted', json((SELECT adopted FROM games WHERE id = :game)),
  'profiles', json(${rows('id, name, active', 'profiles WHERE game = :game')}),
  'places', json(${rows('profile, mod, position, enabled', `profile_mods WHERE ${OF_GAME}`)}),
  'separators', json(${rows('profile, position, name, collapsed', `separators WHERE ${OF_GAME}`)}),
  'resolutions', json(${rows('profile, conflict, choice, inputs, disagreements', `resolutions WHERE ${OF_GAME}`)})
) AS snapshot`;

export function takeSnapshot(db: Database, game: string): string {
  return db.get<{ snapshot: string }>(SNAPSHOT, { game })?.snapshot ?? '';
}

export const packagesIn = (snapshot: string): number[] => (JSON.parse(snapshot) as Snapshot).mods.map((mod) => mod[4]);

export const linksIn = (snapshot: string): { row: number; source: string }[] =>
  (JSON.parse(snapshot) as Snapshot).mods.flatMap(([row, , kind, source]) =>
    kind === 'linked' ? { row, source } : [],
  );

/**
 * Puts a game's mods, profiles and choices back as in a snapshot. Linked and external mods keep their present content,
 * as their files are not ours. `rebuilt` has the package for each link that comes back, by row. Returns the download
 * names of the mods that cannot come back, because their files were cleaned away.
 */
export function restoreSnapshot(
  db: Database,
  game: string,
  text: string,
  rebuilt = new Map<number, number>(),
): string[] {
  const wanted: Snapshot = JSON.parse(text);
  const now: Snapshot = JSON.parse(takeSnapshot(db, game));
  const present = new Map(now.mods.map((mod) => [mod[0], mod]));
  const lost: string[] = [];
  const mods = wanted.mods.flatMap((mod): ModTuple[] => {
    const [row, id, kind, source] = mod;
    const [current, stored] = [present.get(row), rebuilt.get(row) ?? mod[4]];
    if (kind === 'external' || (kind === 'linked' && current?.[2] === kind && !rebuilt.has(row)))
      return current ? [current] : [];
    if (db.get('SELECT 1 FROM packages WHERE id = ?', stored))
      return [[row, id, kind, source, stored, current?.[5] ?? mod[5]]];
    lost.push(basename(source));
    return current ? [current] : [];
  });
  const staying = new Set(mods.map(([row]) => row));
  const newcomers = now.mods.filter(([row, , kind]) => kind === 'external' && !staying.has(row));

  for (const [row, , kind] of now.mods)
    if (!staying.has(row) && kind !== 'external') db.run('DELETE FROM mods WHERE row = ?', row);
  for (const [row, id, kind, source, stored, note] of mods.filter((mod) => mod !== present.get(mod[0]))) {
    const sql = `INSERT INTO mods (row, game, id, kind, source, package, note) VALUES (?, ?, ?, ?, ?, ?, ?)
      ON CONFLICT (row) DO UPDATE SET id = excluded.id, kind = excluded.kind, source = excluded.source, package = excluded.package`;
    db.run(sql, row, game, id, kind, source, stored, note);
  }

  if (wanted.adopted.join() !== now.adopted.join()) saveAdoptedMods(db, game, wanted.adopted);
  db.run('DELETE FROM profiles WHERE game = ?', game);
  const ids = new Map(
    wanted.profiles.map(([id, name, active]) => [
      id,
      db.run('INSERT INTO profiles (game, name, active) VALUES (?, ?, ?)', game, name, active),
    ]),
  );
  const insert = (into: string, [profile, ...values]: [number, ...(string | number)[]]): void => {
    db.run(`INSERT INTO ${into} VALUES (?${', ?'.repeat(values.length)})`, ids.get(profile) ?? null, ...values);
  };
  for (const place of wanted.places) if (staying.has(place[1])) insert('profile_mods', place);
  for (const separator of wanted.separators) insert('separators (profile, position, name, collapsed)', separator);
  for (const resolution of wanted.resolutions) insert('resolutions', resolution);
  const end = wanted.places.reduce((last, place) => Math.max(last, place[2]), 0) + wanted.separators.length + 1;
  for (const [profile] of wanted.profiles)
    for (const [index, [row]] of newcomers.entries()) insert('profile_mods', [profile, row, end + index, 0]);
  return lost;
}
