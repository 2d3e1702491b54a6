import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { FLAT_OPTIONS, readFlatOptions } from "./options/flat-paths.ts";

export const toPaths: FunctionDefinition = defineFunction({
  name: "to_paths",
  summary: "Flattens nested data into a map from each path to its value.",
  description:
    "Use it to make one parameter, environment variable or Helm `set` block for each setting. `from_paths` " +
    "does the reverse.",
  result:
    "A map with one entry for each string, number, bool, null, set, empty map and empty list in `value`. If " +
    '`value` itself is one of those, its path is `""`, except that an empty map gives `{}`. Two entries with ' +
    "one path are an error.",
  guide: "paths.md",
  parameters: [{ name: "value", description: "The data to flatten." }],
  options: FLAT_OPTIONS,
  async run({ fixed: [value], options }, call) {
    const { leavesByPath } = await import("../paths/flat/to-paths.ts");
    return leavesByPath(value, readFlatOptions(call, options));
  },
});
