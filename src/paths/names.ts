// A name, as in `merge_keys`: a key of the element or, failing that, a path into it.

import { memberAt, unknownValue, type Value } from "../cty/value.ts";
import { isIdentifier } from "../errors/quote.ts";
import type { Trail } from "../errors/trail.ts";
import { follow, type Lookup } from "./follow.ts";
import { tryParseSinglePath } from "./parse.ts";
import type { SinglePath } from "./path.ts";

export interface Name {
  readonly key: string;
  /** The name read as a path. It is unset if the name is no valid path, or is a plain key anyway. */
  readonly path: SinglePath | undefined;
}

export function nameFrom(key: string): Name {
  return { key, path: key === "" || isIdentifier(key) ? undefined : tryParseSinglePath(key) };
}

/** Where the name leads in `element`, which stands at `trail`. */
export function followName(element: Value, { key, path }: Name, trail?: Trail): Lookup {
  const direct = follow(element, [{ kind: "key", key }], trail);
  if (!path || direct.kind === "found") return direct;
  return direct.kind === "unknown" ? { kind: "unknown", value: unknownValue() } : follow(element, path, trail);
}

/** What the element has under the name. If an unknown decides whether anything is there, that is an unknown. */
export function valueNamed(element: Value, name: Name): Value | undefined {
  const direct = memberAt(element, name.key);
  if (direct || (!name.path && element.kind !== "unknown")) return direct;
  const lookup = followName(element, name);
  return lookup.kind === "missing" ? undefined : lookup.value;
}
