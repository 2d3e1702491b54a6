import { readOrdered, requireKnown } from "../calling/arguments.ts";
import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { DYNAMIC, mapEntries, NUMBER, STRING } from "../cty/type.ts";
import { someValue } from "../cty/unknown.ts";
import { numberValue, objectValue, tupleValue, type Value } from "../cty/value.ts";
import { foldLayers } from "../merge/engine.ts";
import type { Setter } from "../merge/explain/contributions.ts";
import type { Leaf } from "../merge/explain/explain.ts";
import { refuseLostText } from "./lost-layers.ts";
import { readMerge } from "./options/merge.ts";
import { LAYER_OPTIONS, LAYERS } from "./options/merge-tables.ts";
import { LayerNames } from "./options/names.ts";

export const explain: FunctionDefinition = defineFunction({
  name: "explain",
  summary: "Shows which layer set each value of a merge.",
  description:
    "Pass the same arguments as to `deepmerge`. For YAML or JSON text, use `origins`, which also gives the line.\n\n" +
    'To explain a call of `merge`, put its arguments in a list and set `type_mismatch_strategy = "replace"`.',
  result:
    "A map from each path to `{ layer, overrides }`. `layer` is the layer that won, and `overrides` lists the " +
    "other layers that set that path. A layer is given by its position from zero, or by its name if you set " +
    "`names`. The result holds none of the values.",
  guide: "merge-strategies.md",
  parameters: [LAYERS],
  options: LAYER_OPTIONS,
  async run({ fixed: [values], options }, call) {
    const { explainDraft } = await import("../merge/explain/explain.ts");
    const layers = readOrdered(values, "values");
    const { merge, hooks } = await readMerge(call, LAYER_OPTIONS, options);
    const names = new LayerNames(merge.names, "values", layers?.length);
    const nameLayer = (layer: number): string => names.labelOf(layer).name;
    await refuseLostText(requireKnown(layers), merge, nameLayer);
    const known = requireKnown(layers);
    const leaves = explainDraft(foldLayers(known, merge, { ...hooks, nameLayer, explaining: true }), known);
    return objectValue(mapEntries(leaves, (leaf) => describeLeaf(leaf, names)));
  },
});

function describeLeaf({ winner, overridden }: Leaf, names: LayerNames): Value {
  const { areGiven } = names;
  const unknown = someValue(areGiven === "unknown" ? DYNAMIC : areGiven === "yes" ? STRING : NUMBER);
  const layerOf = (setter: Setter | undefined): Value => {
    if (!setter || areGiven === "unknown") return unknown;
    return areGiven === "yes" ? names.nameOf(setter.layer) : numberValue(setter.layer);
  };
  return objectValue(
    new Map([
      ["layer", layerOf(winner)],
      ["overrides", overridden ? tupleValue(overridden.map(layerOf)) : someValue()],
    ]),
  );
}
