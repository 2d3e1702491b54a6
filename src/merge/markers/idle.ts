// Finds a knockout marker that is aimed at an element of a list, but stands in the list that replaces that one.

import { isWhollyKnown } from "../../cty/unknown.ts";
import { isMapping, isSequence, tupleValue, type Value } from "../../cty/value.ts";
import type { Words } from "../../errors/problem.ts";
import { type Draft, type PresentDraft, shapeOf, valueDraft } from "../draft.ts";
import { finish } from "../finish.ts";
import { elementsOfDraft, identityOf } from "../lists/identity.ts";
import { culpritIn, type Merging, mistakeInLayer, nameSource } from "../merging.ts";
import type { Settings } from "../options/settings.ts";
import { textKey } from "./by-text.ts";
import { readMarker } from "./elements.ts";

/** A list that replaces another is taken as it is, so `["!bo"]` would make an admin of "!bo" and drop all the others. */
export function refuseIdleMarker(merging: Merging, earlier: PresentDraft, later: Value, settings: Settings): void {
  const step = findIdleMarker(earlier, later, settings);
  if (step === undefined) return;
  const inCall =
    'list_merge_strategy = "union" in a rule for that path joins the lists, and lets a marker remove an item';
  throw mistakeInLayer(merging, { ...idleMarkerWords(nameSource(merging, culpritIn(earlier))), inCall }, { step });
}

/** `earlier` names the place of the list that is replaced. */
export function idleMarkerWords(earlier: string): Words {
  return {
    says: `is a marker for an item of the list at ${earlier}, but its own list replaces that one, so it would stay as an item`,
    advice: "leave out the marker, and list all the items that are to stay",
  };
}

/** The marker's position in `later`. */
export function findIdleMarker(earlier: PresentDraft, later: Value, settings: Settings): number | undefined {
  const targets = shapeOf(earlier) === "sequence" ? idleTargets(later, settings) : [];
  if (!targets.some(Boolean)) return undefined;
  const namesOf = (element: Draft): Value[] => [finish(element), identityOf(element, settings)?.value ?? []].flat();
  const names = new Set(elementsOfDraft(earlier).flatMap(namesOf).filter(isWhollyKnown).map(textKey));
  const position = targets.findIndex((target) => target && isWhollyKnown(target) && names.has(textKey(target)));
  return position < 0 ? undefined : position;
}

/** For each item of a list, what it would remove, if it looks like a marker that the list's strategy does not read. */
export function idleTargets(later: Value, settings: Settings): (Value | undefined)[] {
  const { knockout_prefix: prefix, list_merge_strategy: strategy, key_separator } = settings;
  if (prefix === undefined || !isSequence(later)) return [];
  // These take the markers out of any list, also of one that replaces another because a directive says so.
  if (strategy === "concat" || strategy === "union" || (strategy === "merge_by_key" && key_separator)) return [];

  const targetOf = (value: Value): Value | undefined => {
    const marker = readMarker(value, prefix);
    return typeof marker === "object" ? marker.target : undefined;
  };
  return later.items.map((item) => {
    if (!isMapping(item)) return targetOf(item);
    const keys = strategy === "merge_by_key" ? undefined : identityOf(valueDraft(item, 0), settings)?.value;
    if (!keys || !isSequence(keys) || !keys.items.some(targetOf)) return undefined;
    return tupleValue(keys.items.map((key) => targetOf(key) ?? key));
  });
}
