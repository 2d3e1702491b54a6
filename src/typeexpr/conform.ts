import { convert } from "../cty/convert/convert.ts";
import { Growth } from "../cty/growth.ts";
import type { Type } from "../cty/type.ts";
import type { Value } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { Problems } from "../errors/problems.ts";
import { describeProblems } from "../paths/print.ts";
import { applyDefaults } from "./apply-defaults.ts";
import { keepExtras } from "./keep-extras.ts";

/** What a `variable` of this type makes of the value: defaults first, then conversion. */
export function conform(value: Value, constraint: Type, extras: "drop" | "keep" | "error"): Value {
  const growth = new Growth("the type's optional attributes", (scale) => scale.weigh(value));
  const filled = applyDefaults(value, constraint, growth);
  const problems = new Problems();
  const converted = convert(filled, constraint, { problems, growth, refuseExtras: extras === "error" });
  if (problems.count > 0) throw new InputError(`the value does not fit the type${describeProblems(problems)}`);
  return extras === "keep" ? keepExtras(filled, converted, constraint) : converted;
}
