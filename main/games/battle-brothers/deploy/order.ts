import { compareText, pathKey } from '../../../platform/paths.ts';
import type { NamedMod } from '../../contract/index.ts';
import { type BrothersData, NORMAL, type Queued } from '../manifest/index.ts';

/** For each queued function, those of its bucket that must run before it. */
function predecessors(all: Queued[]): Map<Queued, Queued[]> {
  const precedes = (a: Queued, b: Queued) =>
    a.bucket === b.bucket && a.id !== b.id && (b.after.includes(a.id) || a.before.includes(b.id));
  return new Map(all.map((queued) => [queued, all.filter((other) => precedes(other, queued))]));
}

/** How long a chain runs before each function, and the circles that no order can satisfy. */
export function solveQueue(all: Queued[]): { depths: Map<Queued, number>; cycles: Queued[][] } {
  const before = predecessors(all);
  const depths = new Map<Queued, number>();
  const cycles: Queued[][] = [];
  const chain: Queued[] = [];
  const visit = (queued: Queued): number => {
    const known = depths.get(queued);
    if (known !== undefined) return known;
    if (chain.includes(queued)) {
      cycles.push(chain.slice(chain.indexOf(queued)));
      return 0;
    }
    chain.push(queued);
    const depth = Math.max(0, ...(before.get(queued) ?? []).map((other) => visit(other) + 1));
    depths.set(queued, depth);
    chain.pop();
    return depth;
  };
  for (const queued of all) visit(queued);
  return { depths, cycles };
}

/** By each mod's main function: its bucket, its depth, then the name of the script that registers it. */
export function inScriptOrder<Mod extends NamedMod<BrothersData> & { enabled: boolean }>(mods: Mod[]): Mod[] {
  const { depths } = solveQueue(mods.flatMap(({ enabled, info }) => (enabled ? info.data.queued : [])));
  const placed = mods.map((mod) => {
    const { queued, registrations, zip } = mod.info.data;
    const own = queued.filter(({ id }) => id === mod.info.id);
    const main = own.find(({ bucket }) => bucket === NORMAL) ?? own[0];
    const depth = (main && depths.get(main)) ?? 0;
    return { mod, bucket: main?.bucket ?? -1, depth, script: pathKey(registrations[0]?.file ?? zip) };
  });
  return placed
    .sort((a, b) => a.bucket - b.bucket || a.depth - b.depth || compareText(a.script, b.script))
    .map(({ mod }) => mod);
}
