import { mappingLayer } from "../calling/arguments.ts";
import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import type { Choose } from "../calling/unknown-options.ts";
import { untyped, withoutSets } from "../cty/convert/untyped.ts";
import { mayBeNull } from "../cty/unknown.ts";
import { kindOf, nullValue, type Value } from "../cty/value.ts";
import { InputError, UnknownResult } from "../errors/errors.ts";
import { quote } from "../errors/quote.ts";
import { nearestFirst } from "../errors/suggest.ts";
import { mergeLayers } from "../merge/engine.ts";
import { type MergeOptions, plainMerge, type Settings } from "../merge/options/settings.ts";

const MODES: ReadonlyMap<string, Partial<Settings>> = new Map<string, Partial<Settings>>([
  ["override", { conflict_strategy: "last" }],
  ["replace", { conflict_strategy: "last" }],
  ["no_override", { conflict_strategy: "first" }],
  ["no_null_override", { null_strategy: "ignore" }],
  ["append", { list_merge_strategy: "concat" }],
  ["append_lists", { list_merge_strategy: "concat" }],
  ["union", { list_merge_strategy: "union" }],
  ["union_lists", { list_merge_strategy: "union" }],
]);

export const mergo: FunctionDefinition = defineFunction({
  name: "mergo",
  summary: "Merges maps as the documentation of the isometry/deepmerge provider describes.",
  description:
    "Use it to switch from `isometry/deepmerge`. Its results differ from that provider's in three cases, which the " +
    "guide to moving lists. In new code, use `merge` or `deepmerge`. These strings among the arguments change how it " +
    "merges:\n\n" +
    '- `"override"` or `"replace"`, the default: the later value wins.\n' +
    '- `"no_override"`: the earlier value wins. If you give both this and `"override"`, the last one counts.\n' +
    '- `"no_null_override"`: a null leaves the earlier value.\n' +
    '- `"append"` or `"append_lists"`: lists are joined.\n' +
    '- `"union"` or `"union_lists"`: lists are joined without repeats, even if you also give `"append"`.',
  result: "The merged object. Every map in it is an object, every list is a tuple, and nulls have no type.",
  guide: "migrating.md",
  parameters: [],
  variadic: {
    name: "values",
    takes: "map or string",
    description: "The maps to merge and the mode strings, in any order. A null is skipped.",
  },
  withoutDataSource: true,
  run({ variadic }, { choose }) {
    if (variadic.length === 0) throw new InputError("mergo needs at least one argument; pass the maps to merge");
    const layers = variadic.map((value, index) =>
      kindOf(value) === "string" ? nullValue() : mappingLayer(value, index, "pass only maps, nulls and mode strings"),
    );
    const options = optionsFor(variadic.map((value, index) => readMode(value, index, choose)));
    // An unknown of unknown type may be a mode just as well as a layer.
    if (layers.some((layer) => layer.kind === "unknown" && layer.type.kind === "dynamic")) throw new UnknownResult();
    const combinesLists = options.settings.list_merge_strategy !== "replace";
    return untyped(mergeLayers(combinesLists ? layers.map(withoutSets) : layers, options));
  },
});

const WITHOUT_MODES = plainMerge();

function optionsFor(modes: readonly (Partial<Settings> | undefined)[]): MergeOptions {
  if (!modes.some(Boolean)) return WITHOUT_MODES;
  const union = modes.find((mode) => mode?.list_merge_strategy === "union");
  return plainMerge(Object.assign({}, ...modes, union));
}

function readMode(value: Value, index: number, choose: Choose): Partial<Settings> | undefined {
  if (value.kind === "unknown" && value.type.kind === "string") {
    const distinct = ["override", "no_override", "no_null_override", "append", "union"].map((name) => MODES.get(name));
    return choose(mayBeNull(value) ? [...distinct, undefined] : distinct);
  }
  if (value.kind !== "string") return undefined;
  const mode = MODES.get(value.value);
  if (mode) return mode;
  const names = nearestFirst(value.value, MODES.keys()).map(quote).join(", ");
  throw new InputError(`values[${index}] is a string, so it must be one of the modes ${names}`, {
    parameter: "values",
    index,
  });
}
