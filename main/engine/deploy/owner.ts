import { existsSync, readFileSync } from 'node:fs';
import type { AdoptedFile } from '../../store/adopted.ts';
import type { Content } from '../../store/contents.ts';
import type { DeployedFile } from '../../store/deployment.ts';
import type { Owner } from './decide.ts';
import type { DeployRoot } from './deploy-root.ts';
import { type FoundFile, observe, sameContent } from './observe.ts';
import type { RootPlan } from './plan.ts';

/** All that is known about one path. */
export interface PathState {
  key: string;
  path: string;
  mod: string | null;
  /** The mod's file, if one is wanted here. */
  content: Content | null;
  /** What the deploy record says of the path. */
  entry: DeployedFile | undefined;
  found: FoundFile;
  owner: Owner;
}

/** A file that is about to be replaced or removed is hashed even if it is sealed, unless it is larger than this. */
const LARGEST_REREAD = 64 * 1024 * 1024;
const LARGEST_COMPARED = 16 * 1024 * 1024;
const LINES_COMPARED = 200;

const linesOf = (text: string): Set<string> => new Set(text.split('\n').flatMap((line) => line.trim() || []));

/**
 * Guesses whether a changed file is an edit of ours rather than a game update. An edit keeps lines that only the mod's
 * file had, and an update keeps lines that only the game's had.
 */
function comesFromOurs(found: string, ours: string, original: string): boolean {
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

function isEdit(
  deployRoot: DeployRoot,
  entry: DeployedFile,
  placed: Content,
  { file, content, stats }: FoundFile,
): boolean {
  if (content?.hash === entry.edit) return true;
  // The game had no file here, so this cannot be a game update.
  if (!entry.original && deployRoot.isCertain) return true;
  // It is still hard-linked to its witness or to the store, so it was edited in place and not replaced.
  if ((stats?.nlink ?? 0) > 1) return true;

  const { contents } = deployRoot.library;
  const isSmall = [content, placed, entry.original].every((it) => (it?.size ?? 0) <= LARGEST_COMPARED);
  const ours = [deployRoot.witnessPath(entry.key), contents.path(placed)].find(existsSync);
  if (!isSmall || !ours) return false;
  const read = (path: string | null): string => (path ? readFileSync(path, 'latin1') : '');
  return comesFromOurs(read(file), read(ours), read(deployRoot.copyOf(entry.key, entry.original)));
}

function ownerOf(deployRoot: DeployRoot, found: FoundFile, entry?: DeployedFile, adopted?: AdoptedFile): Owner {
  if (!found.content) return 'missing';
  if (!entry) return 'stranger';
  const { key, content: placed, original } = entry;
  if (sameContent(found.content, placed)) return 'ours';
  if (sameContent(found.content, original)) return 'original';
  if (!placed) return 'unclear';
  // An adopted file is known by its row, or, if the library lost that, by an original that was never set aside.
  if (sameContent(placed, adopted) || (sameContent(placed, original) && !deployRoot.copyOf(key, original)))
    return 'updated';
  return isEdit(deployRoot, entry, placed, found) ? 'edited' : 'unclear';
}

/**
 * Finds out the state of a path at which `content` is wanted. A path in a linked source is disowned, and gives null.
 */
export function examinePath(rootPlan: RootPlan, key: string, path: string, content: Content | null): PathState | null {
  const { deployRoot, sources, spelling } = rootPlan;
  const { file, exists } = spelling.find(deployRoot.dir, path);
  if (sources.sourceContaining(file)) {
    rootPlan.disown(key, file);
    return null;
  }
  const adopted = rootPlan.adopted.get(key);
  let entry = deployRoot.files.get(key);
  const expected = entry?.content ?? adopted;
  const isTrusted = sameContent(content, expected) || (expected?.size ?? 0) > LARGEST_REREAD;
  const nothing = { file, content: null, stats: undefined };
  const found = !exists ? nothing : isTrusted ? observe(file, expected, adopted) : observe(file);
  // An adopted file that no deploy has reached yet is both what we placed and what was there before.
  if (!entry && adopted && found.content && (sameContent(found.content, adopted) || sameContent(content, adopted))) {
    const own = { hash: adopted.hash, size: adopted.size };
    entry = { key, root: deployRoot.root, path, mod: adopted.mod, content: own, original: own, shared: null };
  }
  return {
    key,
    path,
    mod: entry?.mod ?? null,
    content,
    entry,
    found,
    owner: ownerOf(deployRoot, found, entry, adopted),
  };
}
