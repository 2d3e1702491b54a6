import type { FunctionDefinition } from "../calling/definition.ts";
import { defineFunction } from "../calling/definition.ts";
import { boolOption, withOptions, wordOption } from "../calling/options.ts";

const OPTIONS = {
  fill_nulls: boolOption({
    fallback: true,
    description: "With `false`, an explicit null stays and only missing keys are filled.",
  }),
  create_objects: boolOption({
    fallback: true,
    description: "With `false`, a null or missing mapping is left null instead of being built.",
  }),
  extra_attributes: wordOption(
    ["keep", "drop", "error"],
    'What happens to a key that its mapping of defaults neither names nor covers with `"*"`. An empty mapping of ' +
      "defaults covers every key, and `name = null` names a key without giving it a default.",
  ),
};

export const defaults: FunctionDefinition = defineFunction({
  name: "defaults",
  summary: "Fills in what is null or missing.",
  description: `What \`value\` sets always wins. Defaults are ordinary values, so they can be computed. At each place, the first row that fits decides:

| \`value\` | Default | Result |
|---|---|---|
| mapping or sequence | mapping with the key \`"*"\` | The other keys apply by name, then \`"*"\` applies to each element. |
| map of objects | mapping of mappings that names a key of the map, and no attribute of its elements | Key by key. |
| sequence, or map whose innermost elements are objects | mapping | It applies to each element. |
| other mapping | mapping | Key by key. Missing keys are added. |
| sequence or map | literal | It applies to each element. |
| null list, set or map | one for each element, as above | Empty, but for the keys given by name. |
| other null, or missing | anything | The default, without its \`"*"\` entries. |
| anything else | anything | \`value\`. A list that is set is never mixed with a default list. |

A typed null takes its default converted to that type, and a null object is built from its defaults. Decoded YAML holds objects rather than maps, so prefer \`"*"\`: it means the same on both.`,
  parameters: [
    { name: "value", description: "The data to fill in." },
    { name: "defaults", description: "The defaults, in the shape of `value`." },
  ],
  options: OPTIONS,
  async run({ fixed: [value, fallback], options }) {
    const { fillDefaults } = await import("../defaults/fill.ts");
    return withOptions(OPTIONS, options, (chosen) => fillDefaults(value, fallback, chosen));
  },
});
