import type { Database } from './database.ts';

export interface GameSetup {
  dir: string;
  userDir: string | null;
  demo: boolean;
  deployOnSave: boolean;
  deployedAt: number | null;
  options: Record<string, string>;
}

type Row = Omit<GameSetup, 'demo' | 'deployOnSave' | 'options'> & {
  demo: number;
  deployOnSave: number;
  options: string;
};

export function readSetup(db: Database, game: string): GameSetup | null {
  const row = db.get<Row>(
    `SELECT dir, user_dir AS userDir, demo, deploy_on_save AS deployOnSave, deployed_at AS deployedAt, options
     FROM games WHERE id = ?`,
    game,
  );
  return row
    ? { ...row, demo: row.demo === 1, deployOnSave: row.deployOnSave === 1, options: JSON.parse(row.options) }
    : null;
}

export function saveSetup(db: Database, game: string, setup: Pick<GameSetup, 'dir' | 'userDir' | 'demo'>): void {
  db.transaction(() => {
    db.run(
      `INSERT INTO games (id, dir, user_dir, demo) VALUES (?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET dir = excluded.dir, user_dir = excluded.user_dir, demo = excluded.demo`,
      game,
      setup.dir,
      setup.userDir,
      Number(setup.demo),
    );
    db.run(`INSERT OR IGNORE INTO profiles (game, name, active) VALUES (?, 'Default', 1)`, game);
  });
}

/** What was unusual about the game's folders when they were added, so that it is not taken for an unplugged drive. */
export interface FolderFlags {
  /** The game's folder was accepted although it does not look like the game. */
  forced: boolean;
  /** The user folder does not exist yet, so a deploy may make it. */
  makesUserDir: boolean;
}

export function readFolderFlags(db: Database, game: string): FolderFlags {
  const row = db.get<Record<string, number>>('SELECT forced, makes_user_dir FROM games WHERE id = ?', game);
  return { forced: row?.forced === 1, makesUserDir: row?.makes_user_dir === 1 };
}

export function saveFolderFlags(db: Database, game: string, { forced, makesUserDir }: FolderFlags): void {
  db.run('UPDATE games SET forced = ?, makes_user_dir = ? WHERE id = ?', Number(forced), Number(makesUserDir), game);
}

export function setDeployOnSave(db: Database, game: string, on: boolean): void {
  db.run('UPDATE games SET deploy_on_save = ? WHERE id = ?', Number(on), game);
}

export function saveOptions(db: Database, game: string, options: Record<string, string>): void {
  db.run('UPDATE games SET options = ? WHERE id = ?', JSON.stringify(options), game);
}

export interface BisectState {
  suspects: string[];
  /** The fault does not show with the first `good` suspects, and does with the first `bad`. */
  good: number;
  bad: number;
  step: number;
  /** The suspects that count as disabled during this step. */
  off: string[];
}

export function readBisect(db: Database, game: string): BisectState | null {
  return JSON.parse(db.get<{ bisect: string | null }>('SELECT bisect FROM games WHERE id = ?', game)?.bisect ?? 'null');
}

export function saveBisect(db: Database, game: string, state: BisectState | null): void {
  db.run('UPDATE games SET bisect = ? WHERE id = ?', state && JSON.stringify(state), game);
}

export function deleteGame(db: Database, game: string): void {
  db.run('DELETE FROM games WHERE id = ?', game);
}

export const readGameIds = (db: Database): string[] =>
  db.all<{ id: string }>('SELECT id FROM games').map(({ id }) => id);
