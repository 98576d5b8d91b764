/** A row of a sheet that links to itself. Either may be empty. */
export interface Pair<Key> {
  key: Key | null;
  parent: Key | null;
}

export interface Strays<Key> {
  /** Parents that rows name, and that no row is. */
  missingParents: Key[];
  /** One key from each loop. */
  loopKeys: Key[];
}

/** What has to go at the top, besides the rows without a parent, for every row to be reachable. */
export function findStrays<Key>(pairs: Pair<Key>[]): Strays<Key> {
  const parentOf = new Map<Key, Key | null>();
  for (const { key, parent } of pairs) {
    if (key !== null && !parentOf.has(key)) parentOf.set(key, parent);
  }

  const missingParents = new Set<Key>();
  for (const { parent } of pairs) {
    if (parent !== null && !parentOf.has(parent)) missingParents.add(parent);
  }

  // Each key is climbed through once. A climb that meets its own track has found a loop.
  const climbThrough = new Map<Key, Key>();
  const loopKeys: Key[] = [];
  for (const start of parentOf.keys()) {
    if (climbThrough.has(start)) continue;
    let key: Key | null = start;
    while (key !== null && !climbThrough.has(key)) {
      climbThrough.set(key, start);
      key = parentOf.get(key) ?? null;
    }
    if (key !== null && climbThrough.get(key) === start) loopKeys.push(key);
  }
  return { missingParents: [...missingParents], loopKeys };
}
