import type { FieldRule } from '../../games/contract/index.ts';

/** A list may hold one item twice and mean it, so repeats are told apart by a suffix. */
export function numbered(items: string[]): string[] {
  const seen = new Map<string, number>();
  return items.map((item) => {
    const earlier = seen.get(item) ?? 0;
    seen.set(item, earlier + 1);
    return earlier === 0 ? item : `${item}\0${earlier}`;
  });
}

export const unnumbered = (item: string): string => item.replace(/\0\d+$/, '');

interface Edit {
  items: string[];
  added: string[];
  removed: string[];
}

/** True when two mods' added items contradict each other: they set the same subject, or replace the same item. */
function areRivals(rule: FieldRule, [a, editA]: [string, Edit], [b, editB]: [string, Edit]): boolean {
  if (editB.items.includes(a) || editA.items.includes(b)) return false;
  const { subjectOf, familyOf } = rule;
  if (subjectOf && subjectOf(unnumbered(a)) === subjectOf(unnumbered(b))) return true;
  if (!familyOf) return false;
  const family = familyOf(unnumbered(a));
  const bothReplaced = (item: string): boolean => editB.removed.includes(item) && familyOf(unnumbered(item)) === family;
  return family === familyOf(unnumbered(b)) && editA.removed.some(bothReplaced);
}

/** Applies each list's additions and removals against `base`, weakest first. Of two rival additions the later stays. */
export function mergeList(
  base: string[],
  lists: string[][],
  rule: FieldRule,
): { items: string[]; disagreement: boolean } {
  if (rule.onlyGrows) return { items: [...new Set([...base, ...lists.flat()])], disagreement: false };

  const original = numbered(base);
  const edits = lists.map(numbered).map(
    (items): Edit => ({
      items,
      added: items.filter((item) => !original.includes(item)),
      removed: original.filter((item) => !items.includes(item)),
    }),
  );
  const result = [...original];
  const dropped = new Set(edits.flatMap((edit) => edit.removed));
  let disagreement = false;
  for (const [index, edit] of edits.entries()) {
    for (const item of edit.added) {
      const later = edits.slice(index + 1);
      if (later.some((other) => other.added.some((rival) => areRivals(rule, [item, edit], [rival, other])))) {
        disagreement = true;
      } else if (!result.includes(item)) {
        // Insert it before the item that follows it in its own list, so that a changed item keeps its place.
        const next = edit.items.slice(edit.items.indexOf(item) + 1).find((other) => original.includes(other));
        result.splice(next === undefined ? result.length : result.indexOf(next), 0, item);
      }
    }
  }
  return { items: result.filter((item) => !dropped.has(item)).map(unnumbered), disagreement };
}
