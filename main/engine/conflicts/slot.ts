import { shortHash } from '../../platform/hash.ts';
import { pathKey } from '../../platform/paths.ts';
import type { Game } from '../game.ts';

/** It is also a conflict's id, under which resolutions are stored, so it is the same on every machine. */
export function slotOf(
  game: Game,
  kind: string,
  key: string,
  ignoresCase = game.claims.kind(kind, key).ignoresCase,
): string {
  return shortHash(`${game.id}\n${kind}\n${ignoresCase ? pathKey(key) : key}`);
}
