// What a preset is made of.

import type { Plain } from "../../cty/value.ts";
import type { Alternative, ReservedSettings } from "../options/reserved.ts";

export type Options = Readonly<Record<string, Plain>>;

export interface Preset {
  /** As a user would write them. The docs are generated from these and from `rules`. */
  readonly options: Options;
  readonly rules: readonly Options[];
  readonly reserved?: readonly Reserved[];
  /** Those of `rules` and `reserved` that are exceptions to joining all lists. They go if the caller does not join them. */
  readonly exceptions?: readonly (Options | Reserved)[];
}

/** What a user could not write, by path. */
type Reserved = readonly [path: string, settings: Partial<ReservedSettings>];

export function words(text: string): string[] {
  return text.split(" ");
}

export function byKey(path: string, keys: readonly string[], more: Options = {}): Options {
  return { path, inherit: false, list_merge_strategy: "merge_by_key", merge_keys: keys, ...more };
}

export function union(path: string): Options {
  return { path, inherit: false, list_merge_strategy: "union" };
}

/** The `choices` of a map that may have only one of these keys. */
export function onlyOneOf(keys: string): Pick<ReservedSettings, "choices"> {
  return { choices: [words(keys).map((key) => ({ key }))] };
}

/** Two alternatives: a `type` that is one of `types`, and a field that those types do not have. */
export function typeOrField(types: string, field: string): readonly [Alternative, Alternative] {
  return [{ key: "type", values: words(types) }, { key: field }];
}
