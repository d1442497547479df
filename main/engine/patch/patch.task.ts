import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Conflict } from '../../../shared/model.ts';
import type { Fields, PatchRequest, PatchRow, RecordId } from '../../games/contract/index.ts';
import { itemsOf } from '../../games/kit/fields.ts';
import { compareText, resolveInside } from '../../platform/paths.ts';
import type { ContentStore } from '../../store/contents.ts';
import type { StoredPatch } from '../../store/resolutions.ts';
import type { Source } from '../build/cache.ts';
import { checkRecipePaths } from '../build/recipe-paths.ts';
import { resolveDuplicate } from '../conflicts/duplicates.ts';
import { rankClaims } from '../conflicts/rank-claims.ts';
import { type ModSet, RecordLookup } from '../conflicts/record-lookup.ts';
import { slotOf } from '../conflicts/slot.ts';
import { sameFields } from '../merge/merge-row.ts';
import { activeChoice, applyChoice, keepsBoth, MERGE_LISTS, type PatchChoice } from './apply-choice.ts';

export interface PatchSources {
  /** Null when the game already does all that was chosen. */
  source: Source | null;
  contents: StoredPatch['contents'];
  disagreements: [conflict: string, count: number][];
}

interface PatchInput extends Pick<PatchRequest, 'name' | 'seed'> {
  modSet: ModSet;
  /** The conflicts that have a resolution. */
  conflicts: Conflict[];
  /** An empty folder for the patch's sources. */
  dir: string;
}

interface ResolvedRow extends PatchRow {
  /** False when the game would load the same record without the patch. */
  isNeeded(): boolean;
  /** The record without the patch. */
  current: Fields;
  mods: string[];
}

function resolveRows(lookup: RecordLookup, conflicts: Conflict[], result: PatchSources): ResolvedRow[] {
  const { game } = lookup;
  const resolved = new Map<string, ResolvedRow>();
  const resolveRow = ({ kind, key }: RecordId, choice: PatchChoice): [ResolvedRow, number] => {
    const versions = lookup.versions({ kind, key });
    const { disagreements, ...row } = applyChoice(versions, choice);
    const isSure =
      versions.sides.length < 2 || rankClaims(game.claims.kind(kind, key), lookup.claimsOn({ kind, key })).certain;
    const current = applyChoice(versions, null).fields;
    const isNeeded = (): boolean => !isSure || !sameFields(row.fields, current, versions.rule);
    const mods = versions.sides.map(({ mod }) => mod);
    return [{ kind, key, ...row, origins: versions.origins, isNeeded, current, mods }, disagreements];
  };

  for (const conflict of conflicts) {
    const choice = activeChoice(conflict);
    if (!choice) continue;
    const [row, disagreements] = resolveRow(conflict, choice);
    resolved.set(conflict.id, row);
    result.disagreements.push([conflict.id, disagreements]);
  }

  for (const conflict of conflicts) {
    const duplicate = resolveDuplicate(lookup, conflict);
    // A mod's update may have made keeping both impossible. The conflict then counts as partly resolved.
    if (keepsBoth(conflict)) result.disagreements.push([conflict.id, duplicate?.whyNotBoth ? 1 : 0]);
    for (const row of duplicate?.rows ?? []) {
      const slot = slotOf(game, row.kind, row.key);
      if (!resolved.has(slot)) resolved.set(slot, { ...row, isNeeded: () => true, current: {}, mods: conflict.mods });
    }
  }

  const decided = new Map(conflicts.map(({ id, resolution }) => [id, resolution?.mode]));
  for (const conflict of conflicts.filter(({ resolution }) => resolution?.mode === 'merge')) {
    const companion = game.records?.companion?.(conflict);
    const slot = companion && slotOf(game, companion.kind, companion.key);
    if (!companion || !slot || (decided.get(slot) ?? 'merge') !== 'merge' || lookup.label(companion) === null) continue;
    const source = resolved.get(conflict.id) as ResolvedRow;
    const target = resolved.get(slot) ?? resolveRow(companion, MERGE_LISTS)[0];
    const { field } = companion;
    target.fields[field] = [...new Set([...itemsOf(target.fields[field]), ...itemsOf(source.fields[field])])];
    target.origins = [...source.origins, ...target.origins];
    target.mods.push(...source.mods);
    resolved.set(slot, target);
  }
  return [...resolved.values()].filter((row) => row.isNeeded());
}

/** Writes the sources of the patch that the resolutions call for. */
export function writePatchSources(
  { modSet, conflicts, name, seed, dir }: PatchInput,
  contents: ContentStore,
): PatchSources {
  using lookup = new RecordLookup(modSet, contents);
  const { game } = lookup;
  const result: PatchSources = { source: null, contents: { sources: [], records: [] }, disagreements: [] };
  const rows = resolveRows(
    lookup,
    conflicts.filter(({ mergeable }) => mergeable),
    result,
  ).sort((a, b) => compareText(a.key, b.key));

  const files = conflicts.flatMap((conflict) => {
    const choice = activeChoice(conflict);
    if (conflict.mergeable || choice?.mode !== 'use' || (conflict.certain && conflict.winner === choice.mod)) return [];
    const claims = lookup.claimsOn(conflict);
    const rank = Math.max(...claims.map((claim) => claim.rank));
    const chosen = claims.filter(({ mod }) => mod === choice.mod);
    return chosen.map((claim) => ({
      kind: claim.kind,
      key: claim.key,
      bytes: lookup.fileOf(claim),
      rank,
      mods: [claim.mod],
    }));
  });
  const held = [...rows, ...files];
  if (held.length === 0 || !game.records) return result;

  const involved = new Set(held.flatMap(({ mods }) => mods));
  const sources = modSet.mods.filter(({ id }) => involved.has(id));
  const least = rows.map((row) => game.records?.amendment?.(row, row.current) ?? row);
  const patch = game.records.patch({ name, seed, rows: least, files, sources });
  checkRecipePaths(patch.recipe);
  for (const [path, bytes] of patch.files) {
    const file = resolveInside(dir, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, bytes);
  }
  const walked = [...patch.files].map(([path, bytes]) => ({ path, size: bytes.length, stamp: null, modified: 0 }));
  const records = held.map((id) => ({
    kindLabel: game.claims.kind(id.kind, id.key).label,
    label: lookup.label(id) ?? id.key,
  }));
  return {
    ...result,
    source: { dir, recipe: patch.recipe, files: walked },
    contents: { sources: sources.map(({ id }) => id), records },
  };
}
