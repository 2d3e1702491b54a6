// Gathers the entries of the result, and refuses two with one key.
import { type Growth, textWeight } from "../cty/growth.ts";
import type { Value } from "../cty/value.ts";
import { objectValue, stringValue, tupleValue } from "../cty/value.ts";
import { InputError, Undecided } from "../errors/errors.ts";
import { quote } from "../errors/quote.ts";
import { describeTrail } from "../paths/print.ts";
import type { NamedElement } from "./names.ts";

/** What the levels above pass down to their elements. */
export interface Ancestry {
  readonly names: readonly Value[];
  /** What those names are joined from. */
  readonly parts: readonly string[];
  /** The start of the key, with its last separator. */
  readonly prefix: string;
  readonly parents: readonly Value[] | undefined;
  /** The size of all that, which every entry below repeats. */
  readonly weight: number;
  /** Inside a set whose elements may prove equal, and so be only one. */
  readonly mayCoincide: boolean;
}

interface Origin {
  readonly element: NamedElement;
  readonly above: Ancestry;
}

export class EntryList {
  private readonly entries = new Map<string, Value>();
  private readonly origins: Origin[] = [];

  constructor(
    private readonly growth: Growth,
    private readonly separator: string,
  ) {}

  nameOf({ parts }: NamedElement): string {
    return parts.join(this.separator).normalize("NFC");
  }

  add(element: NamedElement, above: Ancestry): void {
    this.growth.spend(above.weight + textWeight(above.prefix));
    const name = this.nameOf(element);
    // The host normalises keys, which could make two of them one behind our back.
    const key = (above.prefix + name).normalize("NFC");
    if (this.entries.has(key)) throw above.mayCoincide ? new Undecided() : this.collision(key, { element, above });
    const entry = new Map<string, Value>();
    entry.set("keys", tupleValue([...above.names, stringValue(name)]));
    if (above.parents) entry.set("parents", tupleValue(above.parents));
    if (!element.isName) entry.set("value", element.value);
    this.entries.set(key, objectValue(entry));
    this.origins.push({ element, above });
  }

  toValue(): Value {
    return objectValue(this.entries);
  }

  private collision(key: string, later: Origin): InputError {
    const earlier = this.origins[[...this.entries.keys()].indexOf(key)] ?? later;
    const partsOf = ({ element, above }: Origin): string => JSON.stringify([...above.parts, ...element.parts]);
    const advice =
      partsOf(earlier) === partsOf(later)
        ? "give the two different names, or remove one"
        : "pass a separator that no name contains, or give the two different names";
    const both = [earlier, later].map(({ element }) => describeTrail(element.trail)).join(" and ");
    return new InputError(`${both} both get the key ${quote(key)}; ${advice}`);
  }
}
