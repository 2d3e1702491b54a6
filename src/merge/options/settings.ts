// The options of the engine, as types. `functions/options/merge-tables.ts` reads them from a call, and describes them.

import type { Entries, UnknownValue } from "../../cty/value.ts";
import type { Name } from "../../paths/names.ts";
import type { Path } from "../../paths/path.ts";
import { NO_RESERVED_SETTINGS, type ReservedSettings } from "./reserved.ts";

export const LIST_STRATEGIES = ["replace", "concat", "union", "merge", "merge_by_key", "merge_matching"] as const;
export const INSERT_STRATEGIES = ["append", "as_written"] as const;
export const KEYLESS_STRATEGIES = ["union", "abort"] as const;
export const MAP_STRATEGIES = ["merge", "replace"] as const;
export const MISMATCH_STRATEGIES = ["complex_wins", "replace", "abort"] as const;
export const NULL_STRATEGIES = ["replace", "ignore", "delete"] as const;
export const CONFLICT_STRATEGIES = ["last", "first", "abort"] as const;
export const UNMATCHED_MARKERS = ["ignore", "error"] as const;
export const LANGUAGES = ["yaml", "json"] as const;
export const PRESET_NAMES = ["kubernetes", "iam_policy", "ecs_containers", "cloud_init", "hiera", "netascode"] as const;

/** The `document_keys` that tell one Kubernetes manifest from another. */
export const MANIFEST_KEYS = ["@group", "kind", "@name", "metadata.namespace"] as const;

export type Language = (typeof LANGUAGES)[number];
export type PresetName = (typeof PRESET_NAMES)[number];

/** The options that hold where they are set and below, under the names that users write. */
export interface InheritedSettings {
  readonly list_merge_strategy: (typeof LIST_STRATEGIES)[number];
  readonly merge_keys: readonly Name[] | UnknownValue;
  readonly keyless_strategy: (typeof KEYLESS_STRATEGIES)[number] | undefined;
  readonly key_defaults: Entries;
  readonly key_separator: string | undefined;
  readonly insert_strategy: (typeof INSERT_STRATEGIES)[number];
  readonly sort_lists: boolean;
  readonly map_merge_strategy: (typeof MAP_STRATEGIES)[number];
  readonly type_mismatch_strategy: (typeof MISMATCH_STRATEGIES)[number];
  readonly null_strategy: (typeof NULL_STRATEGIES)[number];
  readonly conflict_strategy: (typeof CONFLICT_STRATEGIES)[number];
  readonly knockout_prefix: string | undefined;
  readonly unmatched_markers: (typeof UNMATCHED_MARKERS)[number];
  readonly patch_directives: boolean;
}

export interface Resolver {
  /** What errors call it, as in `options.rules[1].resolver`. */
  readonly name: string;
  readonly source: string;
}

/** The options that only a rule can set, and that hold only where its path ends. */
export interface LocalSettings extends ReservedSettings {
  readonly as_list: boolean;
  readonly exclusive_keys: readonly string[];
  readonly embedded: Language | undefined;
  readonly resolver: Resolver | undefined;
}

export type Settings = InheritedSettings & LocalSettings;

export interface Rule {
  /** What errors call it, as in `options.rules[1]`. */
  readonly name: string;
  readonly path: Path;
  readonly inherit: boolean;
  /** Only `load` looks at this, when it searches for misspelt rules. */
  readonly optional: boolean;
  /** What is reserved for presets gives way to the caller's rules, but not to those of the preset. */
  readonly isOfPreset?: boolean;
  readonly settings: Partial<InheritedSettings>;
  readonly local: Partial<LocalSettings>;
}

export interface MergeOptions {
  readonly settings: InheritedSettings;
  readonly rules: readonly Rule[];
  /** Whether `list_merge_strategy` appears anywhere. If not, merge keys that have no effect are a mistake. */
  readonly namesListStrategy: boolean;
}

export const NO_LOCAL_SETTINGS: LocalSettings = {
  ...NO_RESERVED_SETTINGS,
  as_list: false,
  exclusive_keys: [],
  embedded: undefined,
  resolver: undefined,
};

/** Terraform's `merge`, made deep. */
const PLAIN_SETTINGS: InheritedSettings = {
  list_merge_strategy: "replace",
  merge_keys: [],
  keyless_strategy: undefined,
  key_defaults: new Map(),
  key_separator: undefined,
  insert_strategy: "append",
  sort_lists: false,
  map_merge_strategy: "merge",
  type_mismatch_strategy: "replace",
  null_strategy: "replace",
  conflict_strategy: "last",
  knockout_prefix: undefined,
  unmatched_markers: "ignore",
  patch_directives: false,
};

export function plainMerge(changes: Partial<InheritedSettings> = {}): MergeOptions {
  return { settings: { ...PLAIN_SETTINGS, ...changes }, rules: [], namesListStrategy: true };
}
