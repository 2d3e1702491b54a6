// The operation `merge`, which lays its value over what is at its path.

import { join } from "../cty/join.ts";
import { assumeNull } from "../cty/unknown.ts";
import type { Value } from "../cty/value.ts";
import type { Trail } from "../errors/trail.ts";
import { describeTrail, stepsOfTrail } from "../errors/trail.ts";
import { mayBeAbsent } from "../merge/draft.ts";
import { layOver } from "../merge/engine.ts";
import { finish } from "../merge/finish.ts";
import type { MergeHooks } from "../merge/merging.ts";
import { Scope } from "../merge/options/scope.ts";
import type { Replacement } from "../paths/editor.ts";
import { UNKNOWN_REMOVAL } from "../paths/editor.ts";
import type { Operation } from "./operation.ts";

type Merger = (existing: Value, trail: Trail) => Replacement;

/** Gives what merges the operation's value into each match of its path. */
export function mergerFor({ value, options }: Extract<Operation, { op: "merge" }>, hooks: MergeHooks): Merger {
  const top = Scope.top(options);
  return (existing, trail) => {
    const nameLayer = (layer: number): string => (layer === 0 ? `what is at ${describeTrail(trail)}` : "its value");
    const fold = { scope: top.startingAt(stepsOfTrail(trail)), path: [], hooks: { ...hooks, nameLayer } };
    const draft = layOver(layOver(undefined, { value: existing, layer: 0 }, fold), { value, layer: 1 }, fold);
    // The engine leaves nothing in two cases: it has skipped two nulls, or a directive has deleted what was there.
    if (!draft) return existing.kind === "null" && value.kind === "null" ? [existing] : [];
    if (!mayBeAbsent(draft)) return [finish(draft)];
    // An unknown decides whether anything is left. It may prove to be a directive that deletes, or else both are null.
    if (fold.scope.settings.patch_directives) return UNKNOWN_REMOVAL;
    return [join(finish(draft), existing.kind === "unknown" ? assumeNull(existing) : existing)];
  };
}
