import type { Value } from "../cty/value.ts";
import { decided, readOrdered } from "./arguments.ts";
import { deepmerge } from "./deepmerge.ts";
import type { FunctionDefinition } from "./definition.ts";
import { MERGE_OPTIONS, withMergeOptions } from "./merge-options.ts";

export const explain: FunctionDefinition = {
  name: "explain",
  summary: "Says which layer set each part of a merge.",
  description:
    "Takes the arguments of `deepmerge`, runs the same merge, and returns one entry for each leaf of the result, " +
    "keyed by its path. A leaf is a literal, a null, an empty container, or a sequence or element that was taken " +
    "whole. `layer` is where it came from, counted from zero. `overrides` lists the other layers that held " +
    "something at that place. The result holds no values.",
  parameters: deepmerge.parameters,
  options: MERGE_OPTIONS,
  async run({ fixed, options }) {
    const { explainLayers } = await import("../merge/explain.ts");
    const layers = readOrdered(fixed[0] as Value, "values");
    return withMergeOptions(MERGE_OPTIONS, options, (chosen) => explainLayers(decided(layers), chosen));
  },
};
