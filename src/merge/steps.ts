// The five steps: what happens where an earlier and a later value meet.
import type { Role } from "./draft.ts";
import type { Settings } from "./options/settings.ts";

/** Where two values meet. Only a key can be removed, and only there does a null override. */
export type Spot = "layer" | "key" | "position";

export type Outcome = "keep" | "take" | "remove" | "combine" | "mismatch" | "must-equal";

const COMPLEXITY = { literal: 0, sequence: 1, mapping: 2 } as const;

export function decide(
  earlier: Role | "absent",
  later: Role | "marker",
  settings: Settings,
  spot: Spot,
  inFirstLayer: boolean,
): Outcome {
  if (later === "marker") return "remove";
  if (later === "null") {
    const strategy = spot === "key" ? settings.null_strategy : "ignore";
    if (strategy === "delete") return inFirstLayer && earlier === "absent" ? "take" : "remove";
    if (strategy === "ignore") return earlier === "absent" && spot !== "layer" ? "take" : "keep";
  }
  if (earlier === "absent" || earlier === "null") return "take";
  if (later === "null") return oneMustGo(settings);
  if (earlier !== later) {
    if (settings.type_mismatch_strategy === "abort") return "mismatch";
    if (settings.type_mismatch_strategy === "replace") return oneMustGo(settings);
    return COMPLEXITY[later] > COMPLEXITY[earlier] ? "take" : "keep";
  }
  if (later === "mapping" && settings.map_merge_strategy === "merge") return "combine";
  if (later === "sequence" && settings.list_merge_strategy !== "replace") return "combine";
  return oneMustGo(settings);
}

export function oneMustGo({ conflict_strategy }: Settings): Outcome {
  return conflict_strategy === "last" ? "take" : conflict_strategy === "first" ? "keep" : "must-equal";
}
