import type { Entries, UnknownValue, Value } from "../cty/value.ts";

export const DRAFTS = ["2020-12", "2019-09", "7", "6", "4"] as const;

export type DraftName = (typeof DRAFTS)[number];

/** All that a compiled schema depends on. */
export interface SchemaOptions {
  readonly schema: Value;
  readonly draft: DraftName;
  readonly ref: string | UnknownValue | undefined;
  readonly schemas: Entries | UnknownValue;
  readonly strict: boolean;
}

export interface CheckOptions {
  readonly apply_defaults: boolean;
  readonly ignore_nulls: boolean;
  readonly check_formats: boolean;
}
