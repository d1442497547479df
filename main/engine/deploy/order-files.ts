// Files that the game writes too, such as its load order. They are edited, never replaced.
import { readFileSync } from 'node:fs';
import { naming } from '../../../shared/errors.ts';
import { PATCH_ID } from '../../../shared/patch.ts';
import type { ListedMod, OrderFile } from '../../games/contract/index.ts';
import { hashBytes } from '../../platform/hash.ts';
import type { Content } from '../../store/contents.ts';
import { inTheWay } from './follow.ts';
import { observe, same, sizeAndDate } from './observe.ts';
import type { SitePlan } from './plan.ts';
import { keyOf } from './site.ts';

function open(sitePlan: SitePlan, shared: OrderFile) {
  const key = keyOf(shared);
  const entry = sitePlan.site.files.get(key);
  const { file, content, stats } = observe(sitePlan.locate(shared.path));
  if (stats && !content) throw inTheWay(file);
  const original = entry && sitePlan.site.copyOf(key, entry.original);
  const past = entry?.shared
    ? { memory: entry.shared.memory, original: original ? readFileSync(original) : null }
    : null;
  return { key, entry, file, stats, past, current: content && readFileSync(file) };
}

const contentOf = (bytes: Buffer | null): Content | null => bytes && { hash: hashBytes(bytes), size: bytes.length };

/** Of those that are still on in the list. The patch has no switch there. */
function turnedOffOf(shared: OrderFile, current: Buffer | null, memory: unknown, mods: ListedMod[]): string[] {
  const off = shared.turnedOff(current, memory, mods);
  return mods.flatMap(({ id, enabled }) => (enabled && id !== PATCH_ID && off.includes(id) ? id : []));
}

function stored({ plan }: SitePlan, bytes: Buffer | null): Content | null {
  const content = contentOf(bytes);
  if (content && bytes) plan.toStore.set(content.hash, bytes);
  return content;
}

/** Makes the file say what the list does. With null for `mods` it is a purge. */
export function planOrderFile(sitePlan: SitePlan, shared: OrderFile, mods: ListedMod[] | null): void {
  const { plan, site } = sitePlan;
  const adopted = [...sitePlan.adopted.values()];
  if (!site.files.has(keyOf(shared)) && !(mods && mods.length + adopted.length > 0)) return;
  const { key, entry, file, stats, past, current } = open(sitePlan, shared);
  if (sitePlan.sources.holding(file)) {
    sitePlan.release(key, file);
    return;
  }
  const from = contentOf(current);
  const touched = Boolean(entry?.shared?.touched) || (entry !== undefined && !same(from, entry.content));

  let bytes: Buffer | null = current;
  if (mods) {
    const edit = naming(file, () => shared.edit(current, mods, past, adopted));
    bytes = edit.bytes;
    const message = past && bytes !== current && shared.drift(current, past.memory);
    const turnedOff = message ? turnedOffOf(shared, current, past.memory, mods) : [];
    if (message) plan.drift.push({ kind: 'order', path: file, message, ...(turnedOff.length > 0 && { turnedOff }) });
    if (!entry && bytes === current && (!current || !mods.some((mod) => mod.enabled))) return;
    const contents = { content: contentOf(bytes), original: entry ? entry.original : stored(sitePlan, current) };
    const { root, path } = shared;
    sitePlan.remember(key, { key, root, path, mod: null, ...contents, shared: { memory: edit.memory, touched } });
  } else if (past) {
    bytes = shared.withdraw(current, past);
    sitePlan.remember(key, null);
  }

  if (same(from, contentOf(bytes))) return;
  const to = stored(sitePlan, bytes);
  const step = { path: site.pathOf(file), from, to, setsAside: from !== null, seen: sizeAndDate(stats) };
  sitePlan.steps.set(key, { ...step, method: 'restore' });
  if (!mods && touched && from) sitePlan.save(key, file, from, 'edited');
  const action = mods ? 'edit' : to ? 'restore' : 'remove';
  plan.changes.push({ action, path: file, mod: null, backup: !entry && from !== null });
}

/** The enabled mods that were switched off in the file, and the file. */
export function turnedOffIn(sitePlan: SitePlan, shared: OrderFile, mods: ListedMod[]): { file: string; ids: string[] } {
  const { file, past, current } = open(sitePlan, shared);
  return { file, ids: past ? turnedOffOf(shared, current, past.memory, mods) : [] };
}

/** What others have written since we came is from now on part of what a purge restores. */
export function renewOriginal(sitePlan: SitePlan, shared: OrderFile): void {
  if (!sitePlan.site.files.has(keyOf(shared))) return;
  const { key, entry, past, current } = open(sitePlan, shared);
  if (entry && past && current)
    sitePlan.remember(key, { ...entry, original: stored(sitePlan, shared.withdraw(current, past)) });
}
