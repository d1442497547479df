import { UserError } from '../../../shared/errors.ts';
import type { HistoryEntry, Separator } from '../../../shared/model.ts';
import type { ListedMod, ModInfo } from '../../games/contract/index.ts';
import { readBisect } from '../../store/games.ts';
import { type ModRow, readMods, saveNote, saveOrder, setEnabled } from '../../store/mods.ts';
import { readPackageFiles } from '../../store/packages.ts';
import { readSeparators, saveArrangement } from '../../store/separators.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { namesOf, withHistoryEntry } from '../history/entry.ts';
import { sortAsUsual, sortByNeeds } from './sort.ts';

export type LibraryMod = ModRow<ModInfo>;

/** All of a game's mods, in the active profile's order. `enabled` allows for a bisect and for protected mods. */
export function libraryOf({ db }: Context, game: Game): LibraryMod[] {
  const mods = readMods<ModInfo>(db, game.id);
  const masked = new Set(readBisect(db, game.id)?.off);
  for (const mod of mods) mod.enabled = (mod.enabled && !masked.has(mod.id)) || Boolean(game.protects?.(mod.info));
  return game.order.derive?.(mods) ?? mods;
}

export const enabledMods = (context: Context, game: Game): LibraryMod[] =>
  libraryOf(context, game).filter((mod) => mod.enabled);

export function withFiles({ db }: Context, mod: Pick<LibraryMod, 'id' | 'enabled' | 'info' | 'package'>): ListedMod {
  return { id: mod.id, enabled: mod.enabled, info: mod.info, files: readPackageFiles(db, mod.package) };
}

export function findMod(mods: LibraryMod[], wanted: string, noun = 'mod'): LibraryMod {
  const lower = wanted.toLowerCase();
  const tests = [
    (mod: LibraryMod) => mod.id === wanted,
    (mod: LibraryMod) => mod.info.name === wanted,
    (mod: LibraryMod) => mod.id.toLowerCase() === lower || mod.info.name.toLowerCase() === lower,
  ];
  for (const test of tests) {
    const [match, ...others] = mods.filter(test);
    if (match && others.length === 0) return match;
    if (match) {
      const ids = [match, ...others].map((mod) => mod.id).join(', ');
      throw new UserError(`Several mods are called "${wanted}". Use an id: ${ids}.`);
    }
  }
  const near = mods.find((mod) => mod.info.name.toLowerCase().includes(lower));
  throw new UserError(`There is no ${noun} "${wanted}".${near ? ` Did you mean "${near.info.name}"?` : ''}`);
}

export function refuseWhileBisecting({ db }: Context, game: Game): void {
  if (readBisect(db, game.id)) throw new UserError('The search for a broken mod is on. Finish or stop it first.');
}

/** Edits the list in one transaction, so one wrong name changes no mod. `edit` returns the label for the history. */
export function editList(
  context: Context,
  game: Game,
  kind: HistoryEntry['kind'],
  names: string[],
  edit: (named: LibraryMod[], all: LibraryMod[]) => string,
): void {
  refuseWhileBisecting(context, game);
  withHistoryEntry(context.db, game, kind, () => {
    const all = libraryOf(context, game);
    const byId = new Map(all.map((mod) => [mod.id, mod]));
    return edit([...new Set(names.map((name) => byId.get(name) ?? findMod(all, name)))], all);
  });
  context.changed(game);
}

export function refuseProtected(game: Game, mods: LibraryMod[]): void {
  const reason = mods.map((mod) => game.protects?.(mod.info)).find(Boolean);
  if (reason) throw new UserError(reason);
}

export function enableMods(context: Context, game: Game, names: string[], enabled: boolean): void {
  editList(context, game, 'toggle', names, (named) => {
    if (!enabled) refuseProtected(game, named);
    for (const mod of named) setEnabled(context.db, game.id, mod.row, enabled);
    return `${enabled ? 'Enabled' : 'Disabled'} ${namesOf(named)}`;
  });
}

export function moveToFront(
  context: Context,
  game: Game,
  names: string[],
  moved: Pick<Separator, 'id' | 'index'>[] = [],
): void {
  if (game.order.wins === 'none') throw new UserError(`${game.name} has no order to set. ${game.order.note}`);
  editList(context, game, 'order', names, (named, all) => {
    const rows = [...new Set([...named, ...all])].map((mod) => mod.row);
    const separators = readSeparators(context.db, game.id).map((it) => moved.find(({ id }) => id === it.id) ?? it);
    separators.sort((a, b) => moved.indexOf(a) - moved.indexOf(b));
    saveArrangement(context.db, game.id, rows, separators);
    return named.length < all.length ? `Moved ${namesOf(named)} to the top` : 'Changed the order';
  });
}

/** Returns the ids of the mods that moved. */
export function sortMods(context: Context, game: Game): string[] {
  if (game.order.wins === 'none') return [];
  let moved: LibraryMod[] = [];
  editList(context, game, 'order', [], (_, all) => {
    const usual = game.order.usual;
    const sorted = usual ? sortAsUsual(all, usual) : sortByNeeds(all);
    moved = sorted.moved;
    if (moved.length > 0)
      saveOrder(
        context.db,
        game.id,
        sorted.order.map((mod) => mod.row),
      );
    return `Sorted, moving ${namesOf(moved)}`;
  });
  return moved.map((mod) => mod.id);
}

export function setModNote(context: Context, game: Game, name: string, note: string): void {
  saveNote(context.db, findMod(libraryOf(context, game), name).row, note);
  context.changed(game);
}
