import { safeFileName } from '../../../platform/paths.ts';
import type { ModInfo, NamedMod, Rival } from '../../contract/index.ts';
import { distinctFolders } from '../../kit/mod-folders.ts';
import { compareBytes } from '../../kit/names.ts';
import type { EngageData } from '../build/index.ts';

type Mod = NamedMod<EngageData>;

/** Below what follows in other names, so that the second of two namesakes passes no third mod. */
const SORTS_NEXT = ' !';

/** By mod id. A patch's folder is named to sort last, as that is where its labels win. */
export function modFolders(mods: Mod[]): Map<string, string> {
  const names = distinctFolders(mods, ({ info }) => safeFileName(info.data.folder), undefined, SORTS_NEXT);
  const ordinary = mods.filter(({ info }) => !info.data.isPatch && !info.data.hasId).map(({ id }) => names.get(id));
  let last = ordinary.sort(compareBytes).at(-1) ?? '';
  for (const { id } of mods.filter(({ info }) => info.data.isPatch)) {
    const name = `~${names.get(id)}`;
    last = compareBytes(name, last) > 0 ? name : last + name;
    names.set(id, last);
  }
  return names;
}

/**
 * As the graph library that Cobalt uses appears to do it; unverified in the game. It takes the last mod that waits
 * for no other, and fills the gap from the end. Mods that wait for each other are never taken.
 */
export function byDependencies<Listed extends Mod>(byName: Listed[]): { loaded: Listed[]; stuck: Listed[] } {
  const stuck = [...byName];
  const loaded: Listed[] = [];
  for (;;) {
    const waiting = new Set(stuck.map(({ info }) => info.id));
    const next = stuck.findLastIndex(({ info }) => !info.needs.some(({ id }) => waiting.has(id)));
    if (next < 0) return { loaded, stuck };
    loaded.push(stuck[next] as Listed);
    stuck[next] = stuck.at(-1) as Listed;
    stuck.pop();
  }
}

/** Disabled mods take no part in Cobalt's order, but keep a place in the list. */
export function derive<Listed extends Mod & { enabled: boolean }>(mods: Listed[]): Listed[] {
  const folders = modFolders(mods);
  const byName = mods.toSorted((a, b) => compareBytes(folders.get(a.id), folders.get(b.id)));
  const inOrder = (some: Listed[]): Listed[] => {
    const { loaded, stuck } = byDependencies(some.filter(({ info }) => info.data.hasId));
    return [...loaded, ...stuck, ...some.filter(({ info }) => !info.data.hasId)];
  };
  const enabled = inOrder(byName.filter((mod) => mod.enabled));
  return inOrder(byName).map((mod) => (mod.enabled ? (enabled.shift() as Listed) : mod));
}

/** What decides a mod's place, for its claims to carry. */
export const standingOf = ({ id, needs, data }: ModInfo<EngageData>): Record<string, string> | undefined =>
  data.hasId ? { id, needs: needs.map((need) => need.id).join('\n') } : undefined;

/** The order of two mods with ids is known only when one needs the other. `rivals` are weakest first. */
export function isOrderKnown(rivals: Rival[]): boolean {
  const strongest = rivals.at(-1);
  const needs = (a: Rival, b: Rival): boolean => a.fields?.needs?.split('\n').includes(b.fields?.id ?? '') === true;
  if (!strongest?.fields) return true;
  return rivals.slice(0, -1).every((rival) => !rival.fields || needs(rival, strongest) || needs(strongest, rival));
}
