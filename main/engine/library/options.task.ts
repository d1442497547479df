import { blameFile, UserError } from '../../../shared/errors.ts';
import type { GameOption } from '../../games/contract/index.ts';
import { fileSource, requireFolder } from '../../platform/files.ts';
import { onDisk } from '../disk.ts';
import { type Game, type GameRef, gameOf } from '../game.ts';

export function optionOf(game: Game, id: string): GameOption {
  const option = game.options?.find((candidate) => candidate.id === id);
  if (option) return option;
  const known = game.options?.map((candidate) => candidate.id).join(', ');
  throw new UserError(`${game.name} has no option "${id}".${known ? ` It has: ${known}.` : ''}`, { code: 'usage' });
}

export function validateOption({ game, id, value }: { game: GameRef; id: string; value: string }): void {
  const option = optionOf(gameOf(game), id);
  const choices = option.choices?.map((choice) => choice.value);
  if (choices && !choices.includes(value)) {
    throw new UserError(`${option.label} is one of: ${choices.join(', ')}.`, { code: 'usage' });
  }
  if (option.type === 'folder') requireFolder(value);
  if (option.type === 'file') fileSource(value);
  if (option.type === 'file' || option.type === 'folder') blameFile(value, () => option.validate?.(value, onDisk));
  else option.validate?.(value, onDisk);
}
