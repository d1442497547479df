import type { ClaimKind } from '../../contract/index.ts';
import { fileKind, nameKind } from '../../kit/claims.ts';
import { isMergeableData, isStartupScript } from '../build/paths.ts';

/** The adventure map and battles each have globals of their own. */
export const GLOBAL_KINDS = { adventure: 'global', combat: 'combat-global' };

const FILE = fileKind('last', true);

const TABLE: ClaimKind = {
  ...FILE,
  label: 'Table',
  holds: 'fields',
  consequence: "The game reads one mod's copy of the whole table. A merge keeps each mod's changes.",
};

const STARTUP: ClaimKind = {
  ...FILE,
  label: 'Startup script',
  holds: 'fields',
  consequence:
    "The game runs one mod's copy, so the scripts that the others load from it never start, though their data still loads. A merge loads them all.",
};

const GLOBAL = nameKind('Script global', {
  consequence:
    "When both mods' scripts run, as they do once the startup scripts are merged, the definition that is loaded last serves both. Only renaming one mends that.",
});

export function claimKind(kind: string, key: string): ClaimKind {
  if (kind === GLOBAL_KINDS.adventure) return GLOBAL;
  if (kind === GLOBAL_KINDS.combat) return { ...GLOBAL, label: 'Battle script global' };
  return isMergeableData(key) ? TABLE : isStartupScript(key) ? STARTUP : FILE;
}
