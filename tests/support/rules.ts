import { expect } from 'vitest';
import { rules as ofEngine } from '../../main/engine/rules.ts';
import { games } from './built-in.ts';
import { userGames } from './user-games.ts';

/** The type checker holds a game's own findings to its catalogue. This holds those that the kit makes for it, in every test. */
export function expectCatalogued(game, findings) {
  const rules = { ...ofEngine, ...(games.find(({ id }) => id === game) ?? userGames[0]).rules };
  for (const { rule, severity } of findings)
    expect(rules[rule]?.[0].split(' or ') ?? [], `${rule} of ${game}`).toContain(severity);
}
