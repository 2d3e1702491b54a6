// Gathers the entries of the result, and refuses two with one key.

import { type Growth, textWeight } from "../cty/growth.ts";
import { objectValue, stringValue, tupleValue, type Value } from "../cty/value.ts";
import { InputError, Undecided } from "../errors/errors.ts";
import { quote } from "../errors/quote.ts";
import type { Trail } from "../errors/trail.ts";
import { describeTrail } from "../paths/print.ts";
import type { Element } from "./names.ts";

/** What the levels above pass down to their elements. */
export interface Ancestry {
  readonly names: readonly Value[];
  /** The start of the key, with its last separator. */
  readonly prefix: string;
  readonly parents: readonly Value[] | undefined;
  /** The size of all that, which every entry below repeats. */
  readonly weight: number;
  /** Inside a set whose elements may prove equal, and so be only one. */
  readonly mayCoincide: boolean;
}

export class EntryList {
  private readonly entries = new Map<string, Value>();
  private readonly trails: Trail[] = [];

  constructor(private readonly growth: Growth) {}

  add({ name, value, isName, trail }: Element, above: Ancestry): void {
    this.growth.spend(above.weight + textWeight(above.prefix));
    // The host normalises keys, which could make two of them one behind our back.
    const key = (above.prefix + name).normalize("NFC");
    if (this.entries.has(key)) throw above.mayCoincide ? new Undecided() : this.collision(key, trail);
    const entry = new Map<string, Value>();
    entry.set("keys", tupleValue([...above.names, stringValue(name)]));
    if (above.parents) entry.set("parents", tupleValue(above.parents));
    if (!isName) entry.set("value", value);
    this.entries.set(key, objectValue(entry));
    this.trails.push(trail);
  }

  toValue(): Value {
    return objectValue(this.entries);
  }

  private collision(key: string, trail: Trail): InputError {
    const earlier = this.trails[[...this.entries.keys()].indexOf(key)];
    return new InputError(
      `${describeTrail(earlier)} and ${describeTrail(trail)} both get the key ${quote(key)}; ` +
        "pass a separator that no name contains, or give the two different names",
    );
  }
}
