import {
  closeSync,
  fsyncSync,
  lstatSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmdirSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UserError } from '../../shared/errors.ts';
import { type ByteSource, checkRange, cutShort } from '../formats/bytes.ts';

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

export const isAbsent = (error: unknown): boolean => ['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? '');

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The sorted names in a folder. One that is gone or cannot be listed counts as empty. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

export function requireFolder(path: string): void {
  if (!statSync(path).isDirectory()) throw new UserError('this is a file, where a folder is needed', { file: path });
}

/** Opens the file anew for each read, so there is nothing to close and no handle that blocks a rename. */
export function fileSource(file: string, knownSize?: number): ByteSource {
  const size = knownSize ?? sizeOfFile(file);
  return {
    size,
    read(offset, length) {
      checkRange(size, offset, length);
      return readInto(file, Buffer.allocUnsafe(length), offset);
    },
  };
}

export function readInto(file: string, bytes: Buffer, offset: number): Buffer {
  const handle = openSync(file, 'r');
  try {
    for (let done = 0; done < bytes.length; ) {
      const count = readSync(handle, bytes, done, Math.min(bytes.length - done, 2 ** 30), offset + done);
      if (count === 0) throw cutShort();
      done += count;
    }
  } finally {
    closeSync(handle);
  }
  return bytes;
}

/** Reads a whole file into `buffer` and returns the filled part. Null unless the file is smaller than `buffer`. */
export function readIfItFits(file: string, buffer: Buffer): Buffer | null {
  const handle = openSync(file, 'r');
  try {
    for (let done = 0; done < buffer.length; ) {
      const count = readSync(handle, buffer, done, buffer.length - done, null);
      if (count === 0) return buffer.subarray(0, done);
      done += count;
    }
    return null;
  } finally {
    closeSync(handle);
  }
}

function sizeOfFile(file: string): number {
  const stats = statSync(file);
  if (!stats.isFile()) throw new UserError('this is not a file', { file });
  return stats.size;
}

const TRANSIENT_ERRORS = ['EPERM', 'EBUSY', 'EMFILE', 'UNKNOWN'];
const RETRY_DELAYS_MS = [50, 100, 200, 400, 800];

/**
 * Tries again while a file is locked, as virus scanners hold new files for a moment. It blocks, so use it in workers.
 */
export function retrying<T>(work: () => T): T {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return work();
    } catch (error) {
      if (!TRANSIENT_ERRORS.includes(errorCode(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  return work();
}

export function removeFile(file: string): void {
  try {
    retrying(() => unlinkSync(file));
  } catch (error) {
    if (!isAbsent(error)) throw error;
  }
}

/** It does not follow a symbolic link. */
export function statIfThere(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw error;
  }
}

/** Leaves a folder that is not empty or is in use. It also leaves a link to a folder, which Windows would remove. */
export function removeIfEmpty(folder: string): void {
  try {
    if (statIfThere(folder)?.isDirectory()) rmdirSync(folder);
  } catch (error) {
    if (!['ENOTEMPTY', 'EEXIST', 'EBUSY', 'EPERM', 'EACCES'].includes(errorCode(error) ?? '')) throw error;
  }
}

export function moveFile(from: string, to: string): void {
  retrying(() => renameSync(from, to));
}

export function writeChunks(file: string, chunks: Iterable<Buffer>): void {
  const handle = openSync(file, 'w');
  try {
    for (const chunk of chunks) writeFileSync(handle, chunk);
  } finally {
    closeSync(handle);
  }
}

export function flushFile(file: string): void {
  const handle = openSync(file, 'r+');
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}

/**
 * The name is beside the target, as a rename cannot cross drives. It starts with a dot, so builds and games ignore it.
 */
export function temporaryNameFor(file: string): string {
  return join(dirname(file), `.${basename(file).slice(0, 200)}.modwright-tmp`);
}
