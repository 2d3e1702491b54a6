// The options of load and origins: those of each step, with stricter defaults.

import { readOrdered } from "../../calling/arguments.ts";
import type { Call } from "../../calling/context.ts";
import type { Parameter } from "../../calling/definition.ts";
import { fallbacksOf, type Option, type OptionsOf, type OptionTable, readString } from "../../calling/options.ts";
import { mayBeNull } from "../../cty/unknown.ts";
import type { Value } from "../../cty/value.ts";
import type { Given } from "../../documents/read-layers.ts";
import { InputError, UnknownResult } from "../../errors/errors.ts";
import type { FirstSteps } from "../../load/merge.ts";
import { CONVERT_OPTIONS } from "../convert.ts";
import { DECODE_OPTIONS } from "../decode_yaml.ts";
import { DEFAULTS_OPTIONS } from "../defaults.ts";
import { INTERPOLATE_OPTIONS } from "../interpolate.ts";
import { chooseMerge } from "./merge.ts";
import { hooksFor } from "./merge-extensions.ts";
import { LAYER_OPTIONS } from "./merge-tables.ts";
import { LayerNames } from "./names.ts";
import { SCHEMA_OPTIONS } from "./schema.ts";
import { DEFAULTS_FROM, EXTENDS_KEY, MOUNTS, ORIGINS_PATH } from "./tree.ts";

export const LOAD_LAYERS: Parameter = {
  name: "layers",
  takes: "list",
  description:
    "YAML or JSON texts, and maps of computed values. Later ones override earlier ones. Each document of a " +
    "text is a layer. Nulls and empty texts are skipped.",
};

function withDefault<T>(option: Option<T>, fallback: T): Option<T> {
  return { ...option, fallback };
}

const variables: Option<Value | undefined> = {
  description:
    "Values for references such as `%{env}` in the texts. Setting it, even to `{}`, turns references on. A " +
    "reference is looked up here first, and then in the merged data. A layer that is a map is never searched " +
    "for references, since it may hold generated passwords.",
  type: "map",
  fallback: undefined,
  read(value, name, choose) {
    if (value.kind === "unknown" && mayBeNull(value) && choose([false, true])) return undefined;
    return INTERPOLATE_OPTIONS.variables.read(value, name, choose);
  },
};

const schema: Option<Value | undefined> = {
  description: "A JSON Schema that the result must fit, as for `validate`.",
  type: "string or map",
  fallback: undefined,
  read: (value) => value,
};

const type: Option<string | undefined> = {
  description: 'A type to convert the result to, as for `convert`, such as `"map(object({ port = number }))"`.',
  type: "string",
  fallback: undefined,
  read: readString,
};

const names: typeof LAYER_OPTIONS.names = {
  ...LAYER_OPTIONS.names,
  description:
    "The file name of each layer, in the same order. Without it, a layer is only called `layers[1]` or the like. " +
    "Names are shown as they are, so they must not hold a secret.",
};

const MERGE_STEP = {
  ...LAYER_OPTIONS,
  names,
  type_mismatch_strategy: withDefault(LAYER_OPTIONS.type_mismatch_strategy, "abort"),
  repeated_keys: DECODE_OPTIONS.repeated_keys,
};

const TREE_STEPS = { mounts: MOUNTS, extends_key: EXTENDS_KEY, defaults_from: DEFAULTS_FROM };
const { keep_absent, fill_nulls } = DEFAULTS_OPTIONS;

const FIRST_STEPS = {
  ...{ names },
  ...TREE_STEPS,
  variables,
  ...MERGE_STEP,
  keep_absent,
  fill_nulls,
  tags: withDefault(DECODE_OPTIONS.tags, "error"),
};

/** The options that have a meaning only beside the one that starts their step. */
const STEP_OPTIONS = {
  defaults_from: { keep_absent, fill_nulls },
  variables: { missing: INTERPOLATE_OPTIONS.missing },
  schema: {
    ...SCHEMA_OPTIONS,
    strict: withDefault(SCHEMA_OPTIONS.strict, true),
  },
  type: { extra_attributes: withDefault(CONVERT_OPTIONS.extra_attributes, "error") },
};

const LATER_STEPS = {
  schema,
  type,
  ...STEP_OPTIONS.variables,
  ...STEP_OPTIONS.schema,
  ...STEP_OPTIONS.type,
};

export const LOAD_OPTIONS = {
  ...{ names, ...TREE_STEPS, variables, schema, type },
  ...FIRST_STEPS,
  ...LATER_STEPS,
};

/** Where `load` refuses a slip, `origins` lets the later layer win, so that it works while the files are still wrong. */
export const ORIGINS_OPTIONS = {
  path: ORIGINS_PATH,
  ...FIRST_STEPS,
  type_mismatch_strategy: withDefault(LAYER_OPTIONS.type_mismatch_strategy, "replace"),
  tags: DECODE_OPTIONS.tags,
};

/** Lets `origins` take the very options of a call of `load`, without reading those of the steps that it does not run. */
export const IGNORED_BY_ORIGINS: OptionTable = Object.fromEntries(
  Object.entries(LATER_STEPS).map(([name, option]) => [name, { ...option, read: () => undefined }]),
);

export function refuseIdleOptions(set: Partial<OptionsOf<typeof LOAD_OPTIONS>>): void {
  for (const [start, options] of Object.entries(STEP_OPTIONS)) {
    const idle = Object.keys(options).find((name) => name in set);
    if (start in set || idle === undefined) continue;
    const example = start === "variables" ? ", even to {}" : "";
    throw new InputError(`options.${idle} has no effect without ${start}; set ${start}${example}, or remove ${idle}`, {
      parameter: "options",
    });
  }
}

export interface FirstArguments {
  readonly layers: Value;
  readonly options: Value;
  readonly table: typeof FIRST_STEPS;
  readonly set: Partial<OptionsOf<typeof FIRST_STEPS>>;
}

/** The named elements of the first argument, and the options for reading and merging them. */
export async function readFirstSteps(
  call: Call,
  { layers, options, table, set }: FirstArguments,
): Promise<{ readonly given: readonly Given[]; readonly steps: FirstSteps; readonly names: LayerNames }> {
  const values = readOrdered(layers, "layers");
  const names = new LayerNames(set.names, "layers", values?.length);
  const ofMerge = <T extends object>(all: T): T =>
    Object.fromEntries(Object.entries(all).filter(([name]) => name in MERGE_STEP)) as T;
  const merge = await chooseMerge({ table: ofMerge(table), name: "options", value: options, set: ofMerge(set) });
  const { tags, mounts, variables, extends_key, defaults_from, keep_absent, fill_nulls } = {
    ...fallbacksOf(table),
    ...set,
  };
  // The names decide where each layer goes.
  if (mounts && names.hasUnknown) throw new UnknownResult();
  const defaults = defaults_from && { keys: defaults_from, keep_absent, fill_nulls };
  const steps = {
    tags,
    mounts,
    merge,
    hooks: await hooksFor(call, [merge]),
    variables,
    extendsKey: extends_key,
    defaults,
  };
  return { given: names.labelled(values), steps, names };
}
