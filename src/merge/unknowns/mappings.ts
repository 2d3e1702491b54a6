// Two mappings of which one may prove not to be there, so that the other stands alone.

import { typesEqual } from "../../cty/type.ts";
import type { Mapping } from "../../cty/value.ts";
import { elementTypeOf } from "../../cty/value.ts";
import type { MappingDraft } from "../draft.ts";
import { mayBeAbsent, perhapsAbsent } from "../draft.ts";
import type { Absences } from "../merging.ts";

export function noteUnsureInput(draft: MappingDraft, later: Mapping, layer: number, absences: Absences): void {
  const both = later.kind === "object" ? "object" : draft.container;
  const mayDiffer = (absences.earlier && later.kind !== both) || (absences.later && draft.container !== both);
  draft.container = mayDiffer ? "unsure" : both;
  if (draft.element !== "unsure" && !typesEqual(draft.element, elementTypeOf(later))) draft.element = "unsure";
  draft.source = absences.later ? "unsure" : layer;
  if (draft.met !== "yes" || absences.earlier) draft.met = "maybe";
}

/** If the earlier mapping proves not to be there, neither are the keys that only it has. */
export function markOtherKeysUnsure(draft: MappingDraft, later: Mapping): void {
  for (const key of draft.presentKeys ?? draft.entries.keys()) {
    const member = draft.entries.get(key);
    if (member && !mayBeAbsent(member) && !later.entries.has(key)) draft.entries.set(key, perhapsAbsent(member));
  }
  draft.presentKeys = new Set();
}
