import { compareBytes } from '../../kit/names.ts';

/** Its author chose the first character for the place that it gives. */
const hasOwnPrefix = (name: string): boolean => !/^\p{L}/u.test(name);

/** The positions of the most names that are already in order. One with an author's prefix outweighs all without. */
function staying(names: string[]): Set<number> {
  interface Run {
    position: number;
    bytes: Buffer;
    weight: number;
    previous?: Run;
  }
  const runs: Run[] = [];
  const heaviest = (candidates: Run[]) =>
    candidates.reduce<Run | undefined>((best, run) => (best && best.weight > run.weight ? best : run), undefined);
  for (const [position, name] of names.entries()) {
    const bytes = Buffer.from(name);
    const previous = heaviest(runs.filter((run) => run.bytes.compare(bytes) <= 0));
    runs.push({ position, bytes, previous, weight: (previous?.weight ?? 0) + (hasOwnPrefix(name) ? names.length : 1) });
  }
  const positions = new Set<number>();
  for (let run = heaviest(runs); run; run = run.previous) positions.add(run.position);
  return positions;
}

function numbered(names: string[], lead: string): string[] {
  const digits = Math.max(3, String(names.length).length);
  return names.map((name, index) => `${lead}${String(index + 1).padStart(digits, '0')} ${name}`);
}

/** Shortest first. `~` sorts after every letter, and a space before everything. */
function* leadsAfter(low: string, high: string): Generator<string> {
  yield '';
  const letters = [...low];
  for (const length of letters.keys()) yield `${letters.slice(0, length).join('')}~`;
  for (let spaces = 1; spaces <= high.length + 1; spaces++) yield low + ' '.repeat(spaces);
}

function between(names: string[], low = '', high?: string): string[] | null {
  const fits = (name: string): boolean => compareBytes(low, name) < 0 && (!high || compareBytes(name, high) < 0);
  for (const lead of leadsAfter(low, high ?? '')) {
    const renamed = numbered(names, lead);
    if (renamed.every(fits)) return renamed;
  }
  return null;
}

/**
 * Names that the game sorts into the order given. As few as possible get a prefix, so that the others keep their place
 * among the mods that we do not manage; in the game's own order none does.
 */
export function namesInOrder(names: string[]): string[] {
  const stay = staying(names);
  const result: string[] = [];
  for (let position = 0; position <= names.length; position++) {
    if (position < names.length && !stay.has(position)) continue;
    const moved = between(names.slice(result.length, position), result.at(-1), names[position]);
    // Nothing fits between two equal names.
    if (!moved) return numbered(names, '');
    result.push(...moved, ...names.slice(position, position + 1));
  }
  return result;
}
