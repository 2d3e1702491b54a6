import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { boolOption, type Option, rare, readPath, wordOption } from "../calling/options.ts";
import { convertLiteral } from "../cty/convert/convert.ts";
import { BOOL } from "../cty/type.ts";
import { isWhollyKnown } from "../cty/unknown.ts";
import { describe, isLiteral, isMapping, isSequence, kindOf, type Value } from "../cty/value.ts";
import type { KeepAbsent } from "../defaults/absent.ts";
import { InputError } from "../errors/errors.ts";
import { appendStep } from "../errors/trail.ts";
import type { Path } from "../paths/path.ts";

const everywhere = boolOption({
  fallback: false,
  description:
    "With `true`, a key whose default is a map is not built: a missing key stays missing, and a null stays null. " +
    'With paths in the data, such as `["**.tls"]`, that holds only for the keys at those paths. Use it where the ' +
    "presence of a block turns something on.",
});

const keep_absent: Option<KeepAbsent> = {
  ...everywhere,
  type: "bool or list of paths",
  read(value, name, choose) {
    if (kindOf(value) === "bool" || (isLiteral(value) && convertLiteral(value, BOOL))) {
      return everywhere.read(value, name, choose);
    }
    if (isSequence(value)) return value.items.map((path, index) => readAbsentPath(path, appendStep(name, index)));
    const wanted = `${name} must be true, false or a list of paths, as in ["**.tls"]`;
    if (isMapping(value) || value.kind === "number") throw new InputError(`${wanted}, not ${describe(value)}`);
    // Read as a path, a misspelt bool would turn the option off in silence.
    if (value.kind === "string" && /^(?:true|false|yes|no|on|off|)$/i.test(value.value)) throw new InputError(wanted);
    return [readAbsentPath(value, name)];
  },
};

function readAbsentPath(path: Value, name: string): Path | "unknown" {
  return isWhollyKnown(path) ? readPath(path, { name }) : "unknown";
}

export const DEFAULTS_OPTIONS = {
  fill_nulls: boolOption({
    fallback: true,
    description: "With `false`, a null stays null, and only missing keys are filled in.",
  }),
  create_objects: rare(
    boolOption({
      fallback: true,
      description:
        "With `false`, a map that is null or missing becomes null, instead of being built from its defaults.",
    }),
  ),
  keep_absent,
  extra_attributes: wordOption(
    ["keep", "drop", "error"],
    "What to do with a key that the defaults do not have. `keep`: leave it. `drop`: remove it. `error`: fail. " +
      'Defaults that are `{}` or have `"*"` allow every key. To allow one key without a default, write `name = ' +
      "null`.",
  ),
};

export const defaults: FunctionDefinition = defineFunction({
  name: "defaults",
  summary: "Fills in the values that are null or missing, at every depth.",
  description:
    'Write the defaults in the same shape as the data. The key `"*"` stands for each element of a map or ' +
    "list. Whatever `value` sets always wins, including `false`, `0` and an empty list.",
  result: "The value, with its defaults filled in.",
  guide: "defaults.md",
  parameters: [
    { name: "value", description: "The data to fill in." },
    { name: "defaults", description: "The defaults, in the shape of `value`." },
  ],
  options: DEFAULTS_OPTIONS,
  async run({ fixed: [value, fallback], options }, call) {
    const { fillDefaults } = await import("../defaults/fill.ts");
    return fillDefaults(value, fallback, call.options(DEFAULTS_OPTIONS, options));
  },
});
