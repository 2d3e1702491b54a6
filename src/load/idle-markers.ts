// Finds a knockout marker that is aimed at an element of a list, but stands in the list that replaces that one.

import { isWhollyKnown } from "../cty/unknown.ts";
import { isMapping, isSequence, tupleValue, type Value } from "../cty/value.ts";
import { type Draft, type PresentDraft, shapeOf, valueDraft } from "../merge/draft.ts";
import { finish } from "../merge/finish.ts";
import { elementsOfDraft, identityOf } from "../merge/lists/identity.ts";
import { textKey } from "../merge/markers/by-text.ts";
import { readMarker } from "../merge/markers/elements.ts";
import type { Settings } from "../merge/options/settings.ts";

/** The marker's position in `later`. */
export function findIdleMarker(earlier: PresentDraft, later: Value, settings: Settings): number | undefined {
  const { knockout_prefix: prefix, list_merge_strategy: strategy, key_separator } = settings;
  if (prefix === undefined || !isSequence(later) || shapeOf(earlier) !== "sequence") return undefined;
  // These take the markers out of any list, also of one that replaces another because a directive says so.
  if (strategy === "concat" || strategy === "union" || (strategy === "merge_by_key" && key_separator)) return undefined;

  const targetOf = (value: Value): Value | undefined => {
    const marker = readMarker(value, prefix);
    return typeof marker === "object" ? marker.target : undefined;
  };
  const targets = later.items.map((item) => {
    if (!isMapping(item)) return targetOf(item);
    const keys = strategy === "merge_by_key" ? undefined : identityOf(valueDraft(item, 0), settings)?.value;
    if (!keys || !isSequence(keys) || !keys.items.some(targetOf)) return undefined;
    return tupleValue(keys.items.map((key) => targetOf(key) ?? key));
  });
  if (!targets.some(Boolean)) return undefined;

  const namesOf = (element: Draft): Value[] => [finish(element), identityOf(element, settings)?.value ?? []].flat();
  const names = new Set(elementsOfDraft(earlier).flatMap(namesOf).filter(isWhollyKnown).map(textKey));
  const position = targets.findIndex((target) => target && isWhollyKnown(target) && names.has(textKey(target)));
  return position < 0 ? undefined : position;
}
