import { randomUUID } from 'node:crypto';
import {
  chmodSync,
  constants,
  copyFileSync,
  mkdirSync,
  readFileSync,
  rmSync,
  type Stats,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { moveFile, removeFile } from '../platform/files.ts';
import { hashBytes } from '../platform/hash.ts';
import { hashFile } from '../platform/hash-file.ts';

export interface Content {
  hash: string;
  size: number;
}

const SEAL_EPOCH_S = Date.UTC(2024, 0, 1) / 1000;

/**
 * A file that we write is sealed: its modification time is a past date made from its hash, in even seconds for FAT. Any
 * write moves that time to the present, so one `stat` shows whether the file is untouched.
 */
const sealTime = (hash: string): number => SEAL_EPOCH_S + Number.parseInt(hash.slice(0, 6), 16) * 2;

export function seal(file: string, { hash }: Content): void {
  utimesSync(file, sealTime(hash), sealTime(hash));
}

export function isSealed(stats: Stats | undefined, { hash, size }: Content): boolean {
  return stats?.size === size && stats.mtimeMs === sealTime(hash) * 1000;
}

/** Holds immutable files, named by their hash. Every method blocks, so only workers should write to it. */
export class ContentStore {
  private readonly root: string;

  constructor(home: string) {
    this.root = join(home, 'store');
  }

  path({ hash }: Pick<Content, 'hash'>): string {
    return `${this.root}${sep}files${sep}${hash.slice(0, 2)}${sep}${hash}`;
  }

  read(content: Content): Buffer {
    return readFileSync(this.path(content));
  }

  /** False when the file is gone, or was changed through a link. */
  has(content: Content): boolean {
    const file = this.path(content);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (isSealed(stats, content)) return true;
    if (stats?.size !== content.size || hashFile(file) !== content.hash) return false;
    seal(file, content);
    return true;
  }

  addBytes(bytes: Buffer): Content {
    const content = { hash: hashBytes(bytes), size: bytes.length };
    if (!this.has(content)) this.write(this.path(content), content, (file) => writeFileSync(file, bytes));
    return content;
  }

  /** Hashes the copy rather than the source, which may change meanwhile. */
  addCopyOf(source: string, scratch: string): Content {
    const copy = join(scratch, randomUUID());
    copyFileSync(source, copy, constants.COPYFILE_FICLONE);
    chmodSync(copy, 0o644);
    return this.addByMoving(copy);
  }

  addByMoving(file: string): Content {
    const content = { hash: hashFile(file), size: statSync(file).size };
    if (this.has(content)) removeFile(file);
    else this.write(this.path(content), content, (temporary) => moveFile(file, temporary));
    return content;
  }

  /** Caches a short text on disk, for facts about stored files that are slow to work out. */
  cached(key: string, workOut: () => string): string {
    const file = join(this.root, 'notes', key);
    if (statSync(file, { throwIfNoEntry: false })?.size) return readFileSync(file, 'utf8');
    const value = workOut();
    this.write(file, { hash: key, size: value.length }, (temporary) => writeFileSync(temporary, value));
    return value;
  }

  remove(hash: string): void {
    removeFile(this.path({ hash }));
  }

  /** Deletes the folder of second copies that earlier releases linked games to. The games' own hard links survive. */
  removeLegacyCopies(): void {
    try {
      rmSync(join(this.root, 'twins'), { recursive: true, force: true });
    } catch {
      // A running game may hold one. They are only wasted space, and the next deploy tries again.
    }
  }

  private write(target: string, content: Content, fill: (file: string) => void): void {
    const temporary = `${target}.${randomUUID().slice(0, 8)}.tmp`;
    mkdirSync(dirname(target), { recursive: true });
    try {
      fill(temporary);
      seal(temporary, content);
      moveFile(temporary, target);
    } catch (error) {
      removeFile(temporary);
      throw error;
    }
  }
}
