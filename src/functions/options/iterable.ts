// The options of `iterable`, in the order of its page.

import { readOrdered, requireKnown } from "../../calling/arguments.ts";
import {
  boolOption,
  mayBeUnknown,
  type Option,
  rare,
  readEach,
  readMapping,
  readNames,
  readPath,
  readString,
  textOption,
} from "../../calling/options.ts";
import { mayBeNull } from "../../cty/unknown.ts";
import { isSequence, kindOf } from "../../cty/value.ts";
import { UnknownResult } from "../../errors/errors.ts";
import { appendStep } from "../../errors/trail.ts";
import type { ParentAttributes } from "../../iterable/layout.ts";
import type { LevelNames } from "../../iterable/levels.ts";
import type { Name } from "../../paths/names.ts";

const levels: Option<LevelNames | undefined> = {
  description:
    'A name for each level, such as `["network", "subnet"]`. An entry then has the element\'s attributes, and a ' +
    "string attribute for each level. An element that is not a map goes under `value`. A null leaves its level out " +
    "of the entry, but not out of the key. Without fields, the number of names sets the depth.",
  type: "string or list of strings",
  fallback: undefined,
  read(value, name) {
    if (mayBeNull(value)) throw new UnknownResult();
    if (kindOf(value) === "string") return [readString(value, name)];
    return readEach(requireKnown(readOrdered(value, name)), (level, index) =>
      level.kind === "null" ? null : readString(level, appendStep(name, index)),
    );
  },
};

const parent_attributes: Option<ParentAttributes | undefined> = {
  description:
    'With `levels`, attributes to copy into each entry, such as `{ region = "network.region" }`. Each path starts ' +
    "with a level's name, and gives null if nothing is there. If the element sets the attribute itself, and not to " +
    "null, its own value wins.",
  type: "map of paths",
  fallback: undefined,
  read(value, name) {
    if (isSequence(value)) return { listed: value.items.flatMap((item) => (item.kind === "string" ? item.value : [])) };
    return new Map(
      readEach(readMapping(value, name), ([attribute, path]) => [
        attribute,
        path.kind === "string" ? path.value : readPath(path, { name: appendStep(name, attribute) }),
      ]),
    );
  },
};

const separator: Option<string> = {
  description: "The text between the names in an entry's key, and between the `key_attributes` in one name.",
  type: "string",
  fallback: "-",
  read: readString,
};

const key_attributes: Option<readonly Name[]> = {
  description:
    'The attributes that name each map in a list, such as `["name"]`. Each may be a path. One list serves all ' +
    "levels: a map is named by those that it has, joined by the separator if there are several.",
  type: "string or list of strings",
  fallback: [],
  read: readNames,
};

export const ITERABLE_OPTIONS = {
  levels,
  // These two shape the entries alone. While one is unknown the entries are too, but their keys are known.
  value_name: mayBeUnknown(
    textOption("With `levels`, the attribute that holds the whole element, in place of the element's own attributes."),
  ),
  parent_attributes: mayBeUnknown(parent_attributes),
  key_format: textOption(
    'With `levels`, a template for the key, such as `"{network}/subnets/{subnet}"`. `{subnet.cidr}` is a path into ' +
      "that level's element, and must lead to a string, number or bool. Write `{{` and `}}` for braces.",
  ),
  enabled: boolOption({ fallback: true, description: "With `false`, the result is `{}`, whatever `value` is." }),
  separator,
  key_attributes,
  index_keys: rare(
    boolOption({
      fallback: false,
      description: "Names an element of a list by its position, if it has no other name.",
    }),
  ),
  index_literals: rare(
    boolOption({
      fallback: false,
      description:
        "Names a primitive or null in a list by its position, and keeps it in `value`. The keys are then known even " +
        "where the values are not.",
    }),
  ),
  require_fields: boolOption({
    fallback: false,
    description:
      "With `true`, a field or a path of `parent_attributes` that is missing is an error. Use it with typed " +
      "variables, where a missing field can only be misspelt.",
  }),
  parents: rare(
    boolOption({
      fallback: false,
      description:
        "Without `levels`, adds `parents`: the element at each level above, outermost first, without the field that " +
        'was followed (`{}` for `"*"`). This copies each parent\'s other lists into every entry, so the result grows ' +
        "quadratically. Prefer `levels` with `parent_attributes`.",
    }),
  ),
  recursive: rare(
    boolOption({
      fallback: false,
      description:
        "Without `levels`, follows the last field for as long as it is there, so that every node of a tree is an entry.",
    }),
  ),
  expand_lists: rare(
    boolOption({
      fallback: true,
      description: "Without fields and `levels`, `false` keeps a list whole in `value` instead of going through it.",
    }),
  ),
};
