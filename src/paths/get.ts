import { join } from "../cty/join.ts";
import type { Value } from "../cty/value.ts";
import { tupleValue } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { describeDeadEnd } from "./dead-end.ts";
import { follow } from "./follow.ts";
import type { Path } from "./path.ts";
import { isSinglePath } from "./path.ts";
import { selectAll } from "./select.ts";

/**
 * The function `get`. A path with wildcards gives the list of all its matches. Where an unknown decides whether
 * anything is at the path, the result is what that value and the `fallback` have in common.
 */
export function getAt(value: Value, path: Path, fallback: Value | undefined): Value {
  if (!isSinglePath(path)) return tupleValue(selectAll(value, path).map((match) => match.value));
  const lookup = follow(value, path);
  if (lookup.kind === "found") return lookup.value;
  if (lookup.kind === "unknown") return fallback ? join(lookup.value, fallback) : lookup.value;
  if (fallback) return fallback;
  throw new InputError(`nothing is at the path: ${describeDeadEnd(lookup)}; correct it, or pass { default = ... }`);
}
