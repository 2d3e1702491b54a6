import { areEqual, equalityKey } from "../../cty/equality.ts";
import type { Value } from "../../cty/value.ts";

/** Values that hold unknowns cannot be hashed. Past this many comparisons the answer is "unsure", to stay linear. */
const FREE_COMPARISONS = 1000;
const COMPARISONS_PER_USE = 32;

/** Starts the key of all but plain strings, which are the usual elements and can be their own keys. */
const ESCAPE = "\0";

/** A value with a key that only equal values share, which is costly enough to work out only once. */
export interface Keyed {
  readonly value: Value;
  readonly key: string | undefined;
}

export function keyed(value: Value): Keyed {
  if (value.kind === "string" && value.value[0] !== ESCAPE) return { value, key: value.value };
  const key = equalityKey(value);
  return { value, key: key && ESCAPE + key };
}

interface Filed<T> {
  readonly value: Value;
  readonly first: T;
  others: T[] | undefined;
}

/** Finds the things that were filed under an equal value. */
export class ValueIndex<T> {
  private readonly known = new Map<string, Filed<T>>();
  private readonly partlyKnown: { readonly value: Value }[] = [];
  private comparisons = FREE_COMPARISONS;

  get holdsKnown(): boolean {
    return this.known.size > 0;
  }

  add({ value, key }: Keyed, thing: T): void {
    this.comparisons += COMPARISONS_PER_USE;
    const filed = key === undefined ? undefined : this.known.get(key);
    if (filed) {
      filed.others ??= [];
      filed.others.push(thing);
    } else if (key === undefined) this.partlyKnown.push({ value });
    else this.known.set(key, { value, first: thing, others: undefined });
  }

  /** The first thing that was added under a value that is surely equal. */
  find({ key }: Keyed): T | undefined {
    return key === undefined ? undefined : this.known.get(key)?.first;
  }

  /** Whether an unknown, on either side, could make something else equal. */
  isUnsureOf({ value, key }: Keyed): boolean {
    this.comparisons += COMPARISONS_PER_USE;
    if (key !== undefined && this.partlyKnown.length === 0) return false;
    return this.mayHold(this.partlyKnown, value) || (key === undefined && this.mayHold(this.known.values(), value));
  }

  /** Takes out all the things under a value that is surely equal. */
  remove({ key }: Keyed): readonly T[] {
    const filed = key === undefined ? undefined : this.known.get(key);
    if (key === undefined || !filed) return [];
    this.known.delete(key);
    return [filed.first, ...(filed.others ?? [])];
  }

  private mayHold(others: Iterable<{ readonly value: Value }>, value: Value): boolean {
    for (const other of others) if (--this.comparisons < 0 || areEqual(other.value, value) !== "no") return true;
    return false;
  }
}
