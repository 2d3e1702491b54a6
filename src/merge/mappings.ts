// Two mappings merge key by key.

import { mapEntries } from "../cty/type.ts";
import { type Answer, holdsForSome, mayBeNull } from "../cty/unknown.ts";
import { elementTypeOf, isMapping, type Mapping, type Value } from "../cty/value.ts";
import { isAlternative, makeChoices, undoChoices } from "./choices.ts";
import { type Draft, type MappingDraft, orAbsent, type PresentDraft, type Source, valueDraft } from "./draft.ts";
import { checkDirective, isDirectiveKey } from "./markers/directives.ts";
import { isUnknownMarking, markingOf } from "./markers/marking.ts";
import { judgeKeyMarkers } from "./markers/unmatched.ts";
import { type Absences, BOTH_PRESENT, type Meeting, type MergeHooks, type Merging } from "./merging.ts";
import type { Alternative } from "./options/reserved.ts";
import type { Scope } from "./options/scope.ts";
import { unknownContainer } from "./unknowns/containers.ts";
import { markOtherKeysMayBeAbsent, noteInputThatMayBeAbsent } from "./unknowns/mappings.ts";

type Where = Pick<Meeting, "scope" | "mayBeAbsent">;

/** Merges `later` into `earlier`, in place where that is a draft. */
export function combineMappings(merging: Merging, earlier: PresentDraft, later: Value, at: Where): PresentDraft {
  const draft = openMapping(earlier, merging.hooks);
  if (!draft || !isMapping(later)) return unknownContainer(merging, { earlier, later, shape: "mapping" }, at.scope);
  const winners = undoChoices(draft);
  if (merging.judgesMarkers) judgeKeyMarkers(merging, draft.entries, later, at.scope);
  noteInput(draft, later, merging.layer, at.mayBeAbsent);
  if (at.mayBeAbsent.earlier) markOtherKeysMayBeAbsent(draft, later);
  if (at.scope.settings.exclusive_keys.length > 0) displaceExclusiveKeys(merging, draft, later, at);
  mergeEntries(merging, draft, later, at);
  const { choices } = at.scope.settings;
  if (choices.length > 0 && !at.scope.isSetByCaller("exclusive_keys")) {
    makeChoices(draft, choices, winners, (alternative) => chooses(merging, later, alternative, at));
  }
  return draft;
}

/** A mapping that meets no other still loses its markers, its directives and the nulls that delete. */
export function cleanMapping(merging: Merging, later: Value, scope: Scope): PresentDraft {
  if (!isMapping(later)) return unknownContainer(merging, { earlier: undefined, later, shape: "mapping" }, scope);
  const draft = newDraft(later, new Map(), merging.layer, merging.hooks);
  if (merging.judgesMarkers) judgeKeyMarkers(merging, draft.entries, later, scope);
  mergeEntries(merging, draft, later, { scope, mayBeAbsent: BOTH_PRESENT });
  return draft;
}

function mergeEntries(merging: Merging, draft: MappingDraft, later: Mapping, { scope, mayBeAbsent }: Where): void {
  later.entries.forEach((member, key) => {
    if (scope.settings.patch_directives && isDirectiveKey(key)) {
      checkDirective(merging, key, member);
      return;
    }
    merging.path.push(key);
    const merged = merging.meet(draft.entries.get(key), member, { scope: scope.child(key), under: "key", mayBeAbsent });
    merging.path.pop();
    if (merged) draft.entries.set(key, merged);
    else draft.entries.delete(key);
    draft.presentKeys?.add(key);
  });
}

/**
 * Where the later mapping sets one of the `exclusive_keys`, the others are removed from the earlier one. Where an
 * unknown decides, the others are marked as possibly absent.
 */
function displaceExclusiveKeys(merging: Merging, draft: MappingDraft, later: Mapping, at: Where): void {
  const { scope, mayBeAbsent } = at;
  const answers = new Map(scope.settings.exclusive_keys.map((key) => [key, sets(merging, later, key, at)]));
  const setKeys = [...answers].filter(([, set]) => set !== "no");
  for (const [key, set] of answers) {
    const member = draft.entries.get(key);
    if (!member || set === "yes") continue;
    const displaced = holdsForSome(setKeys, ([other, otherSet]) => (other === key ? "no" : otherSet));
    if (displaced === "yes" && set === "no" && !mayBeAbsent.later) draft.entries.delete(key);
    else if (displaced !== "no") draft.entries.set(key, orAbsent(member));
  }
}

/** A null or a marker does not count as setting a key. */
function sets(merging: Merging, later: Mapping, key: string, { scope, mayBeAbsent }: Where): Answer {
  const member = later.entries.get(key);
  if (!member || member.kind === "null") return "no";
  merging.path.push(key);
  const marking = markingOf(merging, undefined, member, { scope: scope.child(key), under: "key", mayBeAbsent });
  merging.path.pop();
  if (marking === "remove") return "no";
  return mayBeNull(member) || isUnknownMarking(marking) ? "unknown" : "yes";
}

function chooses(merging: Merging, later: Mapping, alternative: Alternative, at: Where): Answer {
  const member = later.entries.get(alternative.key);
  const answers = [
    sets(merging, later, alternative.key, at),
    isAlternative(member && valueDraft(member, merging.layer), alternative),
  ];
  if (answers.includes("no")) return "no";
  return answers.includes("unknown") || at.mayBeAbsent.later ? "unknown" : "yes";
}

/** The draft into which to merge, made from the value on first use. An unknown mapping has none. */
export function openMapping(draft: PresentDraft, hooks: MergeHooks): MappingDraft | undefined {
  if (draft.kind === "mapping") return draft;
  if (draft.kind !== "value" || !isMapping(draft.value)) return undefined;
  const entries = mapEntries<Value, Draft>(draft.value.entries, (member) => valueDraft(member, draft.source));
  return newDraft(draft.value, entries, draft.source, hooks);
}

function newDraft(input: Mapping, entries: Map<string, Draft>, source: Source, hooks: MergeHooks): MappingDraft {
  return {
    kind: "mapping",
    entries,
    inputs: [input],
    sources: hooks.keepsSources ? [source] : undefined,
    container: input.kind,
    element: elementTypeOf(input),
    source,
    met: source === "several" ? "unknown" : "no",
    presentKeys: undefined,
    setAside: undefined,
  };
}

/** Works out what kind of container the two make. */
function noteInput(draft: MappingDraft, later: Mapping, layer: number, absences: Absences): void {
  draft.inputs.push(later);
  draft.sources?.push(absences.earlier || absences.later ? "unknown" : layer);
  if (absences.earlier || absences.later) {
    noteInputThatMayBeAbsent(draft, later, layer, absences);
    return;
  }
  if (later.kind === "object") draft.container = "object";
  if (elementTypeOf(later).kind !== "dynamic") draft.element = elementTypeOf(later);
  draft.source = layer;
  draft.met = "yes";
}
