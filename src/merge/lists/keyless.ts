// What `merge_by_key` does about elements that have none of the keys.

import { type Answer, answer, holdsForAll, holdsForSome, isUnknown, mayHaveShape } from "../../cty/unknown.ts";
import { isMapping, type Value } from "../../cty/value.ts";
import { InputError } from "../../errors/errors.ts";
import { quote } from "../../errors/quote.ts";
import { describePath } from "../../errors/trail.ts";
import { type ElementDraft, type PresentDraft, valueDraft } from "../draft.ts";
import { type Merging, mistakeInLayer } from "../merging.ts";
import type { Scope } from "../options/scope.ts";
import type { Settings } from "../options/settings.ts";
import { canIdentify, elementsOfDraft, hasIdentities, namingKeys } from "./identity.ts";

type Way = "combine" | "append keyless" | "only one can stay" | "unknown";

/** How two sequences meet under `merge_by_key`. */
export function wayByKey(merging: Merging, earlier: PresentDraft, later: Value, scope: Scope): Way {
  const { settings } = scope;
  if (isUnknown(settings.merge_keys)) return "unknown";
  if (!canIdentify(settings)) {
    throw new InputError(
      `merge_by_key applies at ${describePath(merging.path)}, but no merge_keys do; name the attributes that identify an element`,
      { parameter: "options" },
    );
  }
  if (settings.keyless_strategy) return "combine";
  const laterDraft = valueDraft(later, merging.layer);
  // A draft that has just had keyless mappings appended holds nothing else, and need not be searched again.
  const lists = earlier.kind === "sequence" && earlier.keyless ? [laterDraft] : [laterDraft, earlier];
  const hasKeys = holdsForSome(lists, (list) => hasIdentities(list, settings));
  if (hasKeys !== "no") return hasKeys === "yes" ? "combine" : "unknown";
  // No element has a key. `merge_by_key` often reaches such a list only by inheritance, as with the `args` of a
  // container, and the list is then replaced. But where the options name this very list, and both hold maps, replacing
  // would drop entries that the author meant to merge. Those are appended.
  if (!scope.isAimedAt || settings.conflict_strategy !== "last") return "only one can stay";
  const appends = holdsForAll(lists, isListOfMappings);
  if (appends === "unknown") return "unknown";
  return appends === "yes" ? "append keyless" : "only one can stay";
}

function isListOfMappings(list: PresentDraft): Answer {
  const elements = elementsOfDraft(list);
  if (elements.length === 0) return "no";
  return holdsForAll(elements, (element) => {
    if (element.kind !== "value")
      return element.kind === "alternatives" ? "unknown" : answer(element.kind === "mapping");
    const { value } = element;
    if (value.kind !== "unknown") return answer(isMapping(value));
    return mayHaveShape(value, "mapping") ? "unknown" : "no";
  });
}

export function withoutKey(
  merging: Merging,
  { source, position, draft }: ElementDraft,
  settings: Settings,
): InputError {
  const names = namingKeys(settings).map(({ key }) => quote(key));
  const words = {
    says: names.length > 0 ? `has none of the merge keys (${names.join(", ")})` : "is not a string, so it has no key",
    advice: "give it one",
    inCall: 'keyless_strategy = "union" in a rule for that list appends such an element',
  };
  return mistakeInLayer(merging, words, { source, step: position, draft });
}
