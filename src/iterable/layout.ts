// Reads the options that say what an entry and its key look like, and refuses those that do not go together.

import { isUnknown } from "../cty/unknown.ts";
import type { UnknownValue } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { isIdentifier, quote } from "../errors/quote.ts";
import { appendStep, formatPath } from "../errors/trail.ts";
import type { Path } from "../paths/path.ts";
import type { Field } from "./fields.ts";
import { type KeyFormat, parseKeyFormat } from "./key-format.ts";
import { checkLevels, type LevelNames, type LevelPath, readLevelPath } from "./levels.ts";
import type { EntryShape } from "./named-entry.ts";

/** A list is a mistake, but it takes the levels to say what to write instead. */
export type ParentAttributes = ReadonlyMap<string, string | Path> | { readonly listed: readonly string[] };

export interface LayoutOptions {
  readonly levels: LevelNames | undefined;
  readonly value_name: string | UnknownValue | undefined;
  readonly parent_attributes: ParentAttributes | UnknownValue | undefined;
  readonly key_format: string | undefined;
  readonly parents: boolean;
  readonly recursive: boolean;
  readonly require_fields: boolean;
}

/** How entries are laid out under `levels`. */
export interface Layout {
  readonly levels: LevelNames;
  readonly keyFormat: KeyFormat | undefined;
  readonly shape: EntryShape | "unknown";
}

/** Gives `undefined` without `levels`, where an entry has `keys` and `value`. */
export function readLayout(options: LayoutOptions, fields: readonly Field[]): Layout | undefined {
  const { levels, value_name, parent_attributes, key_format } = options;
  if (!levels) {
    for (const name of ["value_name", "parent_attributes", "key_format"] as const) {
      // An unknown setting may prove to be null.
      if (options[name] === undefined || isUnknown(options[name])) continue;
      throw new InputError(`options.${name} needs levels; name each level, as in levels = ["network", "subnet"]`);
    }
    return undefined;
  }
  if (options.parents) {
    throw new InputError(
      "options.levels does not go with parents; remove parents, and name what the entries need in parent_attributes",
    );
  }
  if (options.recursive) {
    throw new InputError(
      "options.levels does not go with recursive, since a tree has no fixed number of levels; " +
        "remove levels, and read each entry's keys and value",
    );
  }
  checkLevels(levels, fields);
  const keyFormat = key_format === undefined ? undefined : parseKeyFormat(key_format, levels);
  if (parent_attributes && "listed" in parent_attributes) throw listForMap(parent_attributes.listed, levels);
  const parentAttributes = new Map<string, LevelPath>();
  for (const [attribute, path] of isUnknown(parent_attributes) ? [] : (parent_attributes ?? [])) {
    const name = appendStep("options.parent_attributes", attribute);
    if (attribute === value_name || levels.includes(attribute)) {
      const other = attribute === value_name ? "value_name" : "levels";
      throw new InputError(`${name} and ${other} both set the attribute ${quote(attribute)}; rename one of them`);
    }
    parentAttributes.set(attribute, readLevelPath(path, name, levels));
  }
  if (isUnknown(value_name) || isUnknown(parent_attributes)) return { levels, keyFormat, shape: "unknown" };
  const shape = { levels, valueName: value_name, parentAttributes, requireFields: options.require_fields };
  return { levels, keyFormat, shape };
}

const ATTRIBUTES_SHOWN = 5;

/** Shows the map that a list of attributes most likely stands for: each from the nearest level above that has a name. */
function listForMap(listed: readonly string[], levels: LevelNames): InputError {
  const parent = levels.slice(0, -1).findLast((name) => name !== null) ?? "LEVEL";
  const entries = (listed.length > 0 ? listed : ["region"]).slice(0, ATTRIBUTES_SHOWN).map((item) => {
    const steps = item.split(".");
    const startsAtLevel = steps.length > 1 && levels.includes(steps[0] ?? "");
    const [attribute, path] = startsAtLevel ? [steps.at(-1) ?? "", item] : [item, formatPath([parent, item])];
    return `${isIdentifier(attribute) ? attribute : quote(attribute)} = ${quote(path)}`;
  });
  return new InputError({
    says: "options.parent_attributes must be a map, not a list",
    advice:
      "give each attribute a path that starts with a level's name, as in " +
      `{ ${entries.join(", ")}${listed.length > ATTRIBUTES_SHOWN ? ", ..." : ""} }`,
  });
}
