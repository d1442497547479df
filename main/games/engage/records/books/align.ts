import { leadOf, type Tag } from './read.ts';

/** Pairs of rows compared cell by cell, per stretch between unchanged rows. */
const MAX_COMPARISONS = 40_000;

/** The indexes of a longest run of rising values. Negative values are passed over. */
export function longestRise(values: number[]): number[] {
  const ends: number[] = [];
  const previous = new Map<number, number | undefined>();
  for (const [index, value] of values.entries()) {
    if (value < 0) continue;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((values[ends[middle] as number] as number) < value) low = middle + 1;
      else high = middle;
    }
    previous.set(index, ends[low - 1]);
    ends[low] = index;
  }
  const run: number[] = [];
  for (let at = ends.at(-1); at !== undefined; at = previous.get(at)) run.push(at);
  return run.reverse();
}

/** Zero for rows too different to be one. An unchanged row outweighs two changed ones. */
function likeness(a: Tag, b: Tag): number {
  if (a.meaning === b.meaning) return 2.5;
  const names = Object.keys(a.cells);
  const share = names.filter((name) => a.cells[name] === (b.cells[name] ?? '')).length / names.length;
  return share >= 0.5 ? share + (leadOf(a) === leadOf(b) ? 0.2 : 0) : 0;
}

/** The pairing, in order, with the most likeness. */
function pairSimilar<Row extends Tag>(base: Row[], rows: Row[], pairs: Map<Row, Row>): void {
  if (base.length * rows.length > MAX_COMPARISONS) {
    for (const [index, row] of rows.entries()) {
      const original = base[index];
      if (original && base.length === rows.length) pairs.set(row, original);
    }
    return;
  }
  const width = rows.length + 1;
  const best = new Float64Array((base.length + 1) * width);
  const at = (i: number, j: number): number => best[i * width + j] ?? 0;
  const score = (i: number, j: number): number => likeness(base[i] as Row, rows[j] as Row);
  for (let i = base.length - 1; i >= 0; i--) {
    for (let j = rows.length - 1; j >= 0; j--) {
      best[i * width + j] = Math.max(at(i + 1, j), at(i, j + 1), at(i + 1, j + 1) + score(i, j));
    }
  }
  for (let i = 0, j = 0; i < base.length && j < rows.length; ) {
    if (score(i, j) > 0 && at(i, j) === at(i + 1, j + 1) + score(i, j)) pairs.set(rows[j++] as Row, base[i++] as Row);
    else if (at(i, j) === at(i + 1, j)) i++;
    else j++;
  }
}

/** For rows without a key: which of the game's rows each of a mod's is, changed or not. The others are new. */
export function align<Row extends Tag>(base: Row[], rows: Row[]): Map<Row, Row> {
  const pairs = new Map<Row, Row>();
  const inBase = Map.groupBy(base.keys(), (index) => base[index]?.meaning);
  const inRows = Map.groupBy(rows, ({ meaning }) => meaning);
  const places = rows.map(({ meaning }) => {
    const [place = -1, second] = inBase.get(meaning) ?? [];
    return second === undefined && inRows.get(meaning)?.length === 1 ? place : -1;
  });
  // A row that each side has once is the same row, even if it has moved.
  for (const [index, place] of places.entries()) if (place >= 0) pairs.set(rows[index] as Row, base[place] as Row);
  const taken = new Set(pairs.values());

  let [baseStart, start] = [0, 0];
  for (const end of [...longestRise(places), rows.length]) {
    const baseEnd = places[end] ?? base.length;
    const originals = base.slice(baseStart, baseEnd).filter((row) => !taken.has(row));
    const others = rows.slice(start, end).filter((row) => !pairs.has(row));
    let same = 0;
    for (; others[same] && others[same]?.meaning === originals[same]?.meaning; same++) {
      pairs.set(others[same] as Row, originals[same] as Row);
    }
    pairSimilar(originals.slice(same), others.slice(same), pairs);
    [baseStart, start] = [baseEnd + 1, end + 1];
  }
  return pairs;
}
