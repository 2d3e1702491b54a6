import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { readMapping } from "../calling/options.ts";
import { revealAsNotNull } from "../cty/unknown.ts";
import { FLAT_OPTIONS, readFlatOptions } from "./options/flat-paths.ts";

export const fromPaths: FunctionDefinition = defineFunction({
  name: "from_paths",
  summary: "Builds nested data from a map of paths and values.",
  description:
    "This is the reverse of `to_paths`. It fails if two paths name the same place, if one path is the parent " +
    "of another, or if the positions in a list have a gap.",
  result: "The nested data, made of objects and tuples.",
  guide: "paths.md",
  parameters: [{ name: "paths", takes: "map", description: "A map from each path to the value there." }],
  options: FLAT_OPTIONS,
  async run({ fixed: [paths], options }, call) {
    const { valueFromLeaves } = await import("../paths/flat/from-paths.ts");
    const chosen = readFlatOptions(call, options);
    return valueFromLeaves(readMapping(revealAsNotNull(paths), "paths"), chosen);
  },
});
