import { equalityKey, equals } from "../cty/equality.ts";
import type { Value } from "../cty/value.ts";

/** Values that hold unknowns cannot be hashed. Past this many comparisons the answer is "unsure", to stay linear. */
const FREE_COMPARISONS = 1000;
const COMPARISONS_PER_USE = 32;

/** A value with its `equalityKey`, which is costly enough to work out only once. */
export interface Keyed {
  readonly value: Value;
  readonly key: string | undefined;
}

export function keyed(value: Value): Keyed {
  return { value, key: equalityKey(value) };
}

/** Finds the things that were filed under an equal value. */
export class ValueIndex<T> {
  private readonly known = new Map<string, { readonly value: Value; readonly things: T[] }>();
  private readonly partlyKnown: { readonly value: Value }[] = [];
  private comparisons = FREE_COMPARISONS;

  get holdsKnown(): boolean {
    return this.known.size > 0;
  }

  add({ value, key }: Keyed, thing: T): void {
    this.comparisons += COMPARISONS_PER_USE;
    if (key === undefined) this.partlyKnown.push({ value });
    else if (!this.known.get(key)?.things.push(thing)) this.known.set(key, { value, things: [thing] });
  }

  /** The things that are surely equal, first added first. */
  equalTo({ key }: Keyed): readonly T[] | undefined {
    return key === undefined ? undefined : this.known.get(key)?.things;
  }

  /** Whether an unknown, on either side, could make something else equal. */
  isUnsureOf({ value, key }: Keyed): boolean {
    this.comparisons += COMPARISONS_PER_USE;
    if (key !== undefined && this.partlyKnown.length === 0) return false;
    return this.mayHold(this.partlyKnown, value) || (key === undefined && this.mayHold(this.known.values(), value));
  }

  remove({ key }: Keyed): void {
    if (key !== undefined) this.known.delete(key);
  }

  private mayHold(others: Iterable<{ readonly value: Value }>, value: Value): boolean {
    for (const other of others) if (--this.comparisons < 0 || equals(other.value, value) !== false) return true;
    return false;
  }
}
