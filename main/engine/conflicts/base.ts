import { join } from 'node:path';
import { type ErrorData, toErrorData } from '../../../shared/errors.ts';
import type { Base, DiskPath, RecordId, Row } from '../../games/contract/index.ts';
import { hashValue } from '../../platform/hash.ts';
import { pathKey } from '../../platform/paths.ts';
import { BaseCache } from '../../store/base-cache.ts';
import type { Game } from '../game.ts';

/** The game's data files, and a stamp that changes when they do or when our way of reading them does. */
export function baseStamp(game: Game): { files: DiskPath[]; stamp: string } {
  const files = (game.folders && game.records?.base?.files()) ?? [];
  const stats = files.map((file) => file.stat()).map((it) => [it?.size, it?.modified]);
  return { files, stamp: hashValue([game.claims.version, files.map(({ path }) => path), stats]) };
}

/** The game's own records, without mods. Each group of them is read on first use, and cached on disk. */
export class GameBase implements Base {
  /** Why the game's data could not be read, if it is there but damaged. */
  fault: ErrorData | null = null;
  readonly files: DiskPath[];
  private readonly stamp: string;
  private readonly game: Game;
  private readonly cacheFile: string;
  private readonly groups = new Map<string, boolean>();
  private cache: BaseCache<Row> | null = null;

  constructor(game: Game) {
    ({ files: this.files, stamp: this.stamp } = baseStamp(game));
    this.game = game;
    this.cacheFile = join(game.cacheDir, 'base.db');
  }

  knows(kind: string, key?: string): boolean {
    return this.cacheFor(kind, key)?.hasKind(this.game.records?.base?.groupOf(kind, key) ?? '', kind) ?? false;
  }

  get(id: RecordId): { label: string; row: Row } | null {
    return this.cacheFor(id.kind, id.key)?.get(id.kind, this.keyOf(id)) ?? null;
  }

  all(kind: string): { key: string; row: Row }[] {
    return this.cacheFor(kind)?.all(kind) ?? [];
  }

  close(): void {
    this.cache?.close();
  }

  private keyOf({ kind, key }: RecordId): string {
    return this.game.claims.kind(kind, key).ignoresCase ? pathKey(key) : key;
  }

  private *read(group: string) {
    for (const record of this.game.records?.base?.read(this.files, group) ?? [])
      yield { ...record, key: this.keyOf(record) };
  }

  private cacheFor(kind: string, key?: string): BaseCache<Row> | null {
    const group = this.game.records?.base?.groupOf(kind, key);
    if (!group || this.files.length === 0) return null;
    if (!this.groups.has(group)) {
      try {
        this.cache ??= new BaseCache(this.cacheFile);
        this.cache.fill(group, this.stamp, () => this.read(group));
        this.groups.set(group, true);
      } catch (error) {
        // Half of the game's data would raise false alarms, so none of the group is used.
        this.fault = toErrorData(error);
        this.groups.set(group, false);
      }
    }
    return this.groups.get(group) ? this.cache : null;
  }
}
