/** Remembers results by key. It starts afresh when full, so that ever-new keys cannot fill memory. */
export function memo<Key, Result>(compute: (key: Key) => Result, capacity = 1000): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => {
    let result = known.get(key);
    if (result === undefined && !known.has(key)) {
      if (known.size >= capacity) known.clear();
      known.set(key, (result = compute(key)));
    }
    return result as Result;
  };
}
