import type { Stats } from 'node:fs';
import { statIfThere } from '../../platform/files.ts';
import { hashFile } from '../../platform/hash-file.ts';
import { stampOf } from '../../platform/walk.ts';
import { type Content, isSealed } from '../../store/contents.ts';

export interface FoundFile {
  file: string;
  /** Null too for a folder or a symbolic link, which we neither replace nor write through. */
  content: Content | null;
  stats: Stats | undefined;
}

export const sameContent = (a: Content | null | undefined, b: Content | null | undefined): boolean =>
  a?.hash === b?.hash;

export const sizeAndDate = (stats: Stats | undefined): string | null =>
  stats ? `${stats.size}:${stats.mtimeMs}` : null;

export const sizeAndDateOf = (file: string): string | null => sizeAndDate(statIfThere(file));

/** Caches the hashes of other people's files, which have no seal, as every status check plans again. */
const hashes = new Map<string, { stamp: string; hash: string }>();

function hashOf(file: string, stats: Stats): string {
  const [known, stamp] = [hashes.get(file), stampOf(stats, Date.now())];
  const hash = known?.stamp === stamp ? known.hash : hashFile(file);
  if (stamp) hashes.set(file, { stamp, hash });
  return hash;
}

/**
 * Finds out what is at a path. Hashing is skipped if the file has the seal of `sealed`, or the size and date of
 * `known`.
 */
export function observe(file: string, sealed?: Content | null, known?: Content & { seen: string | null }): FoundFile {
  const stats = statIfThere(file);
  if (!stats?.isFile()) return { file, content: null, stats };
  if (sealed && isSealed(stats, sealed)) return { file, content: sealed, stats };
  const hash = known && known.seen === sizeAndDate(stats) ? known.hash : hashOf(file, stats);
  return { file, content: { hash, size: stats.size }, stats };
}
