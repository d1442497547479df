import type { Input } from '../../../shared/api.ts';
import { UserError } from '../../../shared/errors.ts';
import type { Separator } from '../../../shared/model.ts';
import {
  deleteSeparator,
  insertSeparator,
  readSeparators,
  saveArrangement,
  updateSeparator,
} from '../../store/separators.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { withHistoryEntry } from '../history/entry.ts';
import { libraryOf } from './mods.ts';

function findSeparator(all: Separator[], id: number): Separator {
  const separator = all.find((candidate) => candidate.id === id);
  if (!separator) throw new UserError('There is no such separator.');
  return separator;
}

/** Adds one when there is no `id`. */
export function saveSeparator(
  context: Context,
  game: Game,
  { id, name, index, collapsed }: Omit<Input<'separators.save'>, 'game'>,
): void {
  const { db } = context;
  const change = (): string => {
    const all = readSeparators(db, game.id);
    const rows = libraryOf(context, game).map((mod) => mod.row);
    const old = id === undefined ? null : findSeparator(all, id);
    const title = name?.trim() ?? old?.name;
    if (!title) throw new UserError('A separator needs a name.', { code: 'usage' });
    const separator = {
      id: old?.id ?? insertSeparator(db, game.id, title),
      name: title,
      index: index ?? old?.index ?? rows.length,
      collapsed: collapsed ?? old?.collapsed ?? false,
    };
    updateSeparator(db, separator);
    if (!old || index !== undefined) saveArrangement(db, game.id, rows, [...all, separator]);
    return `${old ? 'Changed' : 'Added'} the separator ${title}`;
  };
  // Collapsing or expanding a separator only changes the view, so it gets no history entry.
  if (name === undefined && index === undefined) db.transaction(change);
  else withHistoryEntry(db, game, 'order', change);
  context.changed(game);
}

export function removeSeparator(context: Context, game: Game, id: number): void {
  withHistoryEntry(context.db, game, 'order', () => {
    const { name } = findSeparator(readSeparators(context.db, game.id), id);
    deleteSeparator(context.db, id);
    return `Removed the separator ${name}`;
  });
  context.changed(game);
}
