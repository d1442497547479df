// Files that the game writes too, such as its load order. They are edited, never replaced.
import { readFileSync } from 'node:fs';
import { blameFile } from '../../../shared/errors.ts';
import { PATCH_ID } from '../../../shared/patch.ts';
import type { ListedMod, OrderFile } from '../../games/contract/index.ts';
import { hashBytes } from '../../platform/hash.ts';
import type { Content } from '../../store/contents.ts';
import { inTheWay } from './apply-decision.ts';
import { keyOf } from './deploy-root.ts';
import { observe, sameContent, sizeAndDate } from './observe.ts';
import type { RootPlan } from './plan.ts';

function readOrderFile(rootPlan: RootPlan, orderFile: OrderFile) {
  const key = keyOf(orderFile);
  const entry = rootPlan.deployRoot.files.get(key);
  const { file, content, stats } = observe(rootPlan.locate(orderFile.path));
  if (stats && !content) throw inTheWay(file);
  const original = entry && rootPlan.deployRoot.copyOf(key, entry.original);
  const past = entry?.shared
    ? { memory: entry.shared.memory, original: original ? readFileSync(original) : null }
    : null;
  return { key, entry, file, stats, past, current: content && readFileSync(file) };
}

const contentOf = (bytes: Buffer | null): Content | null => bytes && { hash: hashBytes(bytes), size: bytes.length };

/**
 * The mods that are enabled in the list but switched off in the file. The patch is left out: the list cannot disable
 * it.
 */
function turnedOffOf(orderFile: OrderFile, current: Buffer | null, memory: unknown, mods: ListedMod[]): string[] {
  const off = orderFile.turnedOff(current, memory, mods);
  return mods.flatMap(({ id, enabled }) => (enabled && id !== PATCH_ID && off.includes(id) ? id : []));
}

function planToStore({ plan }: RootPlan, bytes: Buffer | null): Content | null {
  const content = contentOf(bytes);
  if (content && bytes) plan.toStore.set(content.hash, bytes);
  return content;
}

/** Makes the file say what the list does. With null for `mods` it is a purge. */
export function planOrderFile(rootPlan: RootPlan, orderFile: OrderFile, mods: ListedMod[] | null): void {
  const { plan, deployRoot } = rootPlan;
  const adopted = [...rootPlan.adopted.values()];
  if (!deployRoot.files.has(keyOf(orderFile)) && !(mods && mods.length + adopted.length > 0)) return;
  const { key, entry, file, stats, past, current } = readOrderFile(rootPlan, orderFile);
  if (rootPlan.sources.sourceContaining(file)) {
    rootPlan.disown(key, file);
    return;
  }
  const from = contentOf(current);
  const touched = Boolean(entry?.shared?.touched) || (entry !== undefined && !sameContent(from, entry.content));

  let bytes: Buffer | null = current;
  if (mods) {
    const edit = blameFile(file, () => orderFile.edit(current, mods, past, adopted));
    bytes = edit.bytes;
    const message = past && bytes !== current && orderFile.drift(current, past.memory);
    const turnedOff = message ? turnedOffOf(orderFile, current, past.memory, mods) : [];
    if (message) plan.drift.push({ kind: 'order', path: file, message, ...(turnedOff.length > 0 && { turnedOff }) });
    if (!entry && bytes === current && (!current || !mods.some((mod) => mod.enabled))) return;
    const contents = { content: contentOf(bytes), original: entry ? entry.original : planToStore(rootPlan, current) };
    const { root, path } = orderFile;
    rootPlan.setEntry(key, { key, root, path, mod: null, ...contents, shared: { memory: edit.memory, touched } });
  } else if (past) {
    bytes = orderFile.withdraw(current, past);
    rootPlan.setEntry(key, null);
  }

  if (sameContent(from, contentOf(bytes))) return;
  const to = planToStore(rootPlan, bytes);
  const step = { path: deployRoot.pathOf(file), from, to, setsAside: from !== null, seen: sizeAndDate(stats) };
  rootPlan.steps.set(key, { ...step, method: 'restore' });
  if (!mods && touched && from) rootPlan.keepVersion(key, file, from, 'edited');
  const action = mods ? 'edit' : to ? 'restore' : 'remove';
  plan.changes.push({ action, path: file, mod: null, backup: !entry && from !== null });
}

/** The enabled mods that were switched off in the file, and the file. */
export function turnedOffIn(
  rootPlan: RootPlan,
  orderFile: OrderFile,
  mods: ListedMod[],
): { file: string; ids: string[] } {
  const { file, past, current } = readOrderFile(rootPlan, orderFile);
  return { file, ids: past ? turnedOffOf(orderFile, current, past.memory, mods) : [] };
}

/** Makes what others have written since our first edit part of the original, which a purge restores. */
export function planNewOriginal(rootPlan: RootPlan, orderFile: OrderFile): void {
  if (!rootPlan.deployRoot.files.has(keyOf(orderFile))) return;
  const { key, entry, past, current } = readOrderFile(rootPlan, orderFile);
  if (entry && past && current)
    rootPlan.setEntry(key, { ...entry, original: planToStore(rootPlan, orderFile.withdraw(current, past)) });
}
