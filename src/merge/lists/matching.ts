// `merge_matching`: maps merge if they agree in all the primitives that both have. This is the list rule of the
// provider netascode/utils, which needs no merge keys.

import { shapeOfKind } from "../../cty/type.ts";
import { holdsForSome, mayBeNull, mayHaveShape } from "../../cty/unknown.ts";
import { isContainer, isMapping, type Value } from "../../cty/value.ts";
import { type Draft, type ElementDraft, valueDraft } from "../draft.ts";
import { contentOf } from "../markers/directives.ts";
import type { Merging } from "../merging.ts";
import type { Scope } from "../options/scope.ts";
import { type Addition, append, mergeIntoElement } from "./elements.ts";
import { type Changes, MatchIndex, type Primitives, UNKNOWN } from "./match-index.ts";
import { MatchBudget, MatchSteps } from "./match-steps.ts";
import { hashed } from "./value-index.ts";

/** Gives "unknown" if an unknown hides which elements match. Some elements may have been merged by then. */
export function mergeMatching(merging: Merging, { draft, later, scope, meets }: Addition): "done" | "unknown" {
  const inside = scope.element();
  const appendAll = (): "done" => {
    for (const element of later) append(merging, draft, element, inside);
    return "done";
  };
  if (!meets) return appendAll();

  const steps = new MatchSteps(merging.hooks.matchBudget ?? new MatchBudget(), merging.path);
  draft.matches ??= new MatchIndex();
  const earlierIndex = draft.matches;
  // The index stays with the draft, so only what the last layer appended is new to it.
  for (const element of draft.elements.slice(earlierIndex.length))
    earlierIndex.push(primitivesOf(element.draft), steps);
  const laterIndex = new MatchIndex();
  const laterPrimitives = later.map(({ item }) => primitivesOf(valueDraft(contentOf(item, inside), merging.layer)));
  for (const primitives of laterPrimitives) laterIndex.push(primitives, steps);

  // Where one list has two elements that match, its primitives evidently do not tell its elements apart.
  const hasRepeats = holdsForSome([earlierIndex, laterIndex], (index) => index.hasRepeats(steps));
  if (hasRepeats === "yes") return appendAll();
  if (hasRepeats === "unknown") {
    const matchesNone = laterPrimitives.every((primitives) => earlierIndex.firstMatch(primitives, steps) === "none");
    return matchesNone ? appendAll() : "unknown";
  }

  for (const [i, element] of later.entries()) {
    const position = earlierIndex.firstMatch(laterPrimitives[i] as Primitives, steps);
    if (position === "unknown") return "unknown";
    if (position === "none") {
      append(merging, draft, element, inside);
      continue;
    }
    const twin = draft.elements[position] as ElementDraft;
    const before = twin.draft;
    mergeIntoElement(merging, twin, element, inside);
    // The next element meets the merged map. Otherwise { name = "a", vrf = 1 } and { name = "a", vrf = 2 } would both
    // merge into { name = "a" }, and the first would be lost.
    const changes = twin.draft === before ? changesIn(before, contentOf(element.item, inside), inside) : undefined;
    if (changes) earlierIndex.change(position, changes, steps);
    else earlierIndex.replace(position, primitivesOf(twin.draft), steps);
  }
  return "done";
}

/** What the keys hold that `later` may have changed, as it was merged into `draft` in place. */
function changesIn(draft: Draft, later: Value, { settings }: Scope): Changes | undefined {
  // Where an unknown may have replaced the whole map, every key has changed.
  if (draft.kind !== "mapping" || draft.presentKeys || !isMapping(later)) return undefined;
  const keys = [...later.entries.keys(), ...settings.exclusive_keys, ...settings.choices.flat().map(({ key }) => key)];
  return new Map(
    keys.map((key) => {
      const member = draft.entries.get(key);
      return [key, member && textOfDraft(member)];
    }),
  );
}

const NONE: Primitives = new Map();

function primitivesOf(element: Draft): Primitives {
  if (element.kind === "alternatives")
    return element.drafts.every((one) => primitivesOf(one) === NONE) ? NONE : UNKNOWN;
  if (element.kind === "sequence") return NONE;
  if (element.kind === "mapping") return collect(element.entries, textOfDraft);
  const { value, shape = "mapping" } = element;
  if (value.kind === "unknown") return shape === "mapping" && mayHaveShape(value, "mapping") ? UNKNOWN : NONE;
  return isMapping(value) ? collect(value.entries, textOfValue) : NONE;
}

/** A text that only equal primitives share, or `undefined` for a map or list. */
type MemberText = string | typeof UNKNOWN | undefined;

function collect<T>(members: ReadonlyMap<string, T>, textOf: (member: T) => MemberText): Primitives {
  const primitives = new Map<string, string | typeof UNKNOWN>();
  for (const [key, member] of members) {
    const text = textOf(member);
    if (text !== undefined) primitives.set(key, text);
  }
  return primitives;
}

function textOfDraft(member: Draft): MemberText {
  if (member.kind === "alternatives")
    return member.drafts.every((one) => textOfDraft(one) === undefined) ? undefined : UNKNOWN;
  if (member.kind !== "value" || member.shape === "mapping" || member.shape === "sequence") return undefined;
  return textOfValue(member.value);
}

function textOfValue(member: Value): MemberText {
  if (member.kind !== "unknown") return isContainer(member) ? undefined : hashed(member).key;
  const shape = shapeOfKind(member.type.kind);
  return mayBeNull(member) || (shape !== "mapping" && shape !== "sequence") ? UNKNOWN : undefined;
}
