// Finds the documents of a stream that another one matches, without comparing it with each.

import { differ, hasNoKeys, type KeyValues, matches } from "./document-keys.ts";

export class StreamIndex<T> {
  private readonly keysOf = new Map<T, KeyValues>();
  /** For each key, the documents by their value there. Those that lack the key have a group too. */
  private readonly groups = new Map<string, Set<T>>();
  private readonly bases = new Set<T>();

  add(document: T, keys: KeyValues): void {
    this.keysOf.set(document, keys);
    if (hasNoKeys(keys)) this.bases.add(document);
    for (const [position, key] of keys.entries()) this.group(position, key?.text).add(document);
  }

  remove(document: T): void {
    for (const [position, key] of this.keysOf.get(document)?.entries() ?? []) {
      this.group(position, key?.text).delete(document);
    }
    this.keysOf.delete(document);
    this.bases.delete(document);
  }

  /** The documents that a later one with these keys merges into. */
  matching(keys: KeyValues): T[] {
    // A match has the same value for each key, or none, so the rarest key leaves the fewest to compare.
    const [fewest] = keys
      .flatMap((key, position) => (key ? [[this.group(position, key.text), this.group(position)]] : []))
      .sort((a, b) => total(a) - total(b));
    if (!fewest) return [...this.keysOf.keys()];
    return fewest.flatMap((group) => [...group]).filter((one) => matches(this.keysOf.get(one) ?? [], keys));
  }

  /** The bases, which are the documents without keys, except those of another API group. */
  basesFor(keys: KeyValues): T[] {
    return [...this.bases].filter((base) => !differ(this.keysOf.get(base) ?? [], keys));
  }

  allKeys(): KeyValues[] {
    return [...this.keysOf.values()];
  }

  private group(position: number, text?: string): Set<T> {
    const name = `${position} ${text ?? ""}`;
    const group = this.groups.get(name) ?? new Set();
    this.groups.set(name, group);
    return group;
  }
}

function total(groups: readonly ReadonlySet<unknown>[]): number {
  return groups.reduce((sum, { size }) => sum + size, 0);
}
