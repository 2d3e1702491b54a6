import { mappingLayer } from "../calling/arguments.ts";
import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { kindOf, type Value } from "../cty/value.ts";
import { mergeLayers } from "../merge/engine.ts";
import { plainMerge } from "../merge/options/settings.ts";
import { MERGE_TEXTS, refuseOptionsAsData } from "./lost-layers.ts";

const OPTIONS = plainMerge();

/** `allFunctions` is given to it, since the list of all functions has this one too. */
export const mergeAmong = (allFunctions: () => readonly FunctionDefinition[]): FunctionDefinition =>
  defineFunction({
    name: "merge",
    summary: "Merges maps at every depth.",
    description:
      "This is Terraform's `merge`, but where two arguments have a map under the same key, those maps are " +
      "merged too.\n\n" +
      "In every other case the later value wins: a list replaces a list, a null replaces a value, and a string " +
      "replaces a map. To change any of that, use `deepmerge`.",
    result: "The merged map, or `{}` if there are no arguments.",
    guide: "merge-strategies.md",
    parameters: [],
    variadic: {
      name: "values",
      takes: "map",
      description: "Any number of maps. Later ones override earlier ones. A null is skipped.",
    },
    run({ variadic }) {
      const layers = variadic.map((value, index) => mappingLayer(value, index, adviceFor(value)));
      refuseOptionsAsData(variadic, () => allFunctions().map(({ options }) => options ?? {}));
      return mergeLayers(layers, OPTIONS);
    },
  });

/** `deepmerge` takes a string, but does not read it. */
function adviceFor(value: Value): string {
  return kindOf(value) === "string" ? MERGE_TEXTS : "use deepmerge for layers of other shapes";
}
