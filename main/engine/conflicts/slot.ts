import { shortHash } from '../../platform/hash.ts';
import { pathKey } from '../../platform/paths.ts';
import type { Game } from '../game.ts';

/**
 * A slot identifies the thing that a claim is on. It is also the id of the conflict on that thing, under which choices
 * are stored and shared, so it must be the same on every machine.
 */
export function slotOf(
  game: Game,
  kind: string,
  key: string,
  ignoresCase = game.claims.kind(kind, key).ignoresCase,
): string {
  return shortHash(`${game.id}\n${kind}\n${ignoresCase ? pathKey(key) : key}`);
}
