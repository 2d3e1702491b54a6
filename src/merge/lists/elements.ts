// What every way of combining sequences does to a draft.
import { DYNAMIC, type Type } from "../../cty/type.ts";
import { hasKnownOrder } from "../../cty/unknown.ts";
import { isSequence, type Sequence, type Value } from "../../cty/value.ts";
import { type Draft, type Option, type SequenceDraft, type Slot, type Source, whole } from "../draft.ts";
import { NO_DOUBT, type Walk } from "../merging.ts";
import type { Place } from "../options/place.ts";

function elementOf(sequence: Sequence): Type {
  return sequence.kind === "tuple" ? DYNAMIC : sequence.element;
}

/** A draft of the same kind as `input`, without its elements. */
export function emptyDraft(input: Sequence, source: Source): SequenceDraft {
  const [element, ordered] = [elementOf(input), hasKnownOrder(input)];
  return { kind: "sequence", slots: [], index: undefined, container: input.kind, element, source, met: false, ordered };
}

/** The draft of a sequence, unless that is unknown. */
export function openSequence(walk: Walk, option: Option): SequenceDraft | undefined {
  if (option.kind === "sequence") return option;
  if (option.kind !== "whole" || !isSequence(option.value)) return undefined;
  const { value, source } = option;
  const slots = value.items.map((item, position) => newSlot(walk, whole(item, source), item, source, position));
  return { ...emptyDraft(value, source), slots };
}

export function noteMeeting(walk: Walk, draft: SequenceDraft, later: Sequence): void {
  if (draft.container !== later.kind) draft.container = "tuple";
  if (elementOf(later).kind !== "dynamic") draft.element = elementOf(later);
  draft.ordered &&= hasKnownOrder(later);
  draft.source = walk.layer;
  draft.met = true;
}

function newSlot(walk: Walk, draft: Draft, value: Value, source: Source, position: number): Slot {
  return { draft, removed: false, source, position, holders: walk.traced ? [{ source, value }] : undefined };
}

/** Adds an element of this layer. Given the elements' place, it looks inside for markers and nulls. */
export function append(walk: Walk, draft: SequenceDraft, item: Value, position: number, inside?: Place): Slot {
  const taken = inside ? meetElement(walk, undefined, item, position, inside) : whole(item, walk.layer);
  const slot = newSlot(walk, taken, item, walk.layer, position);
  draft.slots.push(slot);
  return slot;
}

export function mergeIntoSlot(walk: Walk, slot: Slot, item: Value, position: number, inside: Place): void {
  slot.draft = meetElement(walk, slot.draft, item, position, inside);
  slot.holders?.push({ source: walk.layer, value: item });
}

function meetElement(walk: Walk, earlier: Draft | undefined, item: Value, position: number, place: Place): Draft {
  walk.path.push(position);
  const merged = walk.meet(earlier, item, place, "position", NO_DOUBT);
  walk.path.pop();
  if (!merged) throw new Error("a position was removed");
  return merged;
}
