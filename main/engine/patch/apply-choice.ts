import type { Conflict, Resolution } from '../../../shared/model.ts';
import type { Effect, Fields } from '../../games/contract/index.ts';
import { bare, loaded } from '../../games/kit/fields.ts';
import { mergeRow, sameFields, type Versions, withListsUnited } from '../merge/merge-row.ts';

export type PatchChoice = Exclude<Resolution, { mode: 'accept' | 'both' }>;

export const MERGE = { mode: 'merge', picks: {} } satisfies PatchChoice;
export const MERGE_LISTS = { ...MERGE, listsOnly: true } satisfies PatchChoice;

/** The choice that shapes the patch, if the conflict has one that still applies. */
export function activeChoice({ state, resolution, mods }: Conflict): PatchChoice | null {
  if (state === 'open') return null;
  if (resolution?.mode === 'merge') return resolution;
  return resolution?.mode === 'use' && mods.includes(resolution.mod) ? resolution : null;
}

export const keepsBoth = ({ state, resolution }: Conflict): boolean => state !== 'open' && resolution?.mode === 'both';

/** The record as the game gets it under a choice, or under none. */
export function applyChoice(
  versions: Versions,
  choice: PatchChoice | null,
): { fields: Fields; effect: Effect; disagreements: number } {
  const { base, sides } = versions;
  const rows = sides.filter(({ mod }) => choice?.mode !== 'use' || choice.mod === mod).map(({ row }) => row);
  // With no whole definition to go by, the patch can only amend the record, as the mods do.
  const effect = base || rows.some((row) => row.effect === 'replaces') ? 'replaces' : (rows[0]?.effect ?? 'replaces');
  const current = loaded(
    base,
    sides.map(({ row }) => row),
  );
  // A patch that only amends cannot remove fields, so the current ones stay.
  const asLoaded = (fields: Fields): Fields =>
    effect === 'patches' || versions.onlyAmends ? bare({ ...current, ...fields }) : fields;
  if (choice?.mode !== 'merge') return { fields: asLoaded(loaded(base, rows)), effect, disagreements: 0 };
  const { fields: merged, disagreements } = mergeRow(versions, choice.picks);
  if (!choice.listsOnly) return { fields: asLoaded(merged), effect, disagreements: disagreements.length };

  const fields = withListsUnited(versions, current, merged);
  for (const name of Object.keys(choice.picks)) {
    const value = merged[name];
    if (value === undefined) delete fields[name];
    else fields[name] = value;
  }
  const isWhole = disagreements.length === 0 && sameFields(fields, merged, versions.rule);
  return { fields: asLoaded(fields), effect, disagreements: isWhole ? 0 : disagreements.length || 1 };
}
