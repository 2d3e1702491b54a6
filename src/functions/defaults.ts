import type { FunctionDefinition } from "../calling/definition.ts";
import { defineFunction } from "../calling/definition.ts";
import { boolOption, rare, wordOption } from "../calling/options.ts";

const OPTIONS = {
  fill_nulls: boolOption({
    fallback: true,
    description: "With `false`, a null stays null, and only missing keys are filled in.",
  }),
  create_objects: rare(
    boolOption({
      fallback: true,
      description:
        "With `false`, a map that is null or missing becomes null, instead of being built from its defaults.",
    }),
  ),
  keep_absent: boolOption({
    fallback: false,
    description:
      "With `true`, a key whose default is a map is not built: a missing key stays missing, and a null stays null. " +
      "Use it where the presence of a block turns something on.",
  }),
  extra_attributes: wordOption(
    ["keep", "drop", "error"],
    "What to do with a key that the defaults do not have. `keep`: leave it. `drop`: remove it. `error`: fail. " +
      'Defaults that are `{}` or have `"*"` allow every key. To allow one key without a default, write `name = ' +
      "null`.",
  ),
};

export const defaults: FunctionDefinition = defineFunction({
  name: "defaults",
  summary: "Fills in the values that are null or missing, at every depth.",
  description:
    'Write the defaults in the same shape as the data. The key `"*"` stands for each element of a map or ' +
    "list. Whatever `value` sets always wins, including `false`, `0` and an empty list.",
  result: "The value, with its defaults filled in.",
  guide: "defaults.md",
  parameters: [
    { name: "value", description: "The data to fill in." },
    { name: "defaults", description: "The defaults, in the shape of `value`." },
  ],
  options: OPTIONS,
  async run({ fixed: [value, fallback], options }, call) {
    const { fillDefaults } = await import("../defaults/fill.ts");
    return fillDefaults(value, fallback, call.options(OPTIONS, options));
  },
});
