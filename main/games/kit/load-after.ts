/** For each mod, the mods that must load before it. */
export type Predecessors<Mod> = Map<Mod, Mod[]>;

/** Goes through the list again and again, taking each mod whose predecessors are taken. What is left comes last. */
export function sweep<Mod>(mods: Mod[], predecessors: Predecessors<Mod>): Mod[] {
  const taken = new Set<Mod>();
  for (let before = -1; taken.size > before; ) {
    before = taken.size;
    for (const mod of mods) if ((predecessors.get(mod) ?? []).every((other) => taken.has(other))) taken.add(mod);
  }
  return [...taken, ...mods.filter((mod) => !taken.has(mod))];
}

/** Each group of mods that wait for each other, once. A mod that only waits for such a group is not part of it. */
export function cyclesIn<Mod>(predecessors: Predecessors<Mod>): [Mod, ...Mod[]][] {
  const mods = [...predecessors.keys()];
  const reach = new Map(
    mods.map((mod) => {
      const reached = new Set(predecessors.get(mod));
      for (const other of reached) for (const further of predecessors.get(other) ?? []) reached.add(further);
      return [mod, reached];
    }),
  );
  return mods.flatMap((mod): [Mod, ...Mod[]][] => {
    const [first, ...others] = mods.filter((other) => reach.get(mod)?.has(other) && reach.get(other)?.has(mod));
    return first === mod ? [[mod, ...others]] : [];
  });
}

/**
 * Weaves our entries and other people's into one order file. Each of the two keeps its own order, and they take turns as
 * `turns` says (true for ours), except that an entry waits for those that it `needs` from the other side.
 */
export function interleave<Entry>(
  ours: Entry[],
  others: Entry[],
  turns: boolean[],
  needs: (entry: Entry, other: Entry) => boolean,
): Entry[] {
  const [left, right, woven] = [[...ours], [...others], [] as Entry[]];
  const waits = (side: Entry[], rest: Entry[]): boolean => rest.some((other) => needs(side[0] as Entry, other));
  const placesOf = (isOurs: boolean): number[] => [...turns.keys()].filter((at) => turns[at] === isOurs);
  const [ourPlaces, theirPlaces] = [placesOf(true), placesOf(false)];
  while (left.length > 0 && right.length > 0) {
    const isOurTurn = (ourPlaces[0] ?? turns.length) < (theirPlaces[0] ?? 0);
    const takesOurs = waits(right, left) || (isOurTurn && !waits(left, right));
    woven.push((takesOurs ? left : right).shift() as Entry);
    (takesOurs ? ourPlaces : theirPlaces).shift();
  }
  return [...woven, ...left, ...right];
}
