// Two mappings merge key by key.
import { DYNAMIC, mapEntries, type Type, typesEqual } from "../cty/type.ts";
import { isMapping, type Mapping, type Value } from "../cty/value.ts";
import { type Draft, type MappingDraft, mayBeAbsent, type Option, type Source, whole } from "./draft.ts";
import { type Doubt, NO_DOUBT, type Walk } from "./merging.ts";
import type { Place } from "./options/place.ts";
import { opaque } from "./unknowns/containers.ts";

/** Merges `later` into `earlier`, in place where that is a draft. */
export function combineMappings(walk: Walk, earlier: Option, later: Value, place: Place, doubt: Doubt): Option {
  const draft = open(earlier);
  if (!draft || !isMapping(later)) return opaque(walk, earlier, later, place, "mapping");
  noteInput(draft, later, walk.layer, doubt);
  if (doubt.earlier) doubtOtherKeys(draft, later);
  mergeEntries(walk, draft, later, place, doubt);
  return draft;
}

/** A mapping that meets no other still loses its markers, and its nulls where they delete. */
export function cleanMapping(walk: Walk, later: Value, place: Place): Option {
  if (!isMapping(later)) return opaque(walk, undefined, later, place, "mapping");
  const draft = newDraft(later, new Map(), walk.layer);
  mergeEntries(walk, draft, later, place, NO_DOUBT);
  return draft;
}

function mergeEntries(walk: Walk, draft: MappingDraft, later: Mapping, place: Place, doubt: Doubt): void {
  later.entries.forEach((member, key) => {
    walk.path.push(key);
    const merged = walk.meet(draft.entries.get(key), member, place.child(key), "key", doubt);
    walk.path.pop();
    if (merged) draft.entries.set(key, merged);
    else draft.entries.delete(key);
    draft.undoubted?.add(key);
  });
}

function open(option: Option): MappingDraft | undefined {
  if (option.kind === "mapping") return option;
  if (option.kind !== "whole" || !isMapping(option.value)) return undefined;
  const entries = mapEntries<Value, Draft>(option.value.entries, (member) => whole(member, option.source));
  return newDraft(option.value, entries, option.source);
}

function newDraft(input: Mapping, entries: Map<string, Draft>, source: Source): MappingDraft {
  const element = elementOf(input);
  const met = source === "several" && "unsure";
  return {
    kind: "mapping",
    entries,
    inputs: [input],
    container: input.kind,
    element,
    source,
    met,
    undoubted: undefined,
  };
}

function elementOf(mapping: Mapping): Type {
  return mapping.kind === "map" ? mapping.element : DYNAMIC;
}

/** Works out what kind of container the two make. Under doubt, either of them may also stand alone. */
function noteInput(draft: MappingDraft, later: Mapping, layer: number, doubt: Doubt): void {
  const doubted = doubt.earlier || doubt.later;
  const both = later.kind === "object" ? "object" : draft.container;
  const mayDiffer = (doubt.earlier && later.kind !== both) || (doubt.later && draft.container !== both);
  draft.container = mayDiffer ? "unsure" : both;
  const element = elementOf(later);
  if (doubted) draft.element = draft.element !== "unsure" && typesEqual(draft.element, element) ? element : "unsure";
  else if (element.kind !== "dynamic") draft.element = element;
  draft.source = doubt.later ? "unsure" : layer;
  draft.met = !doubted || (draft.met === true && !doubt.earlier) || "unsure";
  draft.inputs.push(later);
}

/** If the earlier mapping proves not to be there, neither are the keys that only it has. */
function doubtOtherKeys(draft: MappingDraft, later: Mapping): void {
  for (const key of draft.undoubted ?? draft.entries.keys()) {
    const member = draft.entries.get(key);
    if (!member || mayBeAbsent(member) || later.entries.has(key)) continue;
    draft.entries.set(key, {
      kind: "either",
      options: member.kind === "either" ? member.options : [member],
      absent: true,
    });
  }
  draft.undoubted = new Set();
}
