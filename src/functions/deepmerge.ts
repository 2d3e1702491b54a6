import type { Value } from "../cty/value.ts";
import { mergeLayers } from "../merge/engine.ts";
import { decided, readOrdered } from "./arguments.ts";
import type { FunctionDefinition } from "./definition.ts";
import { MERGE_OPTIONS, withMergeOptions } from "./merge-options.ts";

export const deepmerge: FunctionDefinition = {
  name: "deepmerge",
  summary: "Merges layers of any shape, with strategies that can differ by path.",
  description:
    "Folds the layers from the first to the last. The options say how lists combine, what a null means and who wins " +
    "a conflict, and `rules` change them path by path. Without layers the result is `{}`.",
  parameters: [{ name: "values", description: "A list of layers, lowest priority first. A null layer is skipped." }],
  options: MERGE_OPTIONS,
  run({ fixed, options }) {
    const layers = readOrdered(fixed[0] as Value, "values");
    return withMergeOptions(MERGE_OPTIONS, options, (chosen) => mergeLayers(decided(layers), chosen));
  },
};
