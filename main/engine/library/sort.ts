import type { ModInfo } from '../../games/contract/index.ts';

interface Sortable {
  enabled: boolean;
  info: Pick<ModInfo, 'id' | 'needs'>;
}

/** For each position, the positions of the enabled mods that it needs. */
function directNeeds(mods: Sortable[]): number[][] {
  const positions = new Map(mods.flatMap((mod, position) => (mod.enabled ? [[mod.info.id, position] as const] : [])));
  return mods.map((mod) => (mod.enabled ? mod.info.needs.flatMap((need) => positions.get(need.id) ?? []) : []));
}

export function misplacedNeeds(mods: Sortable[]): number {
  return directNeeds(mods).flatMap((needs, position) => needs.filter((need) => need > position)).length;
}

/** For each position, the positions that it needs, directly or not. Mods that need each other may be in any order. */
function predecessors(mods: Sortable[]): Set<number>[] {
  const direct = directNeeds(mods);
  const reach = direct.map((needs) => {
    const reached = new Set(needs);
    for (const need of reached) for (const further of direct[need] ?? []) reached.add(further);
    return reached;
  });
  return reach.map((reached, position) => new Set([...reached].filter((need) => !reach[need]?.has(position))));
}

/**
 * The most mods that can stay: no two of them are the wrong way round. "Wrong way round" is a partial order,
 * so this is its largest antichain, which König's theorem reads off a maximum matching.
 */
function staying(before: Set<number>[]): number[] {
  const wrong = before.map((needs, position) => [...needs].filter((need) => need > position));
  const partner = new Map<number, number>();
  const augment = (position: number, seen: Set<number>): boolean =>
    (wrong[position] ?? []).some((need) => {
      if (seen.has(need)) return false;
      seen.add(need);
      const holder = partner.get(need);
      if (holder !== undefined && !augment(holder, seen)) return false;
      partner.set(need, position);
      return true;
    });
  const reached = new Set([...before.keys()].filter((position) => !augment(position, new Set())));
  const displaced = new Set<number>();
  for (const position of reached) {
    for (const need of wrong[position] ?? []) {
      displaced.add(need);
      reached.add(partner.get(need) as number);
    }
  }
  return [...before.keys()].filter((position) => reached.has(position) && !displaced.has(position));
}

/** Needed mods first, with as few mods moved as any valid order allows. */
export function sortByNeeds<Mod extends Sortable>(mods: Mod[]): { order: Mod[]; moved: Mod[] } {
  const before = predecessors(mods);
  const stay = staying(before);
  for (const [index, position] of stay.entries()) if (index > 0) before[position]?.add(stay[index - 1] as number);

  const waiting = new Set(mods.keys());
  const order: Mod[] = [];
  while (waiting.size > 0) {
    const next = waiting.values().find((position) => before[position]?.isDisjointFrom(waiting)) as number;
    waiting.delete(next);
    order.push(mods[next] as Mod);
  }
  return { order, moved: mods.filter((_, position) => !stay.includes(position)) };
}

/** The most mods that are in the same order in both lists. */
function unmoved<Mod>(mods: Mod[], order: Mod[]): Set<Mod> {
  type Run = { mod: Mod; place: number; before: Run | undefined };
  const places = new Map(order.map((mod, place) => [mod, place]));
  // For each length, the run of that length which ends earliest.
  const runs: Run[] = [];
  for (const mod of mods) {
    const place = places.get(mod) as number;
    const length = runs.findLastIndex((run) => run.place < place) + 1;
    runs[length] = { mod, place, before: runs[length - 1] };
  }
  const kept = new Set<Mod>();
  for (let run = runs.at(-1); run; run = run.before) kept.add(run.mod);
  return kept;
}

/** The game's usual order, but for needed mods, which still come first. */
export function sortAsUsual<Mod extends Sortable>(
  mods: Mod[],
  usual: (a: Mod['info'], b: Mod['info']) => number,
): { order: Mod[]; moved: Mod[] } {
  const { order } = sortByNeeds(mods.toSorted((a, b) => usual(a.info, b.info)));
  const kept = unmoved(mods, order);
  return { order, moved: mods.filter((mod) => !kept.has(mod)) };
}

/**
 * The index at which a new mod is out of order with the fewest others, so that one mod moved by hand does not decide
 * it.
 */
export function usualPlace<Mod>(others: Mod[], belongsAbove: (other: Mod) => boolean): number {
  let [place, lead] = [0, 0];
  for (const [index, other] of others.entries()) {
    lead += belongsAbove(other) ? 1 : -1;
    if (lead >= 0) [place, lead] = [index + 1, 0];
  }
  return place;
}
