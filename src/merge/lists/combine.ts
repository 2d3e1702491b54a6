/**
 * Combines two lists as `list_merge_strategy` says. The earlier list becomes a draft (`elements.ts`), and the later
 * elements are added to it in one of four ways:
 *
 * - `concat` and `union` take elements whole (`concat.ts`).
 * - `merge` merges the elements at the same position (below).
 * - `merge_by_key` merges the elements with the same identity (`by-key.ts`, `identity.ts`, `keyless.ts`).
 * - `merge_matching` merges the maps that agree in their primitives (`matching.ts`).
 *
 * The draft keeps its indexes (`value-index.ts`, `match-index.ts`) and puts off moving and sorting (`order.ts`), so
 * that a layer costs its own length and not that of the whole list. If an unknown hides which elements meet, the
 * whole list becomes unknown.
 *
 * @example
 * // Under merge_by_key with merge_keys = ["name"], these two lists give the third:
 * //   [{ name = "a", x = 1 }]
 * //   [{ name = "a", y = 2 }, { name = "b" }]
 * //   [{ name = "a", x = 1, y = 2 }, { name = "b" }]
 */

import { memberTypes, shapeOfKind } from "../../cty/type.ts";
import { hasKnownOrder, someValue } from "../../cty/unknown.ts";
import { isSequence, kindOf, type Sequence, type Value } from "../../cty/value.ts";
import { type PresentDraft, type ValueDraft, valueDraft } from "../draft.ts";
import { mayHoldDirective, speaksOfList } from "../markers/directives.ts";
import type { Merging } from "../merging.ts";
import { Scope } from "../options/scope.ts";
import { plainMerge, type Settings } from "../options/settings.ts";
import { unknownContainer } from "../unknowns/containers.ts";
import { mergeByKey } from "./by-key.ts";
import { concatenate } from "./concat.ts";
import type { Addition, LaterElement } from "./elements.ts";
import { append, emptyDraft, mergeIntoElement, noteMeeting, openSequence } from "./elements.ts";
import { wayByKey } from "./keyless.ts";
import { mergeMatching } from "./matching.ts";
import { liveElements, sortElements } from "./order.ts";

/** Combines `later` into `earlier`, in place where that is a draft. Gives `undefined` where only one can stay. */
export function combineSequences(
  merging: Merging,
  earlier: PresentDraft,
  later: Value,
  scope: Scope,
): PresentDraft | undefined {
  const { list_merge_strategy: strategy, keyless_strategy, sort_lists } = scope.settings;
  const earlierKind = earlier.kind === "value" ? kindOf(earlier.value) : earlier.container;
  // A set has no positions by which to merge.
  if (strategy === "merge" && (earlierKind === "set" || kindOf(later) === "set")) return undefined;
  const way = strategy === "merge_by_key" ? wayByKey(merging, earlier, later, scope) : "combine";
  if (way === "only one can stay") return undefined;
  const draft = way === "unknown" ? undefined : openSequence(merging, earlier);
  const elements = draft && isSequence(later) ? laterElements(merging, later, scope) : undefined;
  const unknown = (): ValueDraft => unknownContainer(merging, { earlier, later, shape: "sequence" }, scope);
  if (!draft || !elements || !isSequence(later)) return unknown();
  // Elements cannot be paired while an unknown hides how many there are, or in which order.
  if (mergesElements(scope.settings) && !(draft.ordered && hasKnownOrder(later))) return unknown();
  const keyless = way === "append keyless" ? "union" : keyless_strategy;
  if (add(merging, { draft, later: elements, scope, meets: true }, keyless) === "unknown") {
    // `merge_matching` may have changed the draft by now, so the draft no longer tells the earlier list's type.
    return strategy === "merge_matching" ? valueDraft(someValue(), "several", "sequence") : unknown();
  }
  noteMeeting(merging, draft, later);
  if (sort_lists) sortElements(merging, draft);
  return draft;
}

/** A sequence that meets no other keeps its repeats, but loses its markers and directives. */
export function cleanSequence(merging: Merging, later: Value, scope: Scope): PresentDraft {
  if (!mayNeedCleaning(merging, later, scope)) return valueDraft(later, merging.layer, "sequence");
  const elements = isSequence(later) ? laterElements(merging, later, scope) : undefined;
  if (elements && isSequence(later)) {
    const draft = emptyDraft(later, merging.layer);
    if (add(merging, { draft, later: elements, scope, meets: false }, undefined) === "done") return draft;
  }
  return unknownContainer(merging, { earlier: undefined, later, shape: "sequence" }, scope);
}

/** Whether elements merge with each other, rather than being taken whole. */
function mergesElements({ list_merge_strategy: strategy }: Settings): boolean {
  return strategy === "merge" || strategy === "merge_by_key" || strategy === "merge_matching";
}

function readsDirectives({ mayHoldDirectives }: Merging, scope: Scope): boolean {
  return mayHoldDirectives && (scope.settings.patch_directives || scope.element().settings.patch_directives);
}

/** The later elements, without those that are only a directive. It gives `undefined` if an unknown may be one. */
function laterElements(merging: Merging, later: Sequence, scope: Scope): LaterElement[] | undefined {
  const elements = later.items.map((item, position) => ({ item, position }));
  if (!scope.settings.patch_directives) return elements;
  const answers = later.items.map((item) => speaksOfList(merging, item));
  return answers.includes("unknown") ? undefined : elements.filter(({ position }) => answers[position] === "no");
}

/**
 * Whether a list may hold something to take out. A list that is replaced whole is data, in which only directives count.
 * For an unknown list the type of its elements can rule that out, and it then stays as it is.
 */
function mayNeedCleaning(merging: Merging, sequence: Value, scope: Scope): boolean {
  const { list_merge_strategy: strategy, knockout_prefix, key_separator } = scope.settings;
  if (readsDirectives(merging, scope) && mayHoldDirective(sequence)) return true;
  if (strategy === "replace") return false;
  const isTyped = sequence.kind === "unknown" && sequence.type.kind !== "dynamic";
  const kinds = isTyped ? memberTypes(sequence.type).map(({ kind }) => kind) : ["dynamic" as const];
  const looksInside = mergesElements(scope.settings);
  if (looksInside && kinds.some((kind) => shapeOfKind(kind) !== "literal")) return true;
  const hasMarkers = !looksInside || (strategy === "merge_by_key" && key_separator !== undefined);
  return hasMarkers && knockout_prefix !== undefined && (kinds.includes("string") || kinds.includes("dynamic"));
}

/** Gives "unknown" if an unknown hides what becomes of an element. */
function add(merging: Merging, addition: Addition, keyless: Settings["keyless_strategy"]): "done" | "unknown" {
  const strategy = addition.scope.settings.list_merge_strategy;
  if (strategy === "merge_by_key") return mergeByKey(merging, addition, keyless);
  if (strategy === "merge_matching") return mergeMatching(merging, addition);
  if (strategy === "merge") return mergeByPosition(merging, addition);
  // These take each element as it is, but for its directives.
  const inside = readsDirectives(merging, addition.scope) ? directivesOnly() : undefined;
  return concatenate(merging, addition, inside);
}

let directivesScope: Scope | undefined;

function directivesOnly(): Scope {
  directivesScope ??= Scope.top(plainMerge({ patch_directives: true }));
  return directivesScope;
}

function mergeByPosition(merging: Merging, { draft, later, scope }: Addition): "done" {
  // Positions count in the sorted list, so the sorting that was put off must happen now.
  if (draft.sortable !== undefined) {
    draft.elements = liveElements(draft);
    draft.sortable = 0;
  }
  later.forEach((element, index) => {
    const twin = draft.elements[index];
    if (twin) mergeIntoElement(merging, twin, element, scope.element());
    else append(merging, draft, element, scope.element());
  });
  return "done";
}
