// Turns a draft into a value.

import { join } from "../cty/join.ts";
import { writtenAfterMerge, writtenAs } from "../cty/nodes.ts";
import { partlyKnownContainer, rebuildMapping, rebuildSequence } from "../cty/rebuild.ts";
import { DYNAMIC } from "../cty/type.ts";
import { someValue } from "../cty/unknown.ts";
import { kindOf, typeOf, type Value } from "../cty/value.ts";
import { type Draft, type MappingDraft, mayBeAbsent, type SequenceDraft } from "./draft.ts";
import { liveElements } from "./lists/order.ts";

export interface Finishing {
  /**
   * Set where the value will be merged further. It must then not rule out anything that the draft could still become.
   */
  readonly interim?: boolean;
}

const FINAL: Finishing = {};
export const INTERIM: Finishing = { interim: true };

/** The value of a draft, given that it is there. */
export function finish(draft: Draft, how: Finishing = FINAL): Value {
  if (draft.kind === "value") return draft.value;
  if (draft.kind === "alternatives") return draft.drafts.map((one) => finish(one, how)).reduce(join);
  const value = draft.kind === "mapping" ? finishMapping(draft, how) : finishSequence(draft, how);
  if (!how.interim) return value;
  // A map or list with mixed elements has just become an object or tuple, but a later layer could still bring its
  // elements to one type. And a set has just been sorted, which loses the order of its draft. So both stay unknown.
  if (kindOf(value) !== draft.container) return someValue();
  return value.kind === "set" ? someValue(typeOf(value)) : value;
}

function finishMapping(draft: MappingDraft, how: Finishing): Value {
  const { container, element } = draft;
  // A map and an object differ in type, so nothing can be said of what may be either.
  if (container === "unknown") return someValue();
  // A value has no room for what was set aside, which a later layer could bring back.
  if (draft.setAside && how.interim) return someValue();
  const entries = new Map<string, Value>();
  const possible: Value[] = [];
  draft.entries.forEach((member, key) => {
    if (mayBeAbsent(member)) possible.push(finish(member, how));
    else entries.set(key, finish(member, how));
  });
  // An empty map has no members to tell its element type by, and a later layer may yet empty this one.
  if (element === "unknown" && container === "map" && (entries.size === 0 || how.interim)) return someValue();
  const origin = { kind: container, element: element === "unknown" ? DYNAMIC : element };
  if (possible.length > 0) return partlyKnownContainer(origin, [...entries.values()], possible);
  return writtenAs(rebuildMapping(origin, entries), writtenAfterMerge(draft.inputs));
}

function finishSequence(draft: SequenceDraft, how: Finishing): Value {
  const items = liveElements(draft).map((element) => finish(element.draft, how));
  const origin = { kind: draft.container, element: draft.element };
  return writtenAs(rebuildSequence(origin, { items, ordered: draft.ordered }), draft.written);
}
