import type { Value } from "../cty/value.ts";
import { prune as pruneValue } from "../defaults/prune.ts";
import type { FunctionDefinition } from "./definition.ts";
import { boolOption, withOptions } from "./options.ts";

const OPTIONS = {
  empty: boolOption(false, "With `true`, mappings and sequences that are or become empty are removed too."),
};

export const prune: FunctionDefinition = {
  name: "prune",
  summary: "Removes nulls at every depth.",
  description: 'Removes null attributes and null elements. `false`, `0` and `""` stay, and so does the value itself.',
  parameters: [{ name: "value", description: "The data to prune." }],
  options: OPTIONS,
  run: ({ fixed, options }) => withOptions(OPTIONS, options, ({ empty }) => pruneValue(fixed[0] as Value, empty)),
};
