import { convert } from "../cty/convert/convert.ts";
import { Growth } from "../cty/growth.ts";
import type { Type } from "../cty/type.ts";
import type { Value } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { describeProblems, type Problem, Problems } from "../errors/problems.ts";
import { quote } from "../errors/quote.ts";
import { applyDefaults } from "./apply-defaults.ts";
import { keepExtras } from "./keep-extras.ts";

/** What happens to an attribute that the type does not name. */
export type Extras = "drop" | "keep" | "error";

/** The converted value, or all that stands in its way. */
export type Conformed = { readonly value: Value } | { readonly problems: Problems };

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
  const outcome = attempt(value, constraint, extras);
  if ("value" in outcome) return outcome.value;
  throw new InputError(`the value does not fit the type${describeProblems(outcome.problems)}`);
}

/**
 * Like `conform`, but gives the problems as data, for a caller that knows where the value was written. Each trail
 * leads to something that is there: the offending value, the extra attribute, or the map that lacks an attribute. No
 * text repeats its trail.
 */
export function tryConform(value: Value, constraint: Type, extras: Extras): Conformed {
  const outcome = attempt(value, constraint, extras);
  if ("value" in outcome) return outcome;
  const problems = new Problems();
  for (const { trail, text } of outcome.problems.listed.map(blameParentIfMissing)) problems.add(trail, () => text);
  problems.count = outcome.problems.count;
  return { problems };
}

/** How the conversion reports a missing attribute, at the place where that attribute would be. */
const MISSING = "this attribute is required";

function blameParentIfMissing(problem: Problem): Problem {
  const { trail, text } = problem;
  if (!trail || text !== MISSING) return problem;
  return { trail: trail.parent, text: `the attribute ${quote(String(trail.step))} is required` };
}

function attempt(value: Value, constraint: Type, extras: Extras): Conformed {
  const growth = new Growth("the type's optional attributes", (scale) => scale.weigh(value));
  const filled = applyDefaults(value, constraint, growth);
  const problems = new Problems();
  const converted = convert(filled, constraint, { problems, growth, refuseExtras: extras === "error" });
  if (problems.count > 0) return { problems };
  return { value: extras === "keep" ? keepExtras(filled, converted, constraint) : converted };
}
