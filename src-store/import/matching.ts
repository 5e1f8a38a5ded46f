/** One way of telling that a row in a file is a record that the store has. Blank keys match nothing. */
export interface Likeness<Incoming, Stored> {
  incoming(row: Incoming): ReadonlyArray<string | undefined>;
  stored(record: Stored): ReadonlyArray<string | undefined>;
  /** Vetoes a pair whose keys match. */
  allows?(row: Incoming, record: Stored): boolean;
}

/** Pairs rows with records, surest likeness first. Each record is used once, and equals pair up in order. */
export function matchUp<Incoming, Stored>(
  rows: readonly Incoming[],
  records: readonly Stored[],
  likenesses: ReadonlyArray<Likeness<Incoming, Stored>>,
): Map<Incoming, Stored> {
  const matches = new Map<Incoming, Stored>();
  const free = new Set(records);
  for (const { incoming, stored, allows } of likenesses) {
    if (free.size === 0 || matches.size === rows.length) break;
    const byKey = new Map<string | undefined, Set<Stored>>();
    for (const record of free)
      for (const key of stored(record))
        if (key) byKey.set(key, (byKey.get(key) ?? new Set<Stored>()).add(record));

    for (const row of rows.filter((each) => !matches.has(each))) {
      for (const key of incoming(row)) {
        const candidates = byKey.get(key);
        const record = candidates
          ?.values()
          .find((each) => free.has(each) && (allows?.(row, each) ?? true));
        if (record === undefined) continue;
        matches.set(row, record);
        free.delete(record);
        candidates?.delete(record);
        break;
      }
    }
  }
  return matches;
}

/** The same likeness on both sides. */
export function alikeIn<Shape>(
  keysOf: (value: Shape) => ReadonlyArray<string | undefined>,
): Likeness<Shape, Shape> {
  return { incoming: keysOf, stored: keysOf };
}
