/**
 * The one merge engine. Every function that merges, and every preset, only chooses its options.
 *
 * It lays each layer over the result so far, which is called the draft (`draft.ts`). At each path where the layer has
 * a value, `meetPlainly` does three things, and `finish.ts` turns the last draft into a value.
 *
 * 1. A knockout marker or a directive may remove or replace the earlier value (`markers/`), and a resolver may decide.
 * 2. Otherwise the manual's five steps decide, from the shapes of the two values and the options there (`steps.ts`).
 * 3. `outcome.ts` carries that out. To combine maps (`mappings.ts`) or lists (`lists/`), it lets their members meet.
 *
 * `options/` says which options hold at which path, `unknowns/` takes over where an unknown hides a shape, and
 * `explain/` reads from the draft which layer set each value. The engine knows neither text formats nor scripts, and
 * reaches both through its caller's hooks (`merging.ts`). Under `null_strategy = "delete"`, nulls remove keys as they
 * do in JSON Merge Patch (RFC 7386, section 2).
 *
 * @example
 * const layers = [valueOfPlain({ tags: ["a"], size: 1 }), valueOfPlain({ tags: ["b"] })];
 * mergeLayers(layers, plainMerge({ list_merge_strategy: "concat" })); // { tags = ["a", "b"], size = 1 }
 */

import { join } from "../cty/join.ts";
import { type Answer, answer } from "../cty/unknown.ts";
import { objectValue, type Value } from "../cty/value.ts";
import { isRefusal } from "../errors/errors.ts";
import { checkResult } from "./checks/check.ts";
import { type Draft, mayBeAbsent, type PresentDraft, shapeOf, valueDraft } from "./draft.ts";
import { resolve } from "./extensions.ts";
import { finish } from "./finish.ts";
import { contentOf, mayHoldDirective } from "./markers/directives.ts";
import { isUnknownMarking, markingOf } from "./markers/marking.ts";
import { judgeIdleMarkers } from "./markers/unmatched.ts";
import { BOTH_PRESENT, type Fold, type Meeting, type MergeHooks, type Merging, needsCleaning } from "./merging.ts";
import { Scope } from "./options/scope.ts";
import type { MergeOptions } from "./options/settings.ts";
import { asLists, carryOut, shapesOf, take } from "./outcome.ts";
import { refuseSilentLoss } from "./silent-loss.ts";
import { decide } from "./steps.ts";
import { meetUnknown } from "./unknowns/possibilities.ts";

export function mergeLayers(layers: readonly Value[], options: MergeOptions, hooks: MergeHooks = {}): Value {
  return resultOf(foldLayers(layers, options, hooks));
}

/** Lays each layer over those before it, and checks the result. Without layers there is no draft. */
export function foldLayers(layers: readonly Value[], options: MergeOptions, hooks: MergeHooks): Draft | undefined {
  const fold = { scope: Scope.top(options), path: [], hooks };
  const last = layAll(layers, fold);
  checkResult(last, fold);
  return last;
}

export function layAll(layers: readonly Value[], fold: Fold): Draft | undefined {
  return layers.reduce<Draft | undefined>((draft, value, layer) => layOver(draft, { value, layer }, fold), undefined);
}

interface Numbered {
  readonly value: Value;
  readonly layer: number;
}

/** Lays one layer over the result so far, which it may change. */
export function layOver(earlier: Draft | undefined, later: Numbered, fold: Fold): Draft | undefined {
  const merging = startMerging(later, fold, earlier && mayBeAbsent(earlier) ? "unknown" : answer(!earlier));
  return merging.meet(earlier, later.value, { scope: fold.scope, under: "top", mayBeAbsent: BOTH_PRESENT });
}

export function startMerging({ value, layer }: Numbered, { scope, path, hooks }: Fold, isFirst: Answer): Merging {
  return {
    layer,
    top: { value, depth: path.length },
    isFirst,
    mayHoldDirectives: scope.reach.readsDirectives && mayHoldDirective(value),
    judgesMarkers: scope.reach.judgesMarkers,
    path: [...path],
    hooks,
    meet: hooks.report ? meetAndReport : (hooks.meet ?? meetPlainly),
  };
}

/** The value of a whole merge. Where the layers leave nothing, or may prove to leave nothing, that counts as `{}`. */
export function resultOf(draft: Draft | undefined): Value {
  const nothing = objectValue(new Map());
  if (!draft) return nothing;
  return mayBeAbsent(draft) ? join(finish(draft), nothing) : finish(draft);
}

/** A refusal leaves the earlier value in its place, so that the rest of the layer can be searched for more. */
function meetAndReport(this: Merging, earlier: Draft | undefined, value: Value, at: Meeting): Draft | undefined {
  const depth = this.path.length;
  try {
    return (this.hooks.meet ?? meetPlainly).call(this, earlier, value, at);
  } catch (error) {
    // An error that blames an argument is a mistake in the options, which would only be found again and again.
    if (!isRefusal(error) || error.problem.blame) throw error;
    this.path.length = depth;
    this.hooks.report?.(error.problem);
    return earlier ?? valueDraft(value, this.layer);
  }
}

/** The engine's own `Meet`. */
export function meetPlainly(this: Merging, earlier: Draft | undefined, value: Value, at: Meeting): Draft | undefined {
  // Most values meet nothing, and are taken without a look inside. A whole layer is not, since a null one is skipped.
  const meetsNothing = !earlier && at.under !== "top" && !at.mayBeAbsent.later;
  if (meetsNothing && !needsCleaning(this, at.scope)) return valueDraft(value, this.layer);

  // A marker or a directive acts before the five steps, and so does a resolver.
  const marking = markingOf(this, earlier, value, at);
  const later = valueDraft(contentOf(value, at.scope), this.layer);
  if (
    earlier?.kind === "alternatives" ||
    !later.shape ||
    isUnknownMarking(marking) ||
    dependsOnUnknown(this, earlier, at)
  ) {
    // Among the possibilities of an unknown, a refusal only rules out one. So it must be thrown there, not reported.
    // And a marker that removes nothing in one possibility may well do so in another.
    const { report, meet = meetPlainly } = this.hooks;
    const merging = report || this.judgesMarkers ? { ...this, meet, judgesMarkers: false } : this;
    return meetUnknown(merging, { earlier, later, marking }, at);
  }
  if (marking === "remove") return undefined;
  if (marking === "replace" && earlier) this.hooks.checkReplacement?.(this, earlier, later.value, at.scope);
  if (marking === "replace") return take(this, later, at.scope);
  const resolved = earlier && resolve(this, earlier, later, at);
  if (resolved) return resolved.draft;

  const pair = asLists({ earlier, later }, at.scope);
  const outcome = decide(shapesOf(pair, { isFirstLayer: this.isFirst === "yes" }), at);
  const dropsEarlier = outcome === "take later" || outcome === "take later unless outranked" || outcome === "remove";
  if (dropsEarlier && pair.earlier) refuseSilentLoss(this, pair.earlier, pair.later, at.scope);
  const merged = carryOut(this, outcome, pair, at.scope);
  if (this.judgesMarkers && pair.earlier && shapeOf(pair.earlier) === "sequence")
    judgeIdleMarkers(this, pair.later.value, at.scope);
  return merged;
}

/** Whether an unknown hides the earlier value, whether either value is there, or whether this is the first layer. */
function dependsOnUnknown(merging: Merging, earlier: PresentDraft | undefined, { mayBeAbsent }: Meeting): boolean {
  const isUnknown = earlier?.kind === "value" && !earlier.embedded && earlier.value.kind === "unknown";
  return isUnknown || mayBeAbsent.earlier || mayBeAbsent.later || merging.isFirst === "unknown";
}
