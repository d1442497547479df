import { UserError } from '../../../shared/errors.ts';
import { readContext, withWrapsFirst } from '../../formats/wrap/context-file.ts';
import { hashValue } from '../../platform/hash.ts';
import { pathKey } from '../../platform/paths.ts';
import type { DeployParts, DiskPath, Finding, ListedMod, OrderFile, Placement } from '../contract/index.ts';
import { allEnabled } from '../kit/mod-folders.ts';
import type { MintyData } from './build.ts';
import { finding } from './rules.ts';
import { byListing, contextAt, isWrap, type Setup, wrapsAt } from './setup.ts';

type Mod = ListedMod<MintyData>;

/** Apart from the game's wraps, so that a mod of the same name never takes the place of one. */
const FOLDER = 'Modwright';

export const isPlacedByUs = (path: string): boolean => path.startsWith(`${FOLDER}/`) || /^!\d{4}-/.test(path);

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
function contextFile(path: string, setup: Setup): OrderFile<MintyData, string[]> {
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

function survey(game: DiskPath, mods: Mod[], isOurs: (file: DiskPath) => boolean, setup: Setup): Finding[] {
  const last = enabledPaths(mods, setup).at(-1);
  if (!last) return [];
  if (setup.finds === 'scanned') {
    const message = 'This wrap sorts before a mod, so its files win over those of the mod.';
    return wrapsAt(game)
      .filter((file) => byListing(file.name, last) < 0 && !isOurs(file))
      .map(({ path: file }) =>
        finding('sorts-first', message, { file, fix: 'Adopt it, to give it a place in the list.' }),
      );
  }
  const fix = 'Check that the folder you added is the one that the game runs in, or take the line out.';
  return setup.contexts
    .map(game.resolve)
    .flatMap((context) =>
      (contextAt(context)?.wraps ?? [])
        .filter((wrap) => isWrap(wrap) && !isPlacedByUs(wrap) && !game.resolve(wrap).exists())
        .map((wrap) =>
          finding('wrap-missing', `The game lists ${wrap}, which is not there.`, { file: context.path, fix }),
        ),
    );
}

/** What the old engine's editor exports. Elsewhere a game's wraps may have any name, so none can be taken for a mod. */
const EXPORTED = ['assets.wrap', 'default.wrap', 'game.wrap'];

export const deploy = (setup: Setup, game: DiskPath): DeployParts<MintyData> => ({
  layout: (mods) => layout(mods, setup),
  orderFiles: setup.contexts.map((path) => contextFile(path, setup)),
  installed:
    setup.finds === 'scanned'
      ? () => allEnabled(wrapsAt(game).filter(({ name }) => !EXPORTED.includes(pathKey(name))))
      : undefined,
  survey: (mods, isOurs) => survey(game, mods, isOurs, setup),
});
