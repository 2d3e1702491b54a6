// The operation `merge`, which lays its value over what is at its path.

import { join } from "../cty/join.ts";
import { nodesAlong } from "../cty/nodes.ts";
import { assumeNull } from "../cty/unknown.ts";
import type { Value } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { describeTrail, stepsOfTrail, type Trail } from "../errors/trail.ts";
import { type FailedCheck, failedChecks, stillFails } from "../merge/checks/check.ts";
import { mayBeAbsent } from "../merge/draft.ts";
import { layOver } from "../merge/engine.ts";
import { finish } from "../merge/finish.ts";
import type { MergeHooks } from "../merge/merging.ts";
import { Scope } from "../merge/options/scope.ts";
import { type Replacement, UNKNOWN_REMOVAL } from "../paths/editor.ts";
import type { Operation } from "./operation.ts";

type Merger = (existing: Value, trail: Trail) => Replacement;

/** A check of a preset that a merge has failed. It is an error only if the later operations do not repair it. */
export interface Doubt {
  readonly operation: Operation;
  readonly trail: Trail;
  readonly merged: Value;
  readonly failed: FailedCheck;
}

/** Gives what merges the operation's value into each match of its path, and adds to `doubts` as it does so. */
export function mergerFor(operation: Extract<Operation, { op: "merge" }>, hooks: MergeHooks, doubts: Doubt[]): Merger {
  const { value, options } = operation;
  const top = Scope.top(options);
  return (existing, trail) => {
    const nameLayer = (layer: number): string => (layer === 0 ? `what is at ${describeTrail(trail)}` : "its value");
    const fold = { scope: top.startingAt(stepsOfTrail(trail)), path: [], hooks: { ...hooks, nameLayer } };
    const draft = layOver(layOver(undefined, { value: existing, layer: 0 }, fold), { value, layer: 1 }, fold);
    // The engine leaves nothing in two cases: it has skipped two nulls, or a directive has deleted what was there.
    if (!draft) return existing.kind === "null" && value.kind === "null" ? [existing] : [];
    if (!mayBeAbsent(draft)) {
      const merged = finish(draft);
      for (const failed of failedChecks(draft, fold)) doubts.push({ operation, trail, merged, failed });
      return [merged];
    }
    // An unknown decides whether anything is left. It may prove to be a directive that deletes, or else both are null.
    if (fold.scope.settings.patch_directives) return UNKNOWN_REMOVAL;
    return [join(finish(draft), existing.kind === "unknown" ? assumeNull(existing) : existing)];
  };
}

export function refuseIfUnrepaired({ trail, merged, failed }: Doubt, result: Value): void {
  const steps = stepsOfTrail(trail);
  const changed = nodesAlong(result, steps)[steps.length];
  if (changed && stillFails(failed, merged, changed)) throw new InputError(failed.fault.problem());
}
