import { convert } from "../cty/convert/convert.ts";
import { Growth } from "../cty/growth.ts";
import type { Type } from "../cty/type.ts";
import type { Value } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { Problems } from "../errors/problem.ts";
import { listedByPath } from "../errors/wording.ts";
import { applyDefaults } from "./apply-defaults.ts";
import { keepExtras } from "./keep-extras.ts";

/** What happens to an attribute that the type does not name. */
export type Extras = "drop" | "keep" | "error";

/**
 * Gives what a `variable` of this type makes of the value. This is the function `convert`.
 *
 * `parse.ts` reads the type's text into a constraint. The defaults of `optional()` go in first, from the top down, and
 * the value is then converted: the order that Terraform's manual gives under "Type Constraints", "Optional Object
 * Type Attributes".
 *
 * @example
 * conform(value, parseConstraint("object({ port = optional(number, 80) })"), "drop"); // {} becomes { port = 80 }
 */
export function conform(value: Value, constraint: Type, extras: Extras): Value {
  const problems = new Problems();
  const converted = tryConform(value, constraint, extras, problems);
  if (problems.count === 0) return converted;
  // Without a file to point at, a missing attribute is best named by the path that it would have.
  const byPath = problems.kept.map((one) =>
    one.code === "missing keys"
      ? { path: [...(one.path ?? []), ...one.keys], says: "this attribute is required" }
      : one,
  );
  throw new InputError(listedByPath("the value does not fit the type", byPath, problems.count));
}

/** Like `conform`, but it adds what does not fit to `problems`. If it adds any, the result is of no use. */
export function tryConform(value: Value, constraint: Type, extras: Extras, problems: Problems): Value {
  const growth = new Growth("the type's optional attributes", (scale) => scale.weigh(value));
  const filled = applyDefaults(value, constraint, growth);
  const converted = convert(filled, constraint, { problems, growth, refuseExtras: extras === "error" });
  return extras === "keep" && problems.count === 0 ? keepExtras(filled, converted, constraint) : converted;
}
