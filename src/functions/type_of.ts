import { STRING } from "../cty/type.ts";
import { hasCertainType, someValue } from "../cty/unknown.ts";
import { stringValue, typeOf, type Value } from "../cty/value.ts";
import { formatType } from "../typeexpr/format.ts";
import type { FunctionDefinition } from "./definition.ts";

export const typeOfFunction: FunctionDefinition = {
  name: "type_of",
  summary: "Gives a value's type as text.",
  description:
    "The text is a constraint that `convert` reads back, with attributes sorted and no spaces. An untyped null is `any`.",
  parameters: [{ name: "value", description: "Any value." }],
  returns: STRING,
  withoutDataSource: true,
  run({ fixed }) {
    const value = fixed[0] as Value;
    return hasCertainType(value) ? stringValue(formatType(typeOf(value))) : someValue(STRING);
  },
};
