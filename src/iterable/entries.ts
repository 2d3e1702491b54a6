// Gathers the entries of the result, and refuses two with one key.

import type { Growth } from "../cty/growth.ts";
import { someValue } from "../cty/unknown.ts";
import { objectValue, stringValue, tupleValue, type Value } from "../cty/value.ts";
import { InputError, UnknownResult } from "../errors/errors.ts";
import { quote } from "../errors/quote.ts";
import { normalized } from "../errors/text.ts";
import { describeTrail } from "../errors/trail.ts";
import { formatKey } from "./key-format.ts";
import type { Layout } from "./layout.ts";
import type { LevelNames } from "./levels.ts";
import { namedEntry } from "./named-entry.ts";
import type { NamedElement } from "./names.ts";

/** What the levels above pass down to their elements. */
export interface Ancestry {
  /** The element at each level above, outermost first. */
  readonly elements: readonly NamedElement[];
  /** The names of those elements, made once so that the entries below can share them. */
  readonly names: readonly Value[];
  /** The start of the key, with its last separator. */
  readonly prefix: string;
  readonly parents: readonly Value[] | undefined;
  /** The size of the names and parents, which every entry below repeats. */
  readonly weight: number;
  /** Whether this is inside a set with unknowns, two of whose elements may prove equal, and so be only one. */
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
    readonly growth: Growth,
    private readonly layout: Layout | undefined,
  ) {}

  add(element: NamedElement, above: Ancestry): void {
    const origin = { element, above };
    const format = this.layout?.keyFormat;
    const text = format ? formatKey(format, elementsAt(origin), this.growth) : above.prefix + element.name;
    // Terraform normalises keys, so two that differ only in how an accent is composed are one key.
    const key = normalized(text);
    if (this.entries.has(key)) throw above.mayCoincide ? new UnknownResult() : this.collision(key, origin);
    this.entries.set(key, this.entryFor(origin));
    this.origins.push(origin);
  }

  toValue(): Value {
    return objectValue(this.entries);
  }

  private entryFor(origin: Origin): Value {
    const shape = this.layout?.shape;
    if (shape) return shape === "unknown" ? someValue() : namedEntry(shape, elementsAt(origin), this.growth);
    const { element, above } = origin;
    const entry = new Map<string, Value>();
    entry.set("keys", tupleValue([...above.names, stringValue(element.name)]));
    if (above.parents) entry.set("parents", tupleValue(above.parents));
    if (!element.isName) entry.set("value", element.value);
    return objectValue(entry);
  }

  private collision(key: string, later: Origin): InputError {
    const earlier = this.origins[[...this.entries.keys()].indexOf(key)] ?? later;
    if (this.layout?.keyFormat) return formatCollision(elementsAt(earlier), elementsAt(later), this.layout.levels);
    const partsOf = (origin: Origin): string => JSON.stringify(elementsAt(origin).flatMap(({ parts }) => parts));
    const advice =
      partsOf(earlier) === partsOf(later)
        ? "give the two different names, or remove one"
        : "give the two different names, or pass a separator that no name contains. A new separator renames every " +
          "instance, so existing resources need moved blocks";
    const both = [earlier, later].map(({ element }) => describeTrail(element.trail)).join(" and ");
    return new InputError(`${both} both get the key ${quote(key)}; ${advice}`);
  }
}

function elementsAt({ above, element }: Origin): NamedElement[] {
  return [...above.elements, element];
}

/** The key is not shown, since `key_format` can put any of an element's values into it. */
function formatCollision(earlier: NamedElement[], later: NamedElement[], levels: LevelNames): InputError {
  const places = (level: number): string[] => [earlier, later].map((one) => describeTrail(one.at(level)?.trail));
  // Two combinations can end in the same element, and then it takes a level above to tell them apart.
  const apart = earlier.findLastIndex((_, level) => new Set(places(level)).size > 1);
  const differing = levels.filter((name, level) => name !== null && earlier[level]?.name !== later[level]?.name);
  const hint = differing.length > 0 ? `, such as {${differing[0]}}` : "";
  return new InputError(
    `${places(apart).join(" and ")} get the same key from key_format; rename or remove one, or put what tells ` +
      `them apart into key_format${hint}. A new format changes every key, so existing resources need moved blocks`,
  );
}
