import type { Build } from '../../shared/model.ts';
import type { Database } from './database.ts';
import { readPackageFiles, type StoredFile } from './packages.ts';

const BUILDS_KEPT_PER_MOD = 50;

export type BuildReport = Omit<Build, 'id' | 'mod' | 'modName'>;

type Row = Pick<Build, 'id' | 'mod' | 'modName' | 'trigger' | 'status' | 'startedAt' | 'durationMs'> & {
  report: string;
};

const SELECT = `
  SELECT builds.id, mods.id AS mod, info ->> 'name' AS modName, trigger, status,
         started_at AS startedAt, duration_ms AS durationMs, report
  FROM builds JOIN mods ON row = builds.mod JOIN packages ON packages.id = package`;

const toBuild = ({ report, ...row }: Row): Build => ({ ...row, ...JSON.parse(report) });

export function insertBuild(db: Database, mod: number, build: BuildReport): Build {
  const { trigger, status, startedAt, durationMs, ...report } = build;
  return db.transaction(() => {
    const id = db.run(
      'INSERT INTO builds (mod, trigger, status, started_at, duration_ms, report) VALUES (?, ?, ?, ?, ?, ?)',
      mod,
      trigger,
      status,
      startedAt,
      durationMs,
      JSON.stringify(report),
    );
    db.run(
      `DELETE FROM builds WHERE mod = ? AND id NOT IN (SELECT id FROM builds WHERE mod = ? ORDER BY id DESC LIMIT ?)`,
      mod,
      mod,
      BUILDS_KEPT_PER_MOD,
    );
    return toBuild(db.get(`${SELECT} WHERE builds.id = ?`, id) as Row);
  });
}

export function readBuilds(db: Database, game: string): Build[] {
  return db.all<Row>(`${SELECT} WHERE mods.game = ? ORDER BY builds.id DESC`, game).map(toBuild);
}

export function readLatestBuild(db: Database, mod: number): Build | null {
  const row = db.get<Row>(`${SELECT} WHERE builds.mod = ? ORDER BY builds.id DESC LIMIT 1`, mod);
  return row ? toBuild(row) : null;
}

export function readBuildCache<Cache>(db: Database, mod: number): Cache | null {
  const row = db.get<{ cache: string }>('SELECT cache FROM build_caches WHERE mod = ?', mod);
  return row ? JSON.parse(row.cache) : null;
}

export function saveBuildCache(db: Database, mod: number, { stamps, ...cache }: { stamps: string | null }): void {
  db.run('INSERT OR REPLACE INTO build_caches VALUES (?, ?, ?)', mod, stamps, JSON.stringify(cache));
}

/** Reads just enough to tell whether the source has changed, which is faster than reading the whole cache. */
export function readBuildSummary(
  db: Database,
  mod: number,
): { stamps: string | null; package: number; outputs: StoredFile[] } | null {
  const row = db.get<{ stamps: string | null; package: number }>(
    'SELECT stamps, package FROM build_caches JOIN mods ON row = mod WHERE mod = ?',
    mod,
  );
  return row ? { ...row, outputs: readPackageFiles(db, row.package) } : null;
}

/** Saves nothing if a build has meanwhile given the mod another package than `stored`. */
export function saveBuildStamps(db: Database, mod: number, stored: number, stamps: string | null): void {
  const sql = 'UPDATE build_caches SET stamps = ? WHERE mod = (SELECT row FROM mods WHERE row = ? AND package = ?)';
  if (stamps) db.run(sql, stamps, mod, stored);
}
