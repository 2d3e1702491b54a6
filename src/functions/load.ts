import type { FunctionDefinition } from "../calling/definition.ts";
import { defineFunction } from "../calling/definition.ts";
import { type OptionsOf, withOptions } from "../calling/options.ts";
import { blaming, UnknownResult } from "../errors/errors.ts";
import type { Steps } from "../load/pipeline.ts";
import { LOAD_LAYERS, LOAD_OPTIONS, refuseIdleOptions, withFirstSteps } from "./options/load-steps.ts";

type Options = OptionsOf<typeof LOAD_OPTIONS>;

export const load: FunctionDefinition = defineFunction({
  name: "load",
  summary: "Reads, merges and checks YAML or JSON files, with errors that name the file and line.",
  description:
    "Later layers override earlier ones, as in `deepmerge`. Then `variables` fills in references, `schema` " +
    "checks the result, and `type` converts it. Each of these three steps runs only if you set its option.\n\n" +
    "`load` is stricter than the other functions. A likely mistake that would lose data, such as `backup: " +
    "false` over a map, is an error.",
  result: "The merged data. Without layers it is `{}`.",
  guide: "layered-yaml.md",
  parameters: [LOAD_LAYERS],
  options: LOAD_OPTIONS,
  async run({ fixed: [layers], options }) {
    const { loadLayers } = await import("../load/pipeline.ts");
    return withOptions(LOAD_OPTIONS, options, async (all, set) => {
      refuseIdleOptions(set);
      const references = all.variables && { variables: all.variables, missing: all.missing };
      const later = { ownRules: all.rules, references, check: checkOf(all), convert: await convertOf(all) };
      return withFirstSteps({ layers, options, table: LOAD_OPTIONS, set }, (given, first) =>
        loadLayers(given, { ...first, ...later }),
      );
    });
  },
});

function checkOf(options: Options): Steps["check"] {
  const { schema, ref, schemas, apply_defaults } = options;
  if (!schema) return undefined;
  if (!(ref instanceof UnknownResult || schemas instanceof UnknownResult)) return { ...options, schema, ref, schemas };
  // The check has to wait for the apply. Until then the value stands as it is, unless the check may add defaults.
  if (apply_defaults) throw new UnknownResult();
  return undefined;
}

async function convertOf({ type, extra_attributes }: Options): Promise<Steps["convert"]> {
  if (type === undefined) return undefined;
  const { parseConstraint } = await import("../typeexpr/parse.ts");
  return { type: blaming({ parameter: "options" }, () => parseConstraint(type)), extras: extra_attributes };
}
