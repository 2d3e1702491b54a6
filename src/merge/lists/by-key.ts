// `merge_by_key`: elements of the same identity merge.

import { kindOf, tupleValue, type Value } from "../../cty/value.ts";
import { type InputError, mistakeAt } from "../../errors/errors.ts";
import { formatPath } from "../../errors/trail.ts";
import { type ElementDraft, valueDraft } from "../draft.ts";
import { finish } from "../finish.ts";
import { contentOf, ownDirective } from "../markers/directives.ts";
import { knockOut, type Marker, readMarker } from "../markers/elements.ts";
import { judgeElementMarkers } from "../markers/unmatched.ts";
import { culpritIn, type Merging, nameSource, placeOf } from "../merging.ts";
import type { Scope } from "../options/scope.ts";
import type { Settings } from "../options/settings.ts";
import { type Addition, append, dropRepeat, keepIfNew, type LaterElement, mergeIntoElement } from "./elements.ts";
import { type Identity, identityOf, identityOfString, namingKeys } from "./identity.ts";
import { withoutKey } from "./keyless.ts";
import { liveElements, moveBefore } from "./order.ts";
import { breakTies, type KeyedElement, type Sides, tieKeyAt } from "./ties.ts";
import { type Hashed, hashed, ValueIndex } from "./value-index.ts";

type Keyless = Settings["keyless_strategy"];

/** Gives "unknown", leaving the elements as they were, if an unknown hides which of them meet. */
export function mergeByKey(merging: Merging, addition: Addition, keyless: Keyless): "done" | "unknown" {
  const { draft, scope, meets } = addition;
  const elements = readElements(merging, addition, keyless);
  if (elements === "unknown") return "unknown";
  if (meets && indexEarlier(merging, addition, keyless) === "unknown") return "unknown";
  const sides = breakTies(addition, { later: elements, index: draft.index });
  if (sides === "unknown") return "unknown";
  const { later, index } = sides;
  // A marker is no element of the result. One without quotes is only a tag, so it stays.
  const staying = later.filter(({ marker }) => !marker || marker.unquoted);
  judgeElementMarkers(merging, later, index, scope);
  if (index) {
    refuseRepeats(merging, staying, scope);
    refuseAmbiguousMatches(merging, later, index, scope);
    if (staying.some(({ identity }) => identity && !index.find(identity) && index.mayHoldEqual(identity))) {
      return "unknown";
    }
    const markers = later.flatMap(({ marker }) => marker ?? []);
    if (knockOut(index, markers) === "unknown") return "unknown";
  }
  mergeOrAppend(merging, addition, { later: staying, index }, keyless);
  return "done";
}

function mergeOrAppend(merging: Merging, addition: Addition, { later, index }: Sides, keyless: Keyless): void {
  const { draft, scope } = addition;
  // Under insert_strategy = "as_written", these go directly before the next element that matches an earlier one.
  const newSinceLastMatch: ElementDraft[] = [];
  for (const element of later) {
    const { identity } = element;
    if (!identity) {
      newSinceLastMatch.push(appendKeyless(merging, addition, element, keyless));
      continue;
    }
    const twin = index?.find(identity);
    const merged = twin ?? append(merging, draft, element, scope.element());
    if (twin) {
      mergeIntoElement(merging, twin, element, scope.element());
      if (scope.settings.insert_strategy === "as_written") moveBefore(draft, newSinceLastMatch.splice(0), twin);
      // The element has changed, so all must be checked again for whether they can be sorted.
      if (draft.sortable) draft.sortable = 0;
    } else {
      index?.add(identity, merged);
      newSinceLastMatch.push(merged);
    }
    // A merge key is merged like any other attribute, which can change the identity. The index must then be rebuilt.
    if (draft.index && !keepsIdentity(merged, identity, scope.settings)) draft.index = undefined;
  }
}

function keepsIdentity({ draft }: ElementDraft, { key }: Hashed, settings: Settings): boolean {
  const identity = identityOf(draft, settings);
  return key !== undefined && identity !== undefined && hashed(identity.value).key === key;
}

function readElements(merging: Merging, { later, scope }: Addition, keyless: Keyless): KeyedElement[] | "unknown" {
  const elements: KeyedElement[] = [];
  const inside = scope.element();
  for (const { item, position } of later) {
    const directive = inside.settings.patch_directives ? ownDirective(merging, item) : "none";
    const identity = identityOf(valueDraft(contentOf(item, inside), merging.layer), scope.settings);
    if (directive === "unknown" || (identity?.exists === "unknown" && keyless === "union")) return "unknown";
    const marker =
      identity && directive === "delete"
        ? { target: identity.value, unquoted: undefined }
        : markerIn(item, identity, scope.settings);
    if (marker === "unknown") return "unknown";
    elements.push({ item, position, identity: identity && hashed(identity.value), marker });
  }
  return elements;
}

/** Reads an element as a marker: a string that starts with the prefix, or a map with a merge key whose value does. */
function markerIn(
  item: Value,
  identity: Identity | undefined,
  { knockout_prefix: prefix, key_separator }: Settings,
): Marker | "unknown" | undefined {
  if (!identity || prefix === undefined) return undefined;
  if (identity.value.kind !== "tuple") {
    const isString = key_separator !== undefined && kindOf(item) === "string";
    const marker = isString ? readMarker(item, prefix) : "unknown";
    if (typeof marker !== "object") return marker;
    return { ...marker, target: identityOfString(marker.target, key_separator ?? "")?.value ?? marker.target };
  }
  const parts = identity.value.items;
  const marks = parts.map((part) => readMarker(part, prefix));
  if (marks.includes("unknown")) return "unknown";
  const markers = marks.map((mark) => (typeof mark === "object" ? mark : undefined));
  const first = markers.find((marker) => marker !== undefined);
  return first && { ...first, target: tupleValue(parts.map((part, i) => markers[i]?.target ?? part)) };
}

/**
 * Indexes the earlier elements by identity, and under "union" those without one by value, unless that is done already.
 */
function indexEarlier(merging: Merging, { draft, scope }: Addition, keyless: Keyless): "done" | "unknown" {
  if (keyless !== "union") draft.keyless = undefined;
  if (draft.index && (keyless !== "union" || draft.keyless)) return "done";
  const index = new ValueIndex<ElementDraft>();
  const byValue = keyless === "union" ? new ValueIndex<ElementDraft>() : undefined;
  for (const element of liveElements(draft)) {
    const found = identityOf(element.draft, scope.settings);
    if (found?.exists === "unknown" && byValue) return "unknown";
    if (!found) {
      if (keyless === "abort") throw withoutKey(merging, element, scope.settings);
      byValue?.add(hashed(finish(element.draft)), element);
      continue;
    }
    index.add(hashed(found.value), element);
  }
  draft.index = index;
  draft.keyless = byValue;
  return "done";
}

function appendKeyless(
  merging: Merging,
  { draft, scope }: Addition,
  later: LaterElement,
  keyless: Keyless,
): ElementDraft {
  const element = append(merging, draft, later, scope.element());
  if (keyless === "abort") throw withoutKey(merging, element, scope.settings);
  if (!draft.keyless) return element;
  // The first layer keeps its nulls, so an equal element may be there as this one was before it was cleaned.
  const given = hashed(later.item);
  const twin = draft.keyless.find(given);
  if (twin) dropRepeat(element, twin);
  else {
    if (draft.keyless.mayHoldEqual(given)) draft.ordered = false;
    keepIfNew(draft, draft.keyless, element);
  }
  return element;
}

function refuseRepeats(merging: Merging, elements: readonly KeyedElement[], scope: Scope): void {
  const seen = new Map<string, KeyedElement>();
  for (const element of elements) {
    const key = element.identity?.key;
    if (key === undefined) continue;
    const twin = seen.get(key);
    if (twin) throw repeated(merging, [twin, element], scope);
    seen.set(key, element);
  }
}

/** The earlier list may repeat an identity, until a later element has it and so could mean either of the two. */
function refuseAmbiguousMatches(
  merging: Merging,
  later: readonly KeyedElement[],
  earlier: ValueIndex<ElementDraft>,
  scope: Scope,
): void {
  for (const { identity, marker } of later) {
    if (!identity) continue;
    const groups = marker ? earlier.findNamed(marker.target) : [earlier.findAll(identity)];
    const twins = groups.find((group) => group.length > 1);
    if (twins) throw repeated(merging, twins.slice(0, 2), scope);
  }
}

function repeated(merging: Merging, twins: readonly (ElementDraft | LaterElement)[], scope: Scope): InputError {
  const [{ settings }, tieKey] = [scope, tieKeyAt(scope)];
  const [first, second] = twins.map((twin) =>
    "item" in twin ? culpritIn(valueDraft(twin.item, merging.layer)) : { source: twin.source, draft: twin.draft },
  );
  const [firstPath, secondPath] = twins.map(({ position }) => formatPath([...merging.path, position]));
  const other = nameSource(merging, first);
  const where = other === nameSource(merging, second) ? "" : ` (at ${other})`;
  const keys = namingKeys(settings)
    .map(({ key }) => key)
    .concat(tieKey ?? []);
  const isByText = settings.key_separator !== undefined;
  const named = isByText ? "" : `, so each needs its own ${keys.join(" or ")}`;
  return mistakeAt(placeOf(merging, second), {
    says: `${firstPath}${where} and ${secondPath} have the same merge key${named}`,
    advice: tieKey === undefined ? "change or remove one" : `give ${tieKey} wherever a layer names one of them`,
    inCall: isByText
      ? 'list_merge_strategy = "concat" for that list lets a key repeat'
      : "if such elements may stand side by side, add to merge_keys an attribute that tells them apart",
  });
}
