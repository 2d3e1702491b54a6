import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { fallbacksOf, type OptionsOf } from "../calling/options.ts";
import { blaming } from "../errors/errors.ts";
import type { Steps } from "../load/pipeline.ts";
import { LOAD_LAYERS, LOAD_OPTIONS, readFirstSteps, refuseIdleOptions } from "./options/load-steps.ts";

type Options = OptionsOf<typeof LOAD_OPTIONS>;

export const load: FunctionDefinition = defineFunction({
  name: "load",
  summary: "Reads, merges and checks YAML or JSON files, with errors that name the file and line.",
  description:
    "Later layers override earlier ones, as in `deepmerge`. Each further step, such as a check against `schema`, runs " +
    "only if you set its option.\n\n" +
    "`load` is stricter than the other functions. A likely mistake that would lose data, such as `backup: " +
    "false` over a map, is an error.",
  result: "The merged data. Without layers it is `{}`.",
  guide: "layered-yaml.md",
  parameters: [LOAD_LAYERS],
  options: LOAD_OPTIONS,
  async run({ fixed: [layers], options }, call) {
    const { loadLayers } = await import("../load/pipeline.ts");
    const set = call.setOptions(LOAD_OPTIONS, options);
    refuseIdleOptions(set);
    const all = { ...fallbacksOf(LOAD_OPTIONS), ...set };
    const { rules: ownRules, missing, schema } = all;
    const later = {
      ownRules,
      missing,
      check: schema && { ...all, schema },
      convert: await convertOf(all),
    };
    const { given, steps } = await readFirstSteps(call, { layers, options, table: LOAD_OPTIONS, set });
    return loadLayers(given, { ...steps, ...later }, call);
  },
});

async function convertOf({ type, extra_attributes }: Options): Promise<Steps["convert"]> {
  if (type === undefined) return undefined;
  const { parseConstraint } = await import("../typeexpr/parse.ts");
  return { type: blaming({ parameter: "options" }, () => parseConstraint(type)), extras: extra_attributes };
}
