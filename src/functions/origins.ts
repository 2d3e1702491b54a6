import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { IGNORED_BY_ORIGINS, LOAD_LAYERS, ORIGINS_OPTIONS, readFirstSteps } from "./options/load-steps.ts";

export const origins: FunctionDefinition = defineFunction({
  name: "origins",
  summary: "Shows the file and line that set each value of a load.",
  description:
    "Pass the same arguments as to `load`. It runs the steps up to the defaults, and it allows most mistakes that " +
    "`load` refuses, such as a broken `extends`, so it works while the files are still wrong. It fills in no " +
    "references, and ignores `schema`, `type` and the options that go with them.",
  result:
    "A map from each path to `{ name, line, overrides }`. `overrides` lists the `name` and `line` of the " +
    "other layers that set that path, earliest first. `line` is null for a layer that is not text. The result " +
    "holds none of the values.",
  guide: "tree-of-files.md#find-out-where-a-value-came-from",
  parameters: [LOAD_LAYERS],
  options: ORIGINS_OPTIONS,
  async run({ fixed: [layers], options }, call) {
    const { originsOf } = await import("../load/origins.ts");
    const set = call.setOptions({ ...ORIGINS_OPTIONS, ...IGNORED_BY_ORIGINS }, options);
    const { given, steps, names } = await readFirstSteps(call, { layers, options, table: ORIGINS_OPTIONS, set });
    return originsOf(given, { ...steps, path: set.path, nameOf: (position) => names.nameOf(position) });
  },
});
