import { orNull } from '../../../shared/errors.ts';
import { readContext } from '../../formats/wrap/context-file.ts';
import { type Generation, slashed } from '../../formats/wrap/format.ts';
import { compareText, safeSegments } from '../../platform/paths.ts';
import type { DiskPath, GameOption, Settings } from '../contract/index.ts';
import { readAll } from '../kit/tree.ts';

export interface Setup {
  generation: Generation;
  /** How the game comes by its wraps: from context files, by looking in its folder, or from a list in its code. */
  finds: 'listed' | 'scanned' | 'fixed';
  /** Relative to the game's folder. */
  contexts: string[];
}

const USUAL_SETUP: Setup = { generation: 'current', finds: 'listed', contexts: [] };

const LARGEST_CONTEXT = 256 * 1024;

export const options: GameOption[] = [
  {
    id: 'engine',
    label: 'Engine',
    hint: 'Unless you choose, a folder with game.wrap and assets.wrap and no context file is taken for the old engine.',
    type: 'choice',
    choices: [
      { value: 'current', label: 'Current (2025)' },
      { value: 'old', label: 'Old (2024)' },
    ],
  },
  {
    id: 'context',
    label: 'Context file',
    hint: "The .minty file that lists the game's wraps, as a path inside the game's folder. One at the top is found.",
    type: 'text',
    validate: (path) => void safeSegments(path),
  },
];

export const isWrap = (path: string): boolean => /\.wrap$/i.test(path);

/** Null for a file that is absent, unreadable or too large to be one. */
export function contextAt(file: DiskPath): ReturnType<typeof readContext> | null {
  return orNull(() => (file.open().size <= LARGEST_CONTEXT ? readContext(readAll(file.open())) : null));
}

export const byListing = (a: string, b: string): number => compareText(a.toUpperCase(), b.toUpperCase());

/** The wraps at the top of the game's folder, in the order in which NTFS lists them. */
export const wrapsAt = (game: DiskPath): DiskPath[] =>
  game
    .list()
    .filter(({ name }) => isWrap(name))
    .sort((a, b) => byListing(a.name, b.name));

/** Only the game's code knows which of several it reads, so they are all kept in step. */
export function contextsIn(game: DiskPath): string[] {
  const found = game
    .list()
    .filter(({ name }) => /\.minty$/i.test(name))
    .map((file) => ({ name: file.name, ...contextAt(file) }));
  const listing = found.filter(({ wraps }) => wraps);
  return (listing.length > 0 ? listing : found.filter(({ isContext }) => isContext)).map(({ name }) => name);
}

export function setupOf({ folders: { game }, options: { engine, context } }: Settings): Setup {
  const old: Setup = { generation: 'old', finds: 'scanned', contexts: [] };
  if (engine === 'old') return old;
  // Without its folder nothing can be told, and a drive that is unplugged must not look like another game.
  if (!game.isFolder()) return USUAL_SETUP;
  const contexts = context ? [slashed(context)] : contextsIn(game);
  if (contexts.length > 0) return { ...USUAL_SETUP, contexts };
  const names = game.list().map(({ name }) => name);
  const isExported = names.includes('game.wrap') && names.includes('assets.wrap');
  return isExported && !engine ? old : { ...USUAL_SETUP, finds: 'fixed' };
}
