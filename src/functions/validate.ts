import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { textOf } from "../cty/nodes.ts";
import { nullValue, unknownValue } from "../cty/value.ts";
import { nameFrom, valueNamed } from "../paths/names.ts";
import { SCHEMA_OPTIONS, SCHEMA_PARAMETERS } from "./options/schema.ts";

export const validate: FunctionDefinition = defineFunction({
  name: "validate",
  summary: "Checks a value against a JSON Schema, and returns the value.",
  description:
    "If the value does not fit, the call fails and lists up to 20 problems, each with its path. Nothing is " +
    'converted, so `"80"` is not an integer. If parts of the value are unknown, what is certainly wrong fails ' +
    "the plan, and the rest is checked at apply.\n\n" +
    "To check YAML files, use `load` with its `schema` option, which also names the file and line.",
  result: "The value, unchanged unless `apply_defaults` is set.",
  guide: "checking.md",
  parameters: SCHEMA_PARAMETERS,
  options: SCHEMA_OPTIONS,
  async run({ fixed: [value, schema], options }, call) {
    const { validated } = await import("../schema/validate.ts");
    return validated(value, { ...call.options(SCHEMA_OPTIONS, options), schema }, call);
  },
  // Whatever the options prove to be, only defaults can change the value.
  whileUnknown({ fixed: [value], options }) {
    const applies = valueNamed(options, nameFrom("apply_defaults")) ?? nullValue();
    return applies.kind === "null" || textOf(applies) === "false" ? value : unknownValue();
  },
});
