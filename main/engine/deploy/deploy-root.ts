// A deploy root is one of a game's two folders, with the deploy record that it carries in `.modwright`. That record is
// the authority. The library's copy is used only where the folder has none: for a game that an earlier release
// deployed, or one whose record was deleted.
import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Target } from '../../games/contract/index.ts';
import { statIfThere } from '../../platform/files.ts';
import { shortHash } from '../../platform/hash.ts';
import { pathKey } from '../../platform/paths.ts';
import { Spelling } from '../../platform/spelling.ts';
import { type Content, type ContentStore, isSealed } from '../../store/contents.ts';
import type { Database } from '../../store/database.ts';
import { RECORD_FOLDER, readRecord } from '../../store/deploy-record.ts';
import {
  type DeployedFile,
  type Root,
  readDeployedFiles,
  readMadeFolders,
  readRecordHash,
} from '../../store/deployment.ts';
import { type Game, type GameFolders, gameOf, modsDirsOf, refOf } from '../game.ts';

export const ROOTS: Root[] = ['game', 'user'];

export const keyOf = ({ root, path }: Target): string => `${root}/${pathKey(path)}`;

export const dirOf = ({ dir, userDir }: GameFolders, root: Root): string => (root === 'user' && userDir) || dir;

export const foldersOf = (game: Game): GameFolders => game.folders as GameFolders;

/**
 * The root that holds this root's record. If this root is the mods folder, the game would take `.modwright` for a mod.
 */
export function recordRootOf(game: Game, root: Root, folders = foldersOf(game)): Root {
  const there = folders === game.folders ? game : gameOf({ ...refOf(game), folders });
  return modsDirsOf(there).includes(dirOf(folders, root)) ? 'game' : root;
}

/** What a deploy needs of the library, for one game. */
export interface LibraryHandle {
  db: Database;
  contents: ContentStore;
  home: string;
  game: string;
}

export class DeployRoot {
  readonly library: LibraryHandle;
  readonly root: Root;
  /** The folder's absolute path, ending in a separator. */
  readonly dir: string;
  readonly recordDir: string;
  files = new Map<string, DeployedFile>();
  /** The folders that we made, or adopted with a mod. They go when they are empty. */
  folders: string[] = [];
  /** The hash of `record.json`. Null when there is none, or when it lacks some of `files` and must be written again. */
  recordHash: string | null = null;
  /**
   * False when the record has disappeared. The game may then have been reinstalled since the library's copy was made.
   */
  isCertain = true;

  constructor(library: LibraryHandle, game: Game, root: Root, folders = foldersOf(game)) {
    this.library = library;
    this.root = root;
    this.dir = join(dirOf(folders, root), sep);
    this.recordDir = join(dirOf(folders, recordRootOf(game, root, folders)), RECORD_FOLDER, `${game.id}-${root}`);
  }

  load(): this {
    const { db, game } = this.library;
    const copy = (): DeployedFile[] => readDeployedFiles(db, game, this.root);
    const record = readRecord(this.recordDir, this.root, () => copy().length > 0);
    this.files = new Map((record?.files ?? copy()).map((file) => [file.key, file]));
    this.folders = [...new Set([...(record?.folders ?? []), ...readMadeFolders(db, game, this.root)])];
    this.recordHash = record?.hash ?? null;
    this.isCertain = record !== null || readRecordHash(db, game) === null;
    return this;
  }

  /**
   * Adds files that the library's copy has and the record lacks, if they are still there. That happens when a backup is
   * copied over the game: it brings an older record, but removes nothing that was deployed since.
   */
  addFilesDeployedSince(): void {
    if (!this.recordHash) return;
    const spelling = new Spelling();
    for (const file of readDeployedFiles(this.library.db, this.library.game, this.root)) {
      const { key, path, content, original } = file;
      if (this.files.has(key)) continue;
      const isThere = content && isSealed(statIfThere(spelling.resolve(this.dir, path)), content);
      if (!isThere && !(original && existsSync(this.asidePath(key, original)))) continue;
      this.files.set(key, file);
      this.recordHash = null;
    }
  }

  /** Turns an absolute path below `dir` into a relative one with `/`. */
  pathOf(file: string): string {
    return file.slice(this.dir.length).replaceAll(sep, '/');
  }

  /** Where someone else's file waits while ours has its place. The name has no extension, so no loader takes it. */
  asidePath(key: string, { hash }: Content): string {
    return join(this.recordDir, 'originals', `${shortHash(key)}-${hash}`);
  }

  /**
   * A witness is a hard link to a file that we put over an original. An edit keeps the link, and a replacement breaks
   * it.
   */
  witnessPath(key: string): string {
    return join(this.recordDir, 'placed', shortHash(key));
  }

  /** The path of a copy of `content`: the one set aside for `key`, or else the store's. Null if there is neither. */
  copyOf(key: string, content: Content | null): string | null {
    if (!content) return null;
    const aside = this.asidePath(key, content);
    const size = statIfThere(aside)?.size;
    if (size !== content.size && this.library.contents.has(content)) return this.library.contents.path(content);
    return size === undefined ? null : aside;
  }
}
