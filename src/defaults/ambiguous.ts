// A default for a typed map of objects that can be read in two ways.
//
// With tomap({ data = { gb = 100 } }), the default { root = { gb = 20 } } would go into each element, as a new attribute
// `root`. But it looks just like an element, and it would be one if the map had a `root` already, or had no type.
// Either reading creates other infrastructure, so the caller has to say which is meant.

import { reveal } from "../cty/unknown.ts";
import { isMapping, type Mapping, type Value } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import type { Words } from "../errors/problem.ts";
import { isIdentifier, quote } from "../errors/quote.ts";
import { stepsOfTrail, type Trail } from "../errors/trail.ts";

const KEYS_SHOWN = 3;

export class AmbiguousDefault extends InputError {
  /** `depth` counts the lists and maps around the map that handed the default to each element without a `"*"`. */
  constructor(
    readonly fallback: Mapping,
    private readonly trail: Trail,
    private readonly depth = 0,
  ) {
    super(
      { ...explain(fallback, depth), path: stepsOfTrail(trail), place: fallback.written },
      { parameter: "defaults" },
    );
  }

  /** The same error, with advice that is right for a default that was written one container further out. */
  fromFurtherOut(): AmbiguousDefault {
    return new AmbiguousDefault(this.fallback, this.trail, this.depth + 1);
  }
}

function explain({ entries }: Mapping, depth: number): Words {
  const keys = [...entries.keys()];
  const shown = keys.slice(0, KEYS_SHOWN).map((key) => `${isIdentifier(key) ? key : quote(key)} = ...`);
  const written = `${shown.join(", ")}${keys.length > KEYS_SHOWN ? ", ..." : ""}`;
  const underStars = (inner: string, count: number): string =>
    `${'{ "*" = '.repeat(count)}${inner}${" }".repeat(count)}`;
  return {
    says: `the default for this map is ambiguous: ${quote(keys[0] ?? "")} may be an entry of it, or a new attribute of each element`,
    advice:
      `write ${underStars(`{ ${written}, "*" = {} }`, depth)} for an entry, ` +
      `or ${underStars(`{ ${written} }`, depth + 1)} for each element`,
  };
}

/**
 * Refuses a default that is about to go into each element of `map`, if it has none of the elements' attributes while
 * each of its values has only those. A value that is unknown may prove otherwise, so it is no reason to refuse.
 */
export function refuseIfAmbiguous(map: Value, fallback: Value, trail: Trail): void {
  if (map.kind !== "map" || map.element.kind !== "object" || !isMapping(fallback)) return;
  const { attributes } = map.element;
  const looksLikeEntry = ([key, given]: [string, Value]): boolean => {
    const value = reveal(given);
    if (attributes.has(key) || !isMapping(value) || value.entries.size === 0) return false;
    return [...value.entries.keys()].every((name) => attributes.has(name));
  };
  if (fallback.entries.size > 0 && [...fallback.entries].every(looksLikeEntry)) {
    throw new AmbiguousDefault(fallback, trail);
  }
}
