/** Edits between two words, where swapping two neighbouring letters is one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, at) => at)];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Number.POSITIVE_INFINITY;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Number.POSITIVE_INFINITY;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]), swapped));
    }
  }
  return at(a.length, b.length);
}

/** The known word that `word` is a slip for. Null when it is one of them in any letter case, or is near none. */
export function meantWord(word: string, known: string[]): string | null {
  const lower = word.toLowerCase();
  if (known.some((candidate) => candidate.toLowerCase() === lower)) return null;
  const isNear = (candidate: string): boolean =>
    Math.abs(candidate.length - word.length) <= 2 &&
    distance(lower, candidate.toLowerCase()) <= (candidate.length > 8 ? 2 : 1);
  return known.find(isNear) ?? null;
}

/** For scripts, in which letter case counts: the known name that `name` differs from by its case, or by one edit. */
export function meantName(name: string, known: string[]): string | null {
  if (known.includes(name)) return null;
  const isNear = (other: string): boolean => Math.abs(other.length - name.length) <= 1 && distance(name, other) === 1;
  return known.find((other) => other.toLowerCase() === name.toLowerCase()) ?? known.find(isNear) ?? null;
}
