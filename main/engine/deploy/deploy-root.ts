// A site is one of a game's two folders, with the record that it carries in `.modwright`.
// The record is the truth. The library's copy stands in only where the folder has none:
// for a game that an earlier release deployed, or one whose record was deleted.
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

/** Where a root's record lies. The game would take a folder in its mods folder for a mod. */
export function recordRootOf(game: Game, root: Root, folders = foldersOf(game)): Root {
  const there = folders === game.folders ? game : gameOf({ ...refOf(game), folders });
  return modsDirsOf(there).includes(dirOf(folders, root)) ? 'game' : root;
}

export interface LibraryHandle {
  db: Database;
  contents: ContentStore;
  home: string;
  game: string;
}

export class DeployRoot {
  readonly library: LibraryHandle;
  readonly root: Root;
  /** It ends in a separator. */
  readonly dir: string;
  readonly recordDir: string;
  files = new Map<string, DeployedFile>();
  /** The folders that we made, or adopted with a mod. They go when they are empty. */
  folders: string[] = [];
  /** Null when the folder carries no record, or one that lacks files. */
  recordHash: string | null = null;
  /** False when the record is gone, so that the game may have been installed afresh since the library's copy. */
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

  /** A backup that was copied over the game brings an older record, and leaves what was deployed after it. */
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

  /** With `/`, for a file below `dir`. */
  pathOf(file: string): string {
    return file.slice(this.dir.length).replaceAll(sep, '/');
  }

  /** Where someone else's file waits while ours has its place. The name has no extension, so no loader takes it. */
  asidePath(key: string, { hash }: Content): string {
    return join(this.recordDir, 'originals', `${shortHash(key)}-${hash}`);
  }

  /** A second name for a file that we put over someone else's. It later shows whether ours was edited or replaced. */
  witnessPath(key: string): string {
    return join(this.recordDir, 'placed', shortHash(key));
  }

  /** A file that holds what was at `key`: the one set aside, or else the store's. */
  copyOf(key: string, content: Content | null): string | null {
    if (!content) return null;
    const aside = this.asidePath(key, content);
    const size = statIfThere(aside)?.size;
    if (size !== content.size && this.library.contents.has(content)) return this.library.contents.path(content);
    return size === undefined ? null : aside;
  }
}
