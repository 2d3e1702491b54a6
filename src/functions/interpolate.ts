import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { type Option, readMapping, wordOption } from "../calling/options.ts";
import { objectValue, type Value } from "../cty/value.ts";

const variables: Option<Value> = {
  description:
    "Values that references can name. They are looked at before `value`, and their own strings are never " +
    "searched for references.",
  type: "map",
  fallback: objectValue(new Map()),
  read(value, name) {
    if (value.kind !== "unknown") readMapping(value, name);
    return value;
  },
};

export const INTERPOLATE_OPTIONS = {
  variables,
  missing: wordOption(
    ["error", "keep", "empty"],
    "What to do with a reference that finds nothing or is malformed. `error`: fail. `keep`: leave it as " +
      "written. `empty`: replace it with an empty string, or a spread with no elements.",
  ),
};

export const interpolate: FunctionDefinition = defineFunction({
  name: "interpolate",
  summary: "Fills in references such as %{db.host} in strings and keys.",
  description:
    "Use it to let one value in a YAML file refer to another, or to a Terraform value. Each `%{path}` is " +
    "looked up in the `variables` option, and then in `value` itself. `%{.name}` starts at the map that " +
    "holds the string, and a list item `%{verbs...}` gives the elements of that list. In a `.tf` file, write " +
    "`%%{path}`.\n\n" +
    "A string that is only a reference becomes the value that it refers to, of any type. Inside a longer " +
    "string or a key, that value must be a string, number or bool. A cycle is an error, and so are two keys " +
    "that become the same.",
  result: "The value, with its references filled in.",
  guide: "paths.md#references",
  parameters: [{ name: "value", description: "The data. Merge it first, so that references see the final values." }],
  options: INTERPOLATE_OPTIONS,
  async run({ fixed: [value], options }, call) {
    const { interpolateValue } = await import("../interpolate/interpolate.ts");
    return interpolateValue(value, call.options(INTERPOLATE_OPTIONS, options));
  },
});
