import { longestRise } from './align.ts';
import type { KeyedBook, KeyedSheet, Rows } from './keys.ts';
import type { PatchedRows } from './patched-rows.ts';
import type { Tag } from './read.ts';

/** Every key once: the game's in its order, and what a mod adds or moves before the row that follows it there. */
function combinedOrder(base: string[], copies: string[][]): string[] {
  const places = new Map(base.map((key, index) => [key, index]));
  const before = Array.from({ length: base.length + 1 }, (): string[] => []);
  const placed = new Set<string>();
  for (const keys of copies) {
    const positions = keys.map((key) => places.get(key) ?? -1);
    let start = 0;
    for (const end of [...longestRise(positions), keys.length]) {
      for (const key of keys.slice(start, end)) {
        if (!placed.has(key)) before[positions[end] ?? base.length]?.push(key);
        placed.add(key);
      }
      start = end + 1;
    }
  }
  return before.flatMap((keys, index) => {
    const key = base[index];
    return key === undefined || placed.has(key) ? keys : [...keys, key];
  });
}

const keysOf = (base: Map<string, unknown> | undefined, copies: (Map<string, unknown> | undefined)[]): string[] =>
  combinedOrder(
    [...(base?.keys() ?? [])],
    copies.map((copy) => [...(copy?.keys() ?? [])]),
  );

/** The last change wins, and a change beats a removal. */
function chosen(base: Tag | undefined, copies: (Tag | undefined)[]): Tag | undefined {
  return (
    copies.findLast((tag) => tag && tag.meaning !== base?.meaning) ?? (copies.includes(undefined) ? undefined : base)
  );
}

function rowLines(base: Rows | undefined, copies: (Rows | undefined)[], patchedRows: PatchedRows): string[] {
  return keysOf(base, copies).flatMap((key) => {
    const original = base?.get(key);
    const versions = copies.map((rows) => rows?.get(key));
    const isGroup = [original, ...versions].some((version) => version?.members.size);
    const members = isGroup
      ? rowLines(
          original?.members,
          versions.map((version) => version?.members),
          patchedRows,
        )
      : [];
    const row = patchedRows.has(key)
      ? patchedRows.get(key)
      : chosen(
          original?.row,
          versions.map((version) => version?.row),
        );
    // Without the row that opens it, what is left of a group would join the one before.
    const kept = row ?? (members.length > 0 ? (original ?? versions.find(Boolean))?.row : undefined);
    const tag = original && kept?.meaning === original.row.meaning ? original.row : kept;
    return tag ? [`\t\t\t${tag.text}`, ...members] : [];
  });
}

/** A count that no mod touched stays as the game has it. */
function openTag(base: Tag | undefined, copies: (Tag | undefined)[], count: number): string {
  const tag = chosen(base, copies) ?? base;
  return tag === base ? (tag?.text ?? '') : (tag?.text ?? '').replace(/(?<=\sCount=")\d+/, String(count));
}

function sheetLines(
  base: KeyedSheet | undefined,
  copies: (KeyedSheet | undefined)[],
  patchedRows: PatchedRows,
): string[] {
  const rows = rowLines(
    base?.rows,
    copies.map((copy) => copy?.rows),
    patchedRows,
  );
  if (rows.length === 0 && copies.includes(undefined)) return [];
  const present = copies.filter((copy) => copy !== undefined);
  // A column stays while any copy has it: their rows may fill it.
  const columns = present.map((copy) => new Map([...(base?.columns ?? []), ...copy.columns]));
  return [
    `\t${openTag(
      base?.sheet.open,
      present.map(({ sheet }) => sheet.open),
      rows.length,
    )}`,
    '\t\t<Header>',
    ...rowLines(base?.columns, columns, new Map()),
    '\t\t</Header>',
    '\t\t<Data>',
    ...rows,
    '\t\t</Data>',
    '\t</Sheet>',
  ];
}

/**
 * One book with every mod's changes; `copies` are in load order. Cobalt repeats whatever two copies both change, even
 * a sheet's opening tag, but gives back a lone copy as it is, however its diff falls.
 */
export function combine(base: KeyedBook, copies: KeyedBook[], patchedRows: PatchedRows): Buffer {
  const sheets = keysOf(
    base.sheets,
    copies.map((copy) => copy.sheets),
  )
    .map((key) =>
      sheetLines(
        base.sheets.get(key),
        copies.map((copy) => copy.sheets.get(key)),
        patchedRows,
      ),
    )
    .filter((lines) => lines.length > 0);
  const open = openTag(
    base.open,
    copies.map((copy) => copy.open),
    sheets.length,
  );
  const declaration = base.declaration.replace(/(?<=encoding\s*=\s*["'])(?!utf-8)[^"']+/i, 'utf-8');
  return Buffer.from(`${[declaration, open, ...sheets.flat(), '</Book>'].join('\n').trimStart()}\n`);
}
