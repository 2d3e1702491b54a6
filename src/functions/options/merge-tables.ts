// The options that the merging functions share, in the order of the page for deepmerge.

import type { Parameter } from "../../calling/definition.ts";
import {
  boolOption,
  mayBeUnknown,
  type Option,
  optionalWordOption,
  rare,
  readKeys,
  readList,
  readMapping,
  readNames,
  readOptions,
  readPath,
  readString,
  textOption,
  wordOption,
} from "../../calling/options.ts";
import type { Choose } from "../../calling/unknown-options.ts";
import { convertLiteral } from "../../cty/convert/convert.ts";
import { NUMBER } from "../../cty/type.ts";
import { isWhollyKnown, revealAsNotNull } from "../../cty/unknown.ts";
import { type Entries, isLiteral, stringValue, type Value } from "../../cty/value.ts";
import { InputError, UnknownResult } from "../../errors/errors.ts";
import {
  CONFLICT_STRATEGIES,
  INSERT_STRATEGIES,
  type InheritedSettings,
  KEYLESS_STRATEGIES,
  LANGUAGES,
  LIST_STRATEGIES,
  MAP_STRATEGIES,
  MISMATCH_STRATEGIES,
  NULL_STRATEGIES,
  PRESET_NAMES,
  type Rule,
  UNMATCHED_MARKERS,
} from "../../merge/options/settings.ts";
import type { Name } from "../../paths/names.ts";
import type { Path } from "../../paths/path.ts";
import { NAMES } from "./names.ts";

type TableOf<Options> = { readonly [Name in keyof Options]: Option<Options[Name]> };

const SETTINGS: TableOf<InheritedSettings> = {
  list_merge_strategy: wordOption(
    LIST_STRATEGIES,
    "How two lists combine. `replace`: keep only one list. `concat`: join them. `union`: join them without " +
      "repeats. `merge`: merge the elements at the same position. `merge_by_key`: merge the elements that have " +
      "the same `merge_keys`. `merge_matching`: merge the maps that agree in every primitive that both have.",
  ),
  // Only the lists that are merged by key depend on it.
  merge_keys: mayBeUnknown<readonly Name[]>({
    description:
      'The attributes that identify each map in a list, such as `["name"]`. Each may be a path. Only ' +
      "`merge_by_key` uses them.",
    type: "string or list of strings",
    fallback: [],
    read: readNames,
  }),
  null_strategy: wordOption(
    NULL_STRATEGIES,
    "What a null in a later layer does. `replace`: the value becomes null. `ignore`: the earlier value stays. " +
      "`delete`: the key is removed.",
  ),
  type_mismatch_strategy: wordOption(
    MISMATCH_STRATEGIES,
    "What to do when the shapes differ, such as `false` over a map. `complex_wins`: a map beats a list, and a " +
      "list beats a primitive. `replace`: `conflict_strategy` decides, so by default the later value wins. " +
      "`abort`: fail.",
  ),
  conflict_strategy: wordOption(
    CONFLICT_STRATEGIES,
    "Which value wins where two layers set the same primitive, or the same list and lists are not combined. " +
      "`last`: the later one. `first`: the earlier one. `abort`: fail, unless they are equal.",
  ),
  knockout_prefix: textOption(
    'A marker with which a later layer removes something. With `"!"`, the value `"!"` removes its key, and ' +
      'the element `"!x"` removes `"x"` from a list that is combined.',
  ),
  unmatched_markers: wordOption(
    UNMATCHED_MARKERS,
    "What to do with a marker that removes nothing. `ignore`: drop it. `error`: fail, which catches a misspelt one.",
  ),
  keyless_strategy: rare(
    optionalWordOption(
      KEYLESS_STRATEGIES,
      "What `merge_by_key` does with an element that has no merge key. `union`: append it, unless it is already " +
        "there. `abort`: fail.",
    ),
  ),
  key_defaults: rare<Entries>({
    description:
      'The value to assume for a missing merge key, such as `{ protocol = "TCP" }`. It is not written to the ' +
      "result.",
    type: "map",
    fallback: new Map(),
    read(value, name) {
      const defaults = readMapping(value, name);
      if (!isWhollyKnown(value)) throw new UnknownResult();
      return defaults;
    },
  }),
  key_separator: rare(
    textOption(
      'Lets `merge_by_key` match strings by the text before this separator. With `"="`, the key of ' +
        '`"LOG=debug"` is `LOG`.',
    ),
  ),
  insert_strategy: rare(
    wordOption(
      INSERT_STRATEGIES,
      "Where `merge_by_key` puts a new element. `append`: at the end. `as_written`: just before the next " +
        "element of the later list that matches an earlier one, or else at the end.",
    ),
  ),
  sort_lists: rare(
    boolOption({
      fallback: false,
      description:
        "Sorts a list of numbers and strings after two layers were combined. To sort any list, use the `sort` " +
        "operation of `patch`.",
    }),
  ),
  map_merge_strategy: rare(
    wordOption(MAP_STRATEGIES, "How two maps combine. `merge`: key by key. `replace`: keep only one map."),
  ),
  patch_directives: rare(
    boolOption({
      fallback: false,
      description:
        "With `true`, Kubernetes' `$patch` keys take effect, and so do Compose's `!reset` and `!override` in YAML " +
        "text.",
    }),
  ),
};

/** What a rule can say besides the settings. */
export const RULE_OPTIONS = {
  path: {
    description:
      'Required. Where the rule applies, such as `"spec.env"`. `*` is any one key or element, `**` is any ' +
      'depth, and `""` is the top level.',
    type: "path",
    fallback: undefined,
    read: (value, name) =>
      readPath(isLiteral(value) ? stringValue(readString(value, name)) : value, { name, keysOnly: true }),
  } satisfies Option<Path | undefined> as Option<Path | undefined>,
  inherit: boolOption({
    fallback: true,
    description: "With `false`, the rule applies only at its path, and not below it.",
  }),
  as_list: boolOption({
    fallback: false,
    description: "With `true`, a single value counts as a list of one when it meets another value. A null does not.",
  }),
  exclusive_keys: {
    description: "Keys that exclude each other. When a later layer sets one, the rest are removed.",
    type: "string or list of strings",
    fallback: [],
    read: readKeys,
  } satisfies Option<readonly string[]> as Option<readonly string[]>,
  embedded: optionalWordOption(
    LANGUAGES,
    "Merges two strings as `yaml` or `json` documents. The result is a string again.",
  ),
  resolver: textOption("A JavaScript function `(earlier, later, path) => value` that decides the result at this path."),
  optional: boolOption({
    fallback: false,
    description: "With `true`, `load` does not suspect a spelling mistake when the path matches nothing.",
  }),
};

const RULE_EXAMPLE = '{ path = "**.env", list_merge_strategy = "concat" }';

function readRule(value: Value, name: string, choose: Choose): Rule {
  // A rule that proves null is an error, so that case needs no plan.
  const given = readOptions({ ...RULE_OPTIONS, ...SETTINGS }, revealAsNotNull(value), name, choose);
  const {
    path,
    inherit = true,
    optional = false,
    as_list,
    exclusive_keys,
    embedded,
    resolver: source,
    ...settings
  } = given;
  if (!path) throw new InputError(`${name} needs a path, as in ${RULE_EXAMPLE}`);
  const resolver = source === undefined ? undefined : { name: `${name}.resolver`, source };
  const local = Object.entries({ as_list, exclusive_keys, embedded, resolver }).filter(([, one]) => one !== undefined);
  return { name, path, inherit, optional, settings, local: Object.fromEntries(local) };
}

const rules: Option<readonly Rule[]> = {
  description:
    'Options for particular paths, such as `[{ path = "**.env", list_merge_strategy = "concat" }]`. A rule ' +
    "applies at its `path` and below. If several rules apply, the later one wins.",
  type: "list of maps",
  fallback: [],
  read: (value, name, choose) =>
    readList(value, name, `[${RULE_EXAMPLE}]`, (rule, ruleName) => readRule(rule, ruleName, choose)),
};

export const MERGE_OPTIONS = {
  ...SETTINGS,
  rules,
  preset: optionalWordOption(
    PRESET_NAMES,
    "Ready-made options for one kind of data: `kubernetes`, `iam_policy`, `ecs_containers`, `cloud_init`, " +
      "`hiera` or `netascode`. Your options override the preset's. Your rules apply after its rules.",
  ),
};

/** For the functions whose first argument is a list of layers. */
export const LAYER_OPTIONS = { ...MERGE_OPTIONS, names: NAMES };

export const REPEATED_KEYS = wordOption(
  ["error", "last"],
  "What to do when a map in a text has the same key twice, with different values. `error`: fail. `last`: " +
    "keep the last value.",
);

/** In documents the later value wins whatever its shape, as in Helm. */
const TEXT_OPTIONS = {
  ...LAYER_OPTIONS,
  type_mismatch_strategy: wordOption(["replace", "complex_wins", "abort"], SETTINGS.type_mismatch_strategy.description),
  repeated_keys: REPEATED_KEYS,
};

const MAX_INDENT = 8;

const indent: Option<number> = {
  description: `How many spaces to indent each level by, up to ${MAX_INDENT}. With 0, the result is one line.`,
  type: "number",
  fallback: 0,
  read(value, name) {
    if (value.kind === "unknown") throw new UnknownResult();
    const spaces = Number(isLiteral(value) ? convertLiteral(value, NUMBER)?.value : undefined);
    if (Number.isInteger(spaces) && spaces >= 0 && spaces <= MAX_INDENT) return spaces;
    throw new InputError(`${name} must be a whole number of spaces from 0 to ${MAX_INDENT}, as in indent = 2`);
  },
};

export const JSON_OPTIONS = { indent, ...TEXT_OPTIONS };

const document_keys: Option<readonly Name[] | undefined> = {
  description:
    'Keeps the documents apart, and merges only those that agree in these keys, such as `["kind", ' +
    '"metadata.name"]`. `"@group"` is the API group of a Kubernetes manifest, and `"@name"` is its `name` or ' +
    "`generateName`.",
  type: "string or list of strings",
  fallback: undefined,
  read: readNames,
};

const unmatched_documents = wordOption(
  ["append", "error"],
  "What to do with a document of a later text that matches no earlier document. `append`: add it. `error`: " +
    "fail, which catches a patch with a misspelt name. It needs `document_keys` or the `kubernetes` preset.",
);

export const YAML_OPTIONS = { ...TEXT_OPTIONS, document_keys, unmatched_documents };

export const LAYERS: Parameter = {
  name: "values",
  takes: "list",
  description: "The layers to merge. Later ones override earlier ones. A null layer is skipped.",
};
