// The options that deepmerge, explain, merge_yaml and merge_json share.

import { revealAsNotNull } from "../cty/unknown.ts";
import type { Value } from "../cty/value.ts";
import { InputError, Undecided } from "../errors/errors.ts";
import { parseRulePath } from "../merge/options/rule-path.ts";
import {
  CONFLICT_STRATEGIES,
  LIST_STRATEGIES,
  MAP_STRATEGIES,
  type MergeOptions,
  MISMATCH_STRATEGIES,
  NULL_STRATEGIES,
  type Rule,
  type RuleStep,
  type Settings,
} from "../merge/options/settings.ts";
import type { Parameter } from "./definition.ts";
import { type Option, readList, readNames, readOptions, readString, withOptions, wordOption } from "./options.ts";
import type { Choose } from "./unknown-options.ts";

type TableOf<Options> = { readonly [Name in keyof Options]: Option<Options[Name]> };

const SETTINGS: TableOf<Settings> = {
  list_merge_strategy: wordOption(
    LIST_STRATEGIES,
    "How two sequences combine: one replaces the other, they are joined, they are joined without repeats, " +
      "they merge by position, or elements with the same `merge_keys` merge.",
  ),
  merge_keys: {
    description: "The attributes that identify an element under `merge_by_key`, which needs at least one.",
    shown: "none, or a list of names",
    fallback: [],
    read(value, name) {
      try {
        return readNames(value, name);
      } catch (error) {
        // Only the lists that are merged by key depend on it.
        if (error instanceof Undecided) return "unknown";
        throw error;
      }
    },
  },
  map_merge_strategy: wordOption(MAP_STRATEGIES, "Whether two mappings merge key by key, or one replaces the other."),
  type_mismatch_strategy: wordOption(
    MISMATCH_STRATEGIES,
    "What happens where shapes differ. Under `complex_wins` a mapping beats a sequence, which beats a literal. " +
      "Under `replace` it is a conflict like any other, and under `abort` an error.",
  ),
  null_strategy: wordOption(
    NULL_STRATEGIES,
    "Whether a later null replaces the earlier value, leaves it, or deletes its key.",
  ),
  conflict_strategy: wordOption(
    CONFLICT_STRATEGIES,
    "Which value stays where only one can. Under `abort` it is an error unless the two are equal.",
  ),
  knockout_prefix: {
    description:
      'Turns on removal markers. With `"!"`, the value `"!"` removes its key and the element `"!x"` removes `"x"`.',
    shown: "none, or a string",
    fallback: undefined,
    read(value, name) {
      const prefix = readString(value, name);
      if (prefix === "") throw new InputError(`${name} must not be empty; leave it out to have no knockouts`);
      return prefix;
    },
  },
};

const PATH: Option<RuleStep[] | undefined> = {
  description: "Where the rule applies.",
  shown: "a path",
  fallback: undefined,
  read: (value, name) => parseRulePath(readString(value, name), name),
};

const RULE_EXAMPLE = '{ path = "**.env", list_merge_strategy = "concat" }';

function readRule(value: Value, name: string, choose: Choose): Rule {
  // A rule that proves null is an error, so that case needs no plan.
  const { path, ...settings } = readOptions({ path: PATH, ...SETTINGS }, revealAsNotNull(value), name, choose);
  if (!path) throw new InputError(`${name} needs a path, as in ${RULE_EXAMPLE}`);
  return { path, settings };
}

export const MERGE_OPTIONS: TableOf<MergeOptions> = {
  ...SETTINGS,
  rules: {
    description:
      "Each rule sets any of the other options at the paths that match its `path`, and below. " +
      "`*` is any one key or element, and `**` any number of steps. Where several apply, the later wins.",
    shown: "none, or a list of objects",
    fallback: [],
    read: (value, name, choose) =>
      readList(value, name, `[${RULE_EXAMPLE}]`, (rule, ruleName) => readRule(rule, ruleName, choose)),
  },
};

/** In documents the later value wins whatever its shape, as in Helm. */
export const DOCUMENT_OPTIONS: TableOf<MergeOptions> = {
  ...MERGE_OPTIONS,
  type_mismatch_strategy: wordOption(["replace", "complex_wins", "abort"], SETTINGS.type_mismatch_strategy.description),
};

export function withMergeOptions(
  table: TableOf<MergeOptions>,
  given: Value,
  work: (options: MergeOptions) => Value,
): Value {
  return withOptions(table, given, (options) => {
    const all: Partial<Settings>[] = [options, ...options.rules.map(({ settings }) => settings)];
    if (all.some((one) => one.list_merge_strategy === "merge_by_key") && !all.some((one) => one.merge_keys?.length)) {
      const rule = all.findIndex((one) => one.list_merge_strategy === "merge_by_key") - 1;
      throw new InputError(
        `${rule < 0 ? "options" : `options.rules[${rule}]`} asks for merge_by_key, which needs merge_keys; ` +
          'name the attributes that identify an element, as in merge_keys = ["name"]',
        { parameter: "options" },
      );
    }
    return work(options);
  });
}

export const LAYERS: Parameter = {
  name: "values",
  description: "A list of layers, lowest priority first. A null layer is skipped.",
};
