// The presets by name. Each is only data: options and rules, and some settings that are reserved for presets.

import { ecs_containers, iam_policy } from "../presets/aws.ts";
import { cloud_init } from "../presets/cloud-init.ts";
import { kubernetes } from "../presets/kubernetes.ts";
import type { Preset } from "../presets/preset.ts";
import type { PresetName } from "./settings.ts";

export type { Preset };

const hiera: Preset = {
  options: { type_mismatch_strategy: "replace", null_strategy: "ignore", list_merge_strategy: "union" },
  rules: [],
};

const netascode: Preset = {
  options: { type_mismatch_strategy: "replace", null_strategy: "ignore", list_merge_strategy: "merge_matching" },
  rules: [],
};

export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  kubernetes,
  iam_policy,
  ecs_containers,
  cloud_init,
  hiera,
  netascode,
};
