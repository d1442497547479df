import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeText } from '../../formats/text/decode.ts';
import { resourcePath } from '../../platform/resources.ts';
import type { Game } from '../game.ts';

/** An entry of `resources/starters/<game>/starters.json`. Its templates are in the folder `<id>` beside that. */
export interface Starter {
  id: string;
  label: string;
  /** The templates that the game reads as UTF-16 LE. They are kept as UTF-8, like the rest. */
  utf16?: string[];
}

/** A user's own game has none. */
export const startersOf = (game: Game): Starter[] =>
  game.definition ? [] : JSON.parse(readFileSync(resourcePath('starters', game.id, 'starters.json'), 'utf8'));

/** This recurses by hand, as a packaged app's files can only be listed and read. */
function filesBelow(root: string, prefix = ''): string[] {
  return readdirSync(join(root, prefix), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesBelow(root, `${prefix}${entry.name}/`) : prefix + entry.name,
  );
}

const isBinary = (bytes: Buffer): boolean => bytes.includes(0);

/** The mod's files, by path. */
export function render(game: Game, starter: Starter, fill: (template: string) => string): Map<string, Buffer> {
  const root = resourcePath('starters', game.id, starter.id);
  const contentOf = (path: string): Buffer => {
    const bytes = readFileSync(join(root, path));
    if (isBinary(bytes)) return bytes;
    const text = fill(bytes.toString());
    return starter.utf16?.includes(path) ? encodeText(text, { encoding: 'utf-16le', bom: true }) : Buffer.from(text);
  };
  return new Map(filesBelow(root).map((path) => [fill(path), contentOf(path)]));
}
