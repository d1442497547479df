export function memoised<Key, Value>(
  make: (key: Key) => Value,
  idOf: (key: Key) => unknown = (key) => key,
): (key: Key) => Value {
  const made = new Map<unknown, Value>();
  return (key) => {
    const id = idOf(key);
    if (!made.has(id)) made.set(id, make(key));
    return made.get(id) as Value;
  };
}

/** Caches the result for each object, for as long as the object lives. */
export function perObject<Key extends object, T>(work: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => known.get(key) ?? (known.set(key, work(key)).get(key) as T);
}
