/**
 * Runs a preset's `checks` on the last draft of a merge, so that the call fails where valid layers would give a result
 * that their tool refuses. There is one file for each kind of check, and `part.ts` is how they read the draft.
 *
 * - Only the last draft counts, since a later layer may repair what an earlier one broke.
 * - Only what is certain counts. Whatever an unknown hides is checked at apply.
 * - Only what the merge has done counts. So the walk goes no further than the layers have reached into each other.
 * - A rule of the caller's that says how the list or map merges turns its check off.
 *
 * @example
 * // With a check that the names in `ports` differ, and ports that are merged by number, these two layers are refused:
 * //   { ports = [{ name = "web", port = 3000 }] }
 * //   { ports = [{ name = "web", port = 8080 }] }
 */

import { areEqual } from "../../cty/equality.ts";
import { nodesAlong } from "../../cty/nodes.ts";
import type { Value } from "../../cty/value.ts";
import { InputError } from "../../errors/errors.ts";
import { stepsOfTrail, type Trail } from "../../errors/trail.ts";
import { type Draft, valueDraft } from "../draft.ts";
import type { Fold } from "../merging.ts";
import type { Check } from "../options/reserved.ts";
import type { Scope } from "../options/scope.ts";
import { clashIn } from "./apart.ts";
import { undeclaredIn } from "./declared.ts";
import { repeatsIn } from "./distinct.ts";
import { elementsOf, type Fault, memberOf, type Part } from "./part.ts";

export interface FailedCheck {
  readonly check: Check;
  /** The way to the part that was checked. */
  readonly trail: Trail;
  readonly fault: Fault;
}

/** Reports each fault, or else throws the first. */
export function checkResult(draft: Draft | undefined, fold: Fold): void {
  for (const { fault } of failedChecks(draft, fold)) {
    if (!fold.hooks.report) throw new InputError(fault.problem());
    fold.hooks.report(fault.problem());
  }
}

export function failedChecks(top: Draft | undefined, { scope: topScope, hooks }: Fold): FailedCheck[] {
  const failed: FailedCheck[] = [];
  function visit(part: Part, scope: Scope, outer: Scope): void {
    const { draft, trail } = part;
    if (!scope.reach.hasChecks) return;
    if (draft.kind === "value" && draft.embedded) {
      const { draft: inner, names } = draft.embedded;
      if (inner) visit({ ...part, draft: inner, names }, scope, outer);
      return;
    }
    for (const check of scope.settings.checks) {
      // A list that one layer has set as a whole has no repeats that the merge has made.
      if (check.kind === "distinct" && check.alsoIn === undefined && draft.kind === "value") continue;
      for (const fault of faultsIn(part, check)) {
        if (fault.isOfMerge && !isOverruled(check, scope, outer)) failed.push({ check, trail, fault });
      }
    }
    if (draft.kind === "sequence") for (const element of elementsOf(part)) visit(element, scope.element(), scope);
    if (draft.kind !== "mapping") return;
    draft.entries.forEach((member, key) => {
      const inner = scope.child(key);
      // Most members are plain values that no check speaks of.
      if (member.kind === "value" && !member.embedded && inner.settings.checks.length === 0) return;
      visit(memberOf(part, key) as Part, inner, scope);
    });
  }
  if (top) visit({ draft: top, parent: undefined, trail: undefined, names: hooks }, topScope, topScope);
  return failed;
}

function faultsIn(part: Part, check: Check): Fault[] {
  if (check.kind === "distinct") return repeatsIn(part, check);
  return check.kind === "declared" ? undeclaredIn(part, check) : clashIn(part, check);
}

/** `outer` is the scope of the container, under which the lists beside this one stand. */
function isOverruled(check: Check, scope: Scope, outer: Scope): boolean {
  if (check.kind === "apart") return scope.isSetByCaller("exclusive_keys");
  if (check.kind === "distinct") {
    const scopes = check.alsoIn === undefined ? [scope] : [scope, outer.child(check.alsoIn)];
    return scopes.some((one) => one.isSetByCaller("list_merge_strategy", "merge_keys", "resolver"));
  }
  // A rule that merges the list does not say that its elements may go while they are still named.
  const list = outer.child(check.list);
  const replaces = list.isSetByCaller("list_merge_strategy") && list.settings.list_merge_strategy === "replace";
  return replaces || list.isSetByCaller("resolver");
}

/** For a caller that goes on changing the result of a merge: whether what it has made of it surely has the fault too. */
export function stillFails({ check, trail, fault }: FailedCheck, merged: Value, changed: Value): boolean {
  const steps = stepsOfTrail(trail);
  const [before, after] = [merged, changed].map((value) => nodesAlong(value, steps).at(-1));
  // The fault is in an embedded document, which is a string by now.
  if (before?.kind === "string") return after !== undefined && areEqual(before, after) === "yes";
  const part = steps.reduce<Part | undefined>(
    (outer, step) => (typeof step === "string" ? memberOf(outer, step) : elementsOf(outer)[step]),
    { draft: valueDraft(changed, 0), parent: undefined, trail: undefined, names: {} },
  );
  return part !== undefined && faultsIn(part, check).some(({ id }) => id === fault.id);
}
