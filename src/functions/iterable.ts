import { readOrdered, requireKnown } from "../calling/arguments.ts";
import { type Arguments, defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { readEach, readNames, readString } from "../calling/options.ts";
import { convertLiteral } from "../cty/convert/convert.ts";
import { BOOL, shapeOfKind } from "../cty/type.ts";
import { type Answer, answer } from "../cty/unknown.ts";
import { isLiteral, kindOf, objectValue, tupleValue, type Value } from "../cty/value.ts";
import { blaming, InputError } from "../errors/errors.ts";
import type { Field } from "../iterable/fields.ts";
import { nameFrom, valueNamed } from "../paths/names.ts";
import { ITERABLE_OPTIONS } from "./options/iterable.ts";

export const iterable: FunctionDefinition = defineFunction({
  name: "iterable",
  summary: "Flattens nested data into one map for for_each.",
  description:
    "Pass the data, the field that leads from each level to the next, and a name for each level in `levels`. " +
    "Each element of the last level becomes one entry. A field that is missing or null gives no entries.\n\n" +
    "An element of a map is named by its key. In a list, a string, number or bool is its own name, and a map " +
    "is named by `key_attributes`.",
  result:
    "A map with one entry for each element of the last level. The key is the names at all levels joined by " +
    "`-`, and two entries with one key are an error. With `levels`, an entry has the element's own " +
    "attributes, and one more for the name at each level. Without `levels`, it has those names in `keys`, and " +
    "the element in `value`.",
  guide: "flattening.md",
  parameters: [
    { name: "value", takes: "map or list", description: "The nested data. Its elements are the first level." },
  ],
  variadic: {
    name: "fields",
    takes: "string or list of strings",
    description:
      'For each level, the attribute or path that holds the next level, or `"*"` for the element itself. ' +
      "A list of names adds a level for each, all from the same element, which gives every combination.",
  },
  options: ITERABLE_OPTIONS,
  async run(args, call) {
    const { checkFlattenable, flatten } = await import("../iterable/flatten.ts");
    const { readLayout } = await import("../iterable/layout.ts");
    const [value] = args.fixed;
    if (isEnabled(args) === "yes") checkFlattenable(value);
    const chosen = call.options(ITERABLE_OPTIONS, args.options);
    const fields = readEach(args.variadic, (field, index) =>
      blaming({ parameter: "fields", index }, () => readField(field, index)),
    );
    // A mistake in the call itself is reported even while the call is switched off.
    const layout = blaming({ parameter: "options" }, () => readLayout(chosen, fields));
    if (chosen.recursive && fields.length === 0) {
      throw new InputError('recursive needs a field to follow; pass one, such as "children" or "*"', {
        parameter: "options",
      });
    }
    if (!chosen.enabled) return objectValue(new Map());
    checkFlattenable(value);
    return flatten(value, fields, { ...chosen, layout });
  },
  whileUnknown: (args) => (isEnabled(args) === "no" ? objectValue(new Map()) : undefined),
});

/**
 * Looks at `enabled` ahead of the other options and the fields, because an unknown among those ends the reading. A
 * call that is switched off must give `{}` all the same, and one that is not must still refuse a wrong value.
 */
function isEnabled({ variadic, options }: Arguments): Answer {
  const last = variadic.at(-1);
  // A last argument whose type is unknown counts as a field for now, but may prove to be the options.
  if (options.kind === "null" && last?.kind === "unknown" && last.type.kind === "dynamic") return "unknown";
  const setting = valueNamed(options, nameFrom("enabled"));
  if (!setting || setting.kind === "null") return "yes";
  if (setting.kind === "unknown") return "unknown";
  const bool = isLiteral(setting) ? convertLiteral(setting, BOOL) : undefined;
  return bool ? answer(bool.value === true) : "unknown";
}

function readField(given: Value, index: number): Field {
  const name = `fields[${index}]`;
  if (shapeOfKind(kindOf(given)) !== "sequence") return [nameFrom(readString(given, name))];
  const names = requireKnown(readOrdered(given, name));
  if (names.length === 0) throw new InputError(`${name} must have at least one name`);
  return readNames(tupleValue(names), name);
}
