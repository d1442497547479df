import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { errorCode, temporaryNameFor } from './files.ts';

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Deletes a temporary path. A failure is ignored, as leftovers only waste space. */
export const discard = (path: string): Promise<void> =>
  rm(path, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);

/** The file appears whole or not at all, and a failure leaves nothing beside it. */
export async function writeAtomically(file: string, fill: (temporary: string) => Promise<void>): Promise<void> {
  await mkdir(dirname(file), { recursive: true });
  try {
    await fill(temporaryNameFor(file));
    await rename(temporaryNameFor(file), file);
  } finally {
    await discard(temporaryNameFor(file));
  }
}

/** This process's temporary files. */
export class Scratch {
  private readonly root: string;
  private readonly own: string;
  private used = false;

  constructor(root: string) {
    this.root = root;
    this.own = join(root, `${process.pid}-${randomUUID().slice(0, 8)}`);
  }

  folder(): string {
    const folder = join(this.own, randomUUID().slice(0, 8));
    mkdirSync(folder, { recursive: true });
    this.used = true;
    return folder;
  }

  async within<T>(work: (folder: string) => Promise<T>): Promise<T> {
    const folder = this.folder();
    try {
      return await work(folder);
    } finally {
      await discard(folder);
    }
  }

  /** Deletes this process's temporary files, and those that dead processes left behind. */
  async close(): Promise<void> {
    if (!this.used) return;
    await discard(this.own);
    const abandoned = readdirSync(this.root).filter((name) => /^\d+-/.test(name) && !isRunning(parseInt(name, 10)));
    await Promise.all(abandoned.map((name) => discard(join(this.root, name))));
  }
}
