// Two mappings of which one may prove not to be there, so that the other stands alone.

import { typesEqual } from "../../cty/type.ts";
import { elementTypeOf, type Mapping } from "../../cty/value.ts";
import { type MappingDraft, mayBeAbsent, orAbsent } from "../draft.ts";
import type { Absences } from "../merging.ts";

/**
 * Updates what a draft knows of its own type and source. Each becomes unknown if it would differ between the merged
 * mapping and one that stands alone.
 */
export function noteInputThatMayBeAbsent(draft: MappingDraft, later: Mapping, layer: number, absences: Absences): void {
  const both = later.kind === "object" ? "object" : draft.container;
  const mayDiffer = (absences.earlier && later.kind !== both) || (absences.later && draft.container !== both);
  draft.container = mayDiffer ? "unknown" : both;
  if (draft.element !== "unknown" && !typesEqual(draft.element, elementTypeOf(later))) draft.element = "unknown";
  draft.source = absences.later ? "unknown" : layer;
  if (draft.met !== "yes" || absences.earlier) draft.met = "unknown";
}

/** If the earlier mapping proves not to be there, the keys that only it has are not there either. */
export function markOtherKeysMayBeAbsent(draft: MappingDraft, later: Mapping): void {
  for (const key of draft.presentKeys ?? draft.entries.keys()) {
    const member = draft.entries.get(key);
    if (member && !mayBeAbsent(member) && !later.entries.has(key)) draft.entries.set(key, orAbsent(member));
  }
  draft.presentKeys = new Set();
}
