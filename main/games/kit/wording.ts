const MOST_NAMED = 3;

/** "a, b, c and 4 more". */
export function some(names: string[]): string {
  const rest = names.length - MOST_NAMED;
  return new Intl.ListFormat('en-GB').format(rest > 1 ? [...names.slice(0, MOST_NAMED), `${rest} more`] : names);
}

export const quoted = (names: string[]): string => some(names.map((name) => `"${name}"`));

/** The first of some paths, and how many more there are. */
export function someFiles([first, ...rest]: string[]): string {
  return rest.length === 0 ? `${first}` : `${first} and ${rest.length} more ${rest.length === 1 ? 'file' : 'files'}`;
}
