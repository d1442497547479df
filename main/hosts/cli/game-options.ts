import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { bareGame } from '../../engine/game.ts';
import { BUILT_IN } from '../../games/registry.ts';

export interface OptionFlags {
  schema?: string;
  option?: Record<string, string>;
}

function addPair(text: string, pairs: Record<string, string> = {}): Record<string, string> {
  const [, id, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (id === undefined || value === undefined) throw new InvalidArgumentError('Write it as <option>=<value>.');
  return { ...pairs, [id]: value };
}

export const withOptionFlags = (command: Command): Command =>
  command
    .option('--schema <file>', 'the table layouts, for games that need them (short for --option schema=<file>)')
    .option('--option <option=value>', 'one of the options that "game options" lists; repeatable', addPair);

/** With paths made absolute. */
export function optionsOf(game: string, { schema, option }: OptionFlags): Record<string, string> {
  // Only built-in games have options.
  const { options } = BUILT_IN.has(game.toLowerCase()) ? bareGame(game.toLowerCase()) : {};
  const isPath = (id: string): boolean =>
    options?.some((it) => it.id === id && ['file', 'folder'].includes(it.type)) ?? false;
  const given = Object.entries({ ...option, ...(schema ? { schema } : {}) });
  return Object.fromEntries(given.map(([id, value]) => [id, value && isPath(id) ? resolve(value) : value]));
}
