import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { errorCode, isAbsent } from './files.ts';

export interface WalkedFile {
  /** Relative, with `/`. */
  path: string;
  size: number;
  modified: number;
  /** Changes with any edit. Null for a file so new that another edit could leave its times unchanged. */
  stamp: string | null;
}

/** A file gets a stamp only at this age, which is above the coarsest file clock: FAT's two seconds. */
const MIN_AGE_MS = 2500;

export function stampOf(stats: Stats, now: number): string | null {
  const isOldEnough = stats.mtimeMs < now - MIN_AGE_MS && stats.ctimeMs < now - MIN_AGE_MS;
  return isOldEnough ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}` : null;
}

/** A dangling link, or a file that an editor has just taken away, is simply not there. */
function statIfPresent(file: string): Stats | null {
  try {
    return statSync(file);
  } catch (error) {
    if (isAbsent(error) || errorCode(error) === 'ELOOP') return null;
    throw error;
  }
}

const toWalkedFile = (path: string, stats: Stats, now: number): WalkedFile => ({
  path,
  size: stats.size,
  modified: Math.floor(stats.mtimeMs),
  stamp: stampOf(stats, now),
});

export function describeFile(root: string, path: string): WalkedFile | null {
  const stats = statIfPresent(join(root, path));
  return stats?.isFile() ? toWalkedFile(path, stats, Date.now()) : null;
}

/** Every file below `root`. Links are followed, as authors share folders between mods that way. */
export function walk(root: string, skip: (path: string) => boolean): WalkedFile[] {
  const files: WalkedFile[] = [];
  const now = Date.now();
  const visit = (folder: string, prefix: string, ancestors: string[]): void => {
    const real = realpathSync.native(folder);
    if (ancestors.includes(real)) return;
    const inside = join(folder, sep);
    for (const name of readdirSync(folder).sort()) {
      const path = prefix + name;
      const stats = skip(path) ? null : statIfPresent(inside + name);
      if (stats?.isDirectory()) visit(inside + name, `${path}/`, [...ancestors, real]);
      else if (stats?.isFile()) files.push(toWalkedFile(path, stats, now));
    }
  };
  visit(root, '', []);
  return files;
}
