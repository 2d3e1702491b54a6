import { decided, readOrdered } from "../calling/arguments.ts";
import type { FunctionDefinition } from "../calling/definition.ts";
import { defineFunction } from "../calling/definition.ts";
import { boolOption, type Option, readEach, readNames, readString, withOptions } from "../calling/options.ts";
import { shapeOfKind } from "../cty/type.ts";
import { kindOf, tupleValue, type Value } from "../cty/value.ts";
import { blaming, InputError } from "../errors/errors.ts";
import type { Field } from "../iterable/fields.ts";
import type { Name } from "../paths/names.ts";
import { nameFrom } from "../paths/names.ts";

const separator: Option<string> = {
  description: "Joins `keys` into the entry's key.",
  shown: '`"-"`, or any string',
  fallback: "-",
  read: readString,
};

const key_attributes: Option<readonly Name[]> = {
  description:
    "A mapping in a sequence is named by those of these attributes, or paths into it, that it has and are not null, joined by the separator.",
  shown: "none, or a list of names",
  fallback: [],
  read: readNames,
};

const OPTIONS = {
  separator,
  key_attributes,
  index_keys: boolOption({
    fallback: false,
    description: "An element of a list or tuple that has no other name is named by its position.",
  }),
  index_literals: boolOption({
    fallback: false,
    description:
      "A literal or null in a list or tuple is named by its position and has a `value`, so keys are known even where values are not.",
  }),
  require_fields: boolOption({
    fallback: false,
    description:
      "With `true`, an element that lacks a field is an error. Otherwise a misspelt field gives no entries, and so destroys every instance.",
  }),
  parents: boolOption({
    fallback: false,
    description:
      "Adds `parents`: the element at each level above, outermost first, without the field that was followed " +
      "(`{}` where the element itself was).",
  }),
  recursive: boolOption({
    fallback: false,
    description:
      "Follows the last field for as long as it is there. Every element that it is looked up in is an entry, so a tree gives all its nodes.",
  }),
  expand_lists: boolOption({
    fallback: true,
    description: "Without fields, `false` makes a sequence a leaf, kept whole in `value`.",
  }),
};

export const iterable: FunctionDefinition = defineFunction({
  name: "iterable",
  summary: "Flattens nested data into one object for for_each.",
  description:
    "The elements of `value` are the first level, each field leads to the next, and the elements of the last level " +
    "are the entries. A field that is missing or null gives no entries. Without fields it descends through mappings " +
    "until it meets a literal, a null, an empty mapping or the elements of a sequence.\n\n" +
    "Each entry has `keys`, one name for each level, and `value`. A mapping's element is named by its key, and a " +
    "mapping in a sequence by `key_attributes`. A literal in a sequence is named by itself, counts once and has no " +
    "`value`; a null there is skipped. A sequence of literals in a sequence is named by them, joined by the " +
    "separator. An element without a name is an error, since a position is no stable name, and so are two entries " +
    "with one key.\n\nA field cannot be looked up in a literal or a sequence, and cannot be null: skipping either " +
    "would hide a mistake.",
  parameters: [{ name: "value", description: "A map, object, list, set or tuple." }],
  variadic: {
    name: "fields",
    description:
      'For each level, the attribute or path that holds the next level, or `"*"` for the element itself. ' +
      "A list of names adds a level for each, all from the same element, which gives every combination.",
  },
  options: OPTIONS,
  async run({ fixed: [value], variadic, options }) {
    const { checkFlattenable, flatten } = await import("../iterable/flatten.ts");
    checkFlattenable(value);
    return withOptions(OPTIONS, options, (chosen) => {
      const fields = readEach(variadic, (field, index) =>
        blaming({ parameter: "fields", index }, () => readField(field, index)),
      );
      if (chosen.recursive && fields.length === 0) {
        throw new InputError('recursive needs a field to follow; pass one, such as "children" or "*"', {
          parameter: "options",
        });
      }
      return flatten(value, fields, chosen);
    });
  },
});

function readField(given: Value, index: number): Field {
  const name = `fields[${index}]`;
  if (shapeOfKind(kindOf(given)) !== "sequence") return [nameFrom(readString(given, name))];
  const names = decided(readOrdered(given, name));
  if (names.length === 0) throw new InputError(`${name} must have at least one name`);
  return readNames(tupleValue(names), name);
}
