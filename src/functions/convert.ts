import { requireKnown } from "../calling/arguments.ts";
import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { readString, wordOption } from "../calling/options.ts";
import { STRING } from "../cty/type.ts";
import { blaming } from "../errors/errors.ts";

export const CONVERT_OPTIONS = {
  extra_attributes: wordOption(
    ["drop", "keep", "error"],
    "What to do with an attribute that the type does not have. `drop`: remove it, as a variable does. `keep`: " +
      "leave it as it is. `error`: fail, and suggest the nearest name.",
  ),
};

export const convert: FunctionDefinition = defineFunction({
  name: "convert",
  summary: "Converts a value to a type, as a variable of that type would.",
  description:
    "Use it to give a type to data that does not come from a variable, such as decoded YAML. It fills in the " +
    "defaults of `optional()`, and then converts the value. If the value does not fit, one error lists up to " +
    "20 problems, each with its path.",
  result: "The value, with the given type.",
  guide: "checking.md",
  parameters: [
    { name: "value", description: "The value to convert." },
    {
      name: "type",
      type: STRING,
      description:
        'The type, written as in a `variable` block, such as `"list(object({ port = optional(number, 80) }))"`.',
    },
  ],
  options: CONVERT_OPTIONS,
  async run({ fixed: [value, text], options }, call) {
    const { parseConstraint } = await import("../typeexpr/parse.ts");
    const { conform } = await import("../typeexpr/conform.ts");
    const constraint =
      text.kind === "unknown"
        ? undefined
        : blaming({ parameter: "type" }, () => parseConstraint(readString(text, "type")));
    const { extra_attributes } = call.options(CONVERT_OPTIONS, options);
    return conform(value, requireKnown(constraint), extra_attributes);
  },
});
