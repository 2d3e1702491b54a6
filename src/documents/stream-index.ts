// Finds the documents of a stream that another one matches, without comparing it with each.

/** For each of the `document_keys`, the `equalityKey` of a document's value there, if it has one. */
export type KeyValues = readonly (string | undefined)[];

function hasNoKeys(keys: KeyValues): boolean {
  return keys.every((key) => key === undefined);
}

/** Two match if they share at least one key, and differ in none that they share. */
function match(a: KeyValues, b: KeyValues): boolean {
  const shared = [...a.keys()].filter((position) => a[position] !== undefined && b[position] !== undefined);
  return shared.length > 0 && shared.every((position) => a[position] === b[position]);
}

export class StreamIndex<T> {
  private readonly keysOf = new Map<T, KeyValues>();
  /** By the position of a key and its value, or its lack. */
  private readonly groups = new Map<string, Set<T>>();
  readonly bases = new Set<T>();

  add(document: T, keys: KeyValues): void {
    this.keysOf.set(document, keys);
    if (hasNoKeys(keys)) this.bases.add(document);
    for (const [position, key] of keys.entries()) this.group(position, key).add(document);
  }

  remove(document: T): void {
    for (const [position, key] of this.keysOf.get(document)?.entries() ?? []) {
      this.group(position, key).delete(document);
    }
    this.keysOf.delete(document);
    this.bases.delete(document);
  }

  /** A later document without keys matches all. */
  matching(keys: KeyValues): T[] {
    // A match has the same value for each key, or none, so the rarest key leaves the fewest to compare.
    const [fewest] = keys
      .flatMap((key, position) => (key === undefined ? [] : [[this.group(position, key), this.group(position)]]))
      .sort((a, b) => total(a) - total(b));
    if (!fewest) return [...this.keysOf.keys()];
    return fewest.flatMap((group) => [...group]).filter((one) => match(this.keysOf.get(one) ?? [], keys));
  }

  private group(position: number, key?: string): Set<T> {
    const name = `${position} ${key ?? ""}`;
    const group = this.groups.get(name) ?? new Set();
    this.groups.set(name, group);
    return group;
  }
}

function total(groups: readonly ReadonlySet<unknown>[]): number {
  return groups.reduce((sum, { size }) => sum + size, 0);
}
