import { BOTH_ARGUMENTS } from "./both-arguments.ts";
import type { Workload } from "./data.ts";
import { EDITING } from "./editing.ts";
import { LOADING } from "./loading.ts";
import { MERGING } from "./merging.ts";
import { SCHEMAS } from "./schemas.ts";
import { SHAPING } from "./shaping.ts";
import { TEXT } from "./text.ts";
import { TREE } from "./tree.ts";

export const WORKLOADS: readonly Workload[] = [
  ...MERGING,
  ...TEXT,
  ...LOADING,
  ...TREE,
  ...EDITING,
  ...SHAPING,
  ...SCHEMAS,
  ...BOTH_ARGUMENTS,
];
