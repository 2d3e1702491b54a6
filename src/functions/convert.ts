import { decided } from "../calling/arguments.ts";
import type { FunctionDefinition } from "../calling/definition.ts";
import { defineFunction } from "../calling/definition.ts";
import { readString, withOptions, wordOption } from "../calling/options.ts";
import { STRING } from "../cty/type.ts";
import { blaming } from "../errors/errors.ts";

const OPTIONS = {
  extra_attributes: wordOption(
    ["drop", "keep", "error"],
    "What happens to an attribute that the type does not name. The error suggests the nearest name.",
  ),
};

export const convert: FunctionDefinition = defineFunction({
  name: "convert",
  summary: "Converts a value to a type constraint, as a variable would.",
  description:
    "Gives, in value and type, what a `variable` of that type gives: the defaults of `optional()` from the top down, " +
    "then conversion, `any` included. A value that does not fit gets its first 20 problems in one error, each with " +
    "its path.\n\nThe type is written as in a `variable` block, with comments, newlines or commas, and `=` or `:`. " +
    "Attribute names may be quoted. Defaults are constants: numbers, strings, heredocs, bools, null, tuples and " +
    "objects, without operators or templates.",
  parameters: [
    { name: "value", description: "The value to convert." },
    {
      name: "type",
      type: STRING,
      description: 'A type constraint as text, such as `"list(object({ port = optional(number, 80) }))"`.',
    },
  ],
  options: OPTIONS,
  async run({ fixed: [value, text], options }) {
    const { parseConstraint } = await import("../typeexpr/parse.ts");
    const { conform } = await import("../typeexpr/conform.ts");
    const constraint =
      text.kind === "unknown"
        ? undefined
        : blaming({ parameter: "type" }, () => parseConstraint(readString(text, "type")));
    return withOptions(OPTIONS, options, ({ extra_attributes }) =>
      conform(value, decided(constraint), extra_attributes),
    );
  },
});
