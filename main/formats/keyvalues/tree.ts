/** One key with its text or its block. Keys may repeat or be empty, so a block is a list in file order. */
export interface KeyValue {
  key: string;
  /** Numbers stay text: Steam's ids do not fit a double. */
  value: string | KeyValue[];
  /** What stood in square brackets, such as `$PC` or `!$WIN32 && $X`. It is never evaluated. */
  condition?: string;
  /** The value was written `$"path"`, as Respawn marks an asset. */
  asset?: true;
  /** Of the key; absent on entries that were not read from a file. */
  line?: number;
}

export interface KeyValuesDocument {
  /** The files named by top-level `#base` and `#include` lines, in order. */
  bases: { directive: '#base' | '#include'; path: string; line?: number }[];
  /** Usually one root block. */
  entries: KeyValue[];
}

export interface KeyValuesOptions {
  /** On for Steam's files and localisation. Off for game data and menus, where `\` is an ordinary character. */
  escapes: boolean;
  /** When reading, the end of the text closes the blocks that are still open. */
  closesAtEnd?: boolean;
}

/** Every entry of the block with this key, in any letter case. */
export function entriesNamed(block: readonly KeyValue[], key: string): KeyValue[] {
  const wanted = key.toLowerCase();
  return block.filter((entry) => entry.key.toLowerCase() === wanted);
}

/** The first entry at a path of keys, in any letter case. Repeated blocks on the way are all searched. */
export function entryAt(block: readonly KeyValue[], ...path: string[]): KeyValue | undefined {
  const [key, ...rest] = path;
  if (key === undefined) return undefined;
  for (const entry of entriesNamed(block, key)) {
    const found = rest.length === 0 ? entry : typeof entry.value !== 'string' && entryAt(entry.value, ...rest);
    if (found) return found;
  }
  return undefined;
}

/** `textAt(entries, 'AppState', 'installdir')`; undefined when it is absent or a block. */
export function textAt(block: readonly KeyValue[], ...path: string[]): string | undefined {
  const value = entryAt(block, ...path)?.value;
  return typeof value === 'string' ? value : undefined;
}

/** The entries of the block at a path; none when it is absent or text. */
export function blockAt(block: readonly KeyValue[], ...path: string[]): KeyValue[] {
  const value = entryAt(block, ...path)?.value;
  return Array.isArray(value) ? value : [];
}
