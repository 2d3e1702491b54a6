import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { collectionType, objectType, STRING } from "../cty/type.ts";
import { listValue } from "../cty/value.ts";
import { SCHEMA_OPTIONS, SCHEMA_PARAMETERS } from "./options/schema.ts";

const VIOLATION = objectType(
  new Map([
    ["message", STRING],
    ["path", STRING],
  ]),
);

export const violations: FunctionDefinition = defineFunction({
  name: "violations",
  summary: "Lists the ways in which a value does not fit a JSON Schema.",
  description:
    "This is the check of `validate`, but it returns the problems instead of failing. Use it in `validation`, " +
    "`precondition` and `check` blocks. A mistake in the schema itself is still an error.",
  result:
    'A list of `{ path, message }`, which is empty if the value fits. The path of the whole value is `""`. If ' +
    "any part of the value is unknown, so is the list.",
  guide: "checking.md",
  parameters: SCHEMA_PARAMETERS,
  options: SCHEMA_OPTIONS,
  returns: collectionType("list", VIOLATION),
  async run({ fixed: [value, schema], options }, call) {
    const { violationsOf } = await import("../schema/validate.ts");
    return listValue(VIOLATION, await violationsOf(value, { ...call.options(SCHEMA_OPTIONS, options), schema }, call));
  },
});
