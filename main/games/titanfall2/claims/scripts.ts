import { pathKey } from '../../../platform/paths.ts';
import type { Claim } from '../../contract/index.ts';
import { MANIFEST, SCRIPTS } from '../manifest/index.ts';
import { contextsOf } from '../scripts/conditions.ts';
import { addedMenus } from '../scripts/menus.ts';
import type { Script } from '../scripts/read.ts';
import type { Reading } from './reading.ts';

const MENU_RANKS = { Before: 0, game: 1, After: 2 };

/** With a field for each context, two claims clash only where both are compiled. */
const inContexts = (contexts: string[], value: string): Pick<Claim, 'value' | 'effect' | 'fields'> => ({
  value,
  effect: 'patches',
  fields: Object.fromEntries(contexts.map((context) => [context, value])),
});

export function claimCode(mod: Reading, scripts: Script[]): void {
  const { name: owner } = mod.manifest;
  for (const { file, runOn, line } of mod.manifest.scripts) {
    const key = file.slice(SCRIPTS.length);
    mod.claim({ kind: 'script', key, file: MANIFEST, line, ...inContexts(contextsOf([runOn]), owner) });
  }
  // Where an unlisted script runs is not known, so its functions are on record but clash with none.
  for (const { file, listings, globals } of scripts.toSorted((a, b) => b.listings.length - a.listings.length)) {
    for (const { name, line, conditions } of globals) {
      const contexts = listings.flatMap(({ runOn }) => contextsOf([runOn, ...conditions]));
      mod.claim({ kind: 'function', key: name, file, line, within: file, ...inContexts(contexts, pathKey(file)) });
    }
  }
}

export function claimMenus(mod: Reading, scripts: Script[]): void {
  for (const script of scripts) {
    const { file } = script;
    for (const { kind, name, moment, line } of addedMenus(script)) {
      const timing = moment ? { rank: MENU_RANKS[moment], fields: { moment } } : {};
      mod.claim({ kind, key: name, value: mod.manifest.name, file, line, within: file, ...timing });
    }
  }
}
