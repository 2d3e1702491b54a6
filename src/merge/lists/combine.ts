// Two sequences combine as the place's strategy says.
import { memberTypes, shapeOfKind } from "../../cty/type.ts";
import { isSequence, kindOf, type Sequence, type Value } from "../../cty/value.ts";
import { type Option, type SequenceDraft, whole } from "../draft.ts";
import type { Walk } from "../merging.ts";
import type { Place } from "../options/place.ts";
import { opaque } from "../unknowns/containers.ts";
import { eitherHasIdentities, mergeByKey } from "./by-key.ts";
import { concatenate } from "./concat.ts";
import { append, emptyDraft, mergeIntoSlot, noteMeeting, openSequence } from "./elements.ts";

/** Combines `later` into `earlier`, in place where that is a draft. Gives `undefined` where one of them must go. */
export function combineSequences(walk: Walk, earlier: Option, later: Value, place: Place): Option | undefined {
  const strategy = place.settings.list_merge_strategy;
  const earlierKind = earlier.kind === "whole" ? kindOf(earlier.value) : earlier.container;
  if (strategy === "merge" && (earlierKind === "set" || kindOf(later) === "set")) return undefined;
  const combinable = strategy !== "merge_by_key" || eitherHasIdentities(walk, earlier, later, place);
  if (combinable === false) return undefined;
  const draft = combinable && openSequence(walk, earlier);
  if (!draft || !isSequence(later) || !add(walk, draft, later, place, true)) {
    return opaque(walk, earlier, later, place, "sequence");
  }
  noteMeeting(walk, draft, later);
  return draft;
}

/** A sequence that meets no other keeps its duplicates, but loses its markers. */
export function cleanSequence(walk: Walk, later: Value, place: Place): Option {
  if (!mayNeedCleaning(later, place)) return whole(later, walk.layer, "sequence");
  if (isSequence(later)) {
    const draft = emptyDraft(later, walk.layer);
    if (add(walk, draft, later, place, false)) return draft;
  }
  return opaque(walk, undefined, later, place, "sequence");
}

function mayNeedCleaning(sequence: Value, { settings }: Place): boolean {
  const strategy = settings.list_merge_strategy;
  if (strategy === "replace") return false;
  if (sequence.kind === "unknown" && sequence.type.kind !== "dynamic") {
    const kinds = memberTypes(sequence.type).map(({ kind }) => kind);
    if (strategy.startsWith("merge")) return kinds.some((kind) => shapeOfKind(kind) !== "literal");
    if (!kinds.includes("string") && !kinds.includes("dynamic")) return false;
  }
  return strategy.startsWith("merge") || settings.knockout_prefix !== undefined;
}

function add(walk: Walk, draft: SequenceDraft, later: Sequence, place: Place, meets: boolean): boolean {
  const strategy = place.settings.list_merge_strategy;
  if (strategy === "merge_by_key") return mergeByKey(walk, draft, later, place, meets);
  if (strategy !== "merge") return concatenate(walk, draft, later, place.settings, meets);
  later.items.forEach((item, position) => {
    const slot = draft.slots[position];
    if (slot) mergeIntoSlot(walk, slot, item, position, place.child());
    else append(walk, draft, item, position, place.child());
  });
  return true;
}
