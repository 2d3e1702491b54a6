// `merge_by_key`: elements of the same identity merge.

import { shapeOfKind } from "../../cty/type.ts";
import { hasKnownOrder } from "../../cty/unknown.ts";
import { isSequence, kindOf, type Sequence, tupleValue, type Value } from "../../cty/value.ts";
import { InputError } from "../../errors/errors.ts";
import { describePath, formatPath } from "../../paths/print.ts";
import { liveSlots, type Option, type SequenceDraft, type Slot } from "../draft.ts";
import { nameSource, type Walk } from "../merging.ts";
import type { Place } from "../options/place.ts";
import { markedValue } from "./concat.ts";
import { append, mergeIntoSlot } from "./elements.ts";
import { hasIdentities, identityOf } from "./identity.ts";
import { type Keyed, keyed, ValueIndex } from "./value-index.ts";

/** Whether two sequences can be merged by key at all, or `undefined` if that is unknown. */
export function eitherHasIdentities(walk: Walk, earlier: Option, later: Value, place: Place): boolean | undefined {
  const keys = place.settings.merge_keys;
  if (keys === "unknown") return undefined;
  if (keys.length === 0) {
    throw new InputError(
      `merge_by_key applies at ${describePath(walk.path)}, but no merge_keys do; name the attributes that identify an element`,
      { parameter: "options" },
    );
  }
  const inLater = hasIdentities(later, keys);
  if (inLater) return true;
  const inEarlier = hasIdentities(earlier, keys);
  return inEarlier === false ? inLater : inEarlier;
}

interface Element {
  readonly item: Value;
  readonly position: number;
  readonly identity: Keyed | undefined;
  readonly isMarker: boolean;
}

/** `undefined` if an unknown may prove to be a marker. */
function readElements(later: Sequence, keys: readonly string[], prefix: string | undefined): Element[] | undefined {
  const elements: Element[] = [];
  for (const item of later.items) {
    const parts = identityOf(item, keys);
    const marks = parts?.map((part) => markedValue(part, prefix)) ?? [];
    if (marks.includes("unsure")) return undefined;
    const identity = parts && keyed(tupleValue(parts.map((part, i) => (marks[i] as Value | undefined) ?? part)));
    elements.push({ item, position: elements.length, identity, isMarker: marks.some(Boolean) });
  }
  return elements;
}

/** Merges `later` into the draft. Says false, leaving the draft as it was, if an unknown hides who meets whom. */
export function mergeByKey(walk: Walk, draft: SequenceDraft, later: Sequence, place: Place, meets: boolean): boolean {
  const { merge_keys, knockout_prefix } = place.settings;
  if (merge_keys === "unknown" && knockout_prefix !== undefined) return false;
  const keys = merge_keys === "unknown" ? [] : merge_keys;
  const elements = readElements(later, keys, knockout_prefix);
  if (!elements || (meets && !(draft.ordered && hasKnownOrder(later)))) return false;
  const index = meets ? (draft.index ?? indexByIdentity(walk, draft, keys)) : undefined;
  if (index) refuseRepeats(walk, elements);
  if (elements.some(({ identity }) => identity && !index?.find(identity) && index?.isUnsureOf(identity))) return false;
  for (const { identity, isMarker } of elements) {
    if (!identity || !isMarker) continue;
    for (const slot of index?.remove(identity) ?? []) slot.removed = true;
  }
  for (const { item, position, identity, isMarker } of elements) {
    if (isMarker) continue;
    const twin = identity && index?.find(identity);
    if (twin) mergeIntoSlot(walk, twin, item, position, place.child());
    const slot = twin ? undefined : append(walk, draft, item, position, place.child());
    if (slot && identity) index?.add(identity, slot);
  }
  // A key that holds a container is merged like any other, which can change the identity.
  draft.index = elements.every(({ identity }) => !identity || isFlat(identity.value)) ? index : undefined;
  return true;
}

function isFlat(identity: Value): boolean {
  const mayHoldMembers = (part: Value): boolean => part.kind !== "null" && shapeOfKind(kindOf(part)) !== "literal";
  return isSequence(identity) && !identity.items.some(mayHoldMembers);
}

function indexByIdentity(walk: Walk, draft: SequenceDraft, keys: readonly string[]): ValueIndex<Slot> {
  const index = new ValueIndex<Slot>();
  for (const slot of liveSlots(draft)) {
    const parts = identityOf(slot.draft, keys);
    if (!parts) continue;
    const identity = keyed(tupleValue(parts));
    const twin = index.find(identity);
    if (twin) throw repeated(walk, nameSource(walk, slot.source), twin.position, slot.position);
    index.add(identity, slot);
  }
  return index;
}

function refuseRepeats(walk: Walk, elements: readonly Element[]): void {
  const seen = new Map<string, number>();
  for (const { identity, position, isMarker } of elements) {
    if (isMarker || identity?.key === undefined) continue;
    const twin = seen.get(identity.key);
    if (twin !== undefined) throw repeated(walk, walk.nameLayer(walk.layer), twin, position);
    seen.set(identity.key, position);
  }
}

function repeated(walk: Walk, layer: string, ...positions: number[]): InputError {
  const paths = positions.map((position) => formatPath([...walk.path, position])).join(" and ");
  return new InputError(
    `in ${layer}, ${paths} have the same identity; add to merge_keys an attribute that tells them apart, or remove one`,
  );
}
