import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { STRING } from "../cty/type.ts";
import { hasCertainType, someValue } from "../cty/unknown.ts";
import { stringValue, typeOf } from "../cty/value.ts";
import { formatType } from "../typeexpr/print.ts";

export const typeOfFunction: FunctionDefinition = defineFunction({
  name: "type_of",
  summary: "Returns the type of a value as text.",
  description:
    "Use it to find out why Terraform says that two types do not match. Unlike Terraform's `type`, it also " +
    "works outside `terraform console`.",
  result:
    'A string that `convert` can read, such as `"list(string)"`. Attributes are sorted, and there are no ' + "spaces.",
  guide: "checking.md",
  parameters: [{ name: "value", description: "Any value." }],
  returns: STRING,
  withoutDataSource: true,
  run({ fixed: [value] }) {
    return hasCertainType(value) ? stringValue(formatType(typeOf(value))) : someValue(STRING);
  },
});
