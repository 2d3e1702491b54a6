import { readOrdered, requireKnown } from "../calling/arguments.ts";
import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { mergeLayers } from "../merge/engine.ts";
import { refuseLostText } from "./lost-layers.ts";
import { readMerge } from "./options/merge.ts";
import { LAYER_OPTIONS, LAYERS } from "./options/merge-tables.ts";
import { LayerNames } from "./options/names.ts";

export const deepmerge: FunctionDefinition = defineFunction({
  name: "deepmerge",
  summary: "Merges a list of values, with options for lists, nulls and conflicts.",
  description:
    "Later layers override earlier ones. By default, maps merge key by key, a later list replaces an earlier " +
    "one, and a later null replaces the earlier value. The options change that everywhere, and `rules` " +
    "changes it at the paths that you name.\n\n" +
    "Unlike `merge`, `deepmerge` keeps a map or list when a later layer has a primitive there, such as " +
    "`false`. Set `type_mismatch_strategy` to change that.",
  result: "The merged value, or `{}` if there are no layers.",
  guide: "merge-strategies.md",
  parameters: [LAYERS],
  options: LAYER_OPTIONS,
  async run({ fixed: [values], options }, call) {
    const layers = readOrdered(values, "values");
    const { merge, hooks } = await readMerge(call, LAYER_OPTIONS, options);
    const names = new LayerNames(merge.names, "values", layers?.length);
    const nameLayer = (layer: number): string => names.labelOf(layer).name;
    await refuseLostText(requireKnown(layers), merge, nameLayer);
    return mergeLayers(requireKnown(layers), merge, { ...hooks, nameLayer });
  },
});
