// Requests that pass a limit. The tests check their errors, and the benchmark what they cost.

import { type Hostile, OVER_THE_WIRE } from "../../support/over-limit.ts";
import { EDITING } from "./editing.ts";
import { MERGING } from "./merging.ts";
import { SCHEMAS } from "./schemas.ts";
import { SHAPING } from "./shaping.ts";
import { TEXT } from "./text.ts";
import { TREE } from "./tree.ts";

export const HOSTILE: readonly Hostile[] = [
  ...OVER_THE_WIRE,
  ...MERGING,
  ...TEXT,
  ...TREE,
  ...EDITING,
  ...SHAPING,
  ...SCHEMAS,
];
