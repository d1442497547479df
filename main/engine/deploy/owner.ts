import { existsSync, readFileSync } from 'node:fs';
import type { Content } from '../../store/contents.ts';
import type { DeployedFile } from '../../store/deployment.ts';
import type { Owner } from './decide.ts';
import { type Found, same } from './observe.ts';
import type { Site } from './site.ts';

const LARGEST_COMPARED = 16 * 1024 * 1024;
const LINES_COMPARED = 200;

const linesOf = (text: string): Set<string> => new Set(text.split('\n').flatMap((line) => line.trim() || []));

/** An edit still has lines that only the mod's file had, and a game update those that only the game's had. */
export function comesFromOurs(found: string, ours: string, original: string): boolean {
  const [foundLines, ourLines, originalLines] = [linesOf(found), linesOf(ours), linesOf(original)];
  const onlyIn = (lines: Set<string>, other: string): string[] =>
    [...lines.difference(linesOf(other))].slice(0, LINES_COMPARED * 5).filter((line) => !other.includes(line));
  const stillThere = (lines: string[]): number =>
    lines.slice(0, LINES_COMPARED).filter((line) => found.includes(line)).length;
  const originalsOwn = onlyIn(originalLines, ours);
  if (stillThere(onlyIn(ourLines, original)) > stillThere(originalsOwn)) return true;
  // The user may have tuned the very lines that the mod changes, and left the rest.
  const isMuchTheSame = foundLines.intersection(ourLines).size * 2 >= ourLines.size;
  return originalsOwn.length > 0 && stillThere(originalsOwn) === 0 && isMuchTheSame;
}

function isEdit(site: Site, entry: DeployedFile, placed: Content, { file, content, stats }: Found): boolean {
  if (content?.hash === entry.edit) return true;
  // The game has no file here to update.
  if (!entry.original && site.isCertain) return true;
  // It still has the second name that we gave it, so it was written in place.
  if ((stats?.nlink ?? 0) > 1) return true;

  const { contents } = site.library;
  const isSmall = [content, placed, entry.original].every((it) => (it?.size ?? 0) <= LARGEST_COMPARED);
  const ours = [site.witnessPath(entry.key), contents.path(placed)].find(existsSync);
  if (!isSmall || !ours) return false;
  const read = (path: string | null): string => (path ? readFileSync(path, 'latin1') : '');
  return comesFromOurs(read(file), read(ours), read(site.copyOf(entry.key, entry.original)));
}

/** `entry` is what the record says of the path, and `adopted` what the user had installed there by hand. */
export function ownerOf(site: Site, found: Found, entry?: DeployedFile, adopted?: Content): Owner {
  if (!found.content) return 'missing';
  if (!entry) return 'stranger';
  if (same(found.content, entry.content)) return 'ours';
  if (same(found.content, entry.original)) return 'original';
  if (!entry.content) return 'unclear';
  if (same(entry.content, adopted)) return 'updated';
  return isEdit(site, entry, entry.content, found) ? 'edited' : 'unclear';
}
