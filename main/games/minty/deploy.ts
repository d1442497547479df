import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import type { Finding } from '../../../shared/model.ts';
import { namesIn } from '../../platform/files.ts';
import { hashValue } from '../../platform/hash.ts';
import { compareText, pathKey } from '../../platform/paths.ts';
import type { DeployParts, GameFolders, HandInstalled, Placement, SharedFile } from '../contract/deploy.ts';
import { type ListedMod, warning } from '../contract/mod.ts';
import type { MintyData } from './build.ts';
import { readContext, withWrapsFirst } from './context-file.ts';
import { contextAt, isWrap, type Setup } from './setup.ts';

type Mod = ListedMod<MintyData>;

/** Apart from the game's wraps, so that a mod of the same name never takes the place of one. */
const FOLDER = 'Modwright';

export const isPlacedByUs = (path: string): boolean => path.startsWith(`${FOLDER}/`) || /^!\d{4}-/.test(path);

/** As NTFS lists a folder. */
export const byListing = (a: string, b: string): number => compareText(a.toUpperCase(), b.toUpperCase());

/** Disabled mods keep their numbers and names, so that a toggle moves no other file. */
function layout(mods: Mod[], { finds }: Setup): Map<string, Placement[]> {
  const taken = new Set<string>();
  const pathOf = (mod: Mod, name: string, position: number): string => {
    if (finds === 'fixed') return name;
    // The engine's own encoding of other letters is not known.
    const plain = name.replace(/[^\w. -]/g, '_');
    if (finds === 'scanned') return `!${String(position + 1).padStart(4, '0')}-${plain}`;
    const isFree = !taken.has(pathKey(plain));
    taken.add(pathKey(plain));
    return `${FOLDER}/${isFree ? '' : `${hashValue(mod.id).slice(0, 8)}-`}${plain}`;
  };
  return new Map(
    mods.map((mod, position) => [
      mod.id,
      mod.files.map(({ path, hash, size }) => ({
        root: 'game',
        path: pathOf(mod, path, position),
        content: { hash, size },
      })),
    ]),
  );
}

function enabledPaths(mods: Mod[], setup: Setup): string[] {
  const placed = layout(mods, setup);
  return mods.flatMap(({ id, enabled }) => (enabled ? (placed.get(id) ?? []) : []).map(({ path }) => path));
}

/** `memory` is the wraps that we listed. */
function contextFile(path: string, setup: Setup): SharedFile<MintyData, string[]> {
  return {
    root: 'game',
    path,
    edit(current, mods, past) {
      if (!current) throw new UserError("this context file is missing; correct the game's context option");
      const memory = enabledPaths(mods, setup);
      return { bytes: withWrapsFirst(current, memory, past?.memory ?? []), memory };
    },
    drift(current, memory) {
      const listed = (current && readContext(current).wraps) ?? [];
      if (memory.every((wrap, index) => listed[index] === wrap)) return null;
      return memory.every((wrap) => listed.includes(wrap))
        ? 'The mods are no longer first in the list of wraps, in their order.'
        : 'Mods were taken out of the list of wraps.';
    },
    turnedOff(current, memory, mods) {
      const listed = (current && readContext(current).wraps) ?? [];
      const gone = memory.filter((wrap) => !listed.includes(wrap));
      // An update of the game brings a file without any of ours.
      if (!current || (gone.length === memory.length && gone.length > 1)) return [];
      return [...layout(mods, setup)].flatMap(([id, placed]) =>
        placed.some(({ path }) => gone.includes(path)) ? id : [],
      );
    },
    withdraw(current, { memory, original }) {
      if (!current || !original) return current;
      const without = withWrapsFirst(current, [], memory);
      // What our edit and its undoing make of the original: with the empty list that we may have added.
      const untouched = withWrapsFirst(withWrapsFirst(original, [FOLDER], memory), [], [FOLDER]);
      return without.equals(untouched) ? original : without;
    },
  };
}

function survey({ dir }: GameFolders, mods: Mod[], isOurs: (file: string) => boolean, setup: Setup): Finding[] {
  const ours = enabledPaths(mods, setup);
  const last = ours.at(-1);
  if (!last) return [];
  if (setup.finds === 'scanned') {
    return namesIn(dir)
      .filter((name) => isWrap(name) && byListing(name, last) < 0 && !isOurs(join(dir, name)))
      .map((name) =>
        warning('sorts-first', 'This wrap sorts before a mod, so its files win over those of the mod.', {
          file: join(dir, name),
          fix: 'Adopt it, to give it a place in the list.',
        }),
      );
  }
  return setup.contexts.flatMap((context) => {
    const file = join(dir, context);
    return (contextAt(file)?.wraps ?? [])
      .filter((wrap) => isWrap(wrap) && !isPlacedByUs(wrap) && !existsSync(resolve(dir, wrap)))
      .map((wrap) =>
        warning('wrap-missing', `The game lists ${wrap}, which is not there.`, {
          file,
          fix: 'Check that the folder you added is the one that the game runs in, or take the line out.',
        }),
      );
  });
}

/** What the old engine's editor exports. Elsewhere a game's wraps may have any name, so none can be taken for a mod. */
const EXPORTED = ['assets.wrap', 'default.wrap', 'game.wrap'];

const installed = ({ dir }: GameFolders): HandInstalled[] =>
  namesIn(dir)
    .filter((name) => isWrap(name) && !EXPORTED.includes(pathKey(name)))
    .sort(byListing)
    .map((name) => ({ path: join(dir, name), enabled: true }));

export const deployParts = (setup: Setup): DeployParts<MintyData> => ({
  layout: (mods) => layout(mods, setup),
  sharedFiles: setup.contexts.map((path) => contextFile(path, setup) as SharedFile<MintyData>),
  installed: setup.finds === 'scanned' ? installed : undefined,
  survey: (folders, mods, isOurs) => survey(folders, mods, isOurs, setup),
});
