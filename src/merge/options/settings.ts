export const LIST_STRATEGIES = ["replace", "concat", "union", "merge", "merge_by_key"] as const;
export const MAP_STRATEGIES = ["merge", "replace"] as const;
export const MISMATCH_STRATEGIES = ["complex_wins", "replace", "abort"] as const;
export const NULL_STRATEGIES = ["replace", "ignore", "delete"] as const;
export const CONFLICT_STRATEGIES = ["last", "first", "abort"] as const;

/** The options in force at one place, under the names that users write. */
export interface Settings {
  readonly list_merge_strategy: (typeof LIST_STRATEGIES)[number];
  readonly merge_keys: readonly string[] | "unknown";
  readonly map_merge_strategy: (typeof MAP_STRATEGIES)[number];
  readonly type_mismatch_strategy: (typeof MISMATCH_STRATEGIES)[number];
  readonly null_strategy: (typeof NULL_STRATEGIES)[number];
  readonly conflict_strategy: (typeof CONFLICT_STRATEGIES)[number];
  readonly knockout_prefix: string | undefined;
}

export type RuleStep = { readonly key: string } | "*" | "**";

export interface Rule {
  readonly path: readonly RuleStep[];
  readonly settings: Partial<Settings>;
}

export interface MergeOptions extends Settings {
  readonly rules: readonly Rule[];
}

/** Terraform's `merge`, made deep. */
export const PLAIN_MERGE: MergeOptions = {
  list_merge_strategy: "replace",
  merge_keys: [],
  map_merge_strategy: "merge",
  type_mismatch_strategy: "replace",
  null_strategy: "replace",
  conflict_strategy: "last",
  knockout_prefix: undefined,
  rules: [],
};
