/**
 * A preset's `tie_key`. Where either list has several elements with one identity, that key is added to the identity of
 * just those. The other elements still match by the merge keys alone, so a patch can change their tie key or omit it.
 *
 * @example
 * // With merge_keys = ["k"] and the tie key "t", the later element merges into the second of the earlier ones:
 * //   [{ k = 1, t = "a" }, { k = 1, t = "b" }]
 * //   [{ k = 1, t = "b", x = 2 }]
 */

import { isWhollyKnown } from "../../cty/unknown.ts";
import { membersOf, tupleValue, type Value } from "../../cty/value.ts";
import { nameFrom } from "../../paths/names.ts";
import { type Draft, type ElementDraft, valueDraft } from "../draft.ts";
import type { Marker } from "../markers/elements.ts";
import type { Scope } from "../options/scope.ts";
import type { Addition, LaterElement } from "./elements.ts";
import { identityOf, keyOf } from "./identity.ts";
import { liveElements } from "./order.ts";
import { type Hashed, hashed, ValueIndex } from "./value-index.ts";

export interface KeyedElement extends LaterElement {
  readonly identity: Hashed | undefined;
  readonly marker: Marker | undefined;
}

/** The later elements with their identities, and the earlier ones by theirs. */
export interface Sides {
  readonly later: readonly KeyedElement[];
  readonly index: ValueIndex<ElementDraft> | undefined;
}

export function tieKeyAt(scope: Scope): string | undefined {
  const { tie_key } = scope.settings;
  return tie_key === undefined || scope.isSetByCaller("merge_keys") ? undefined : tie_key;
}

/** Both sides with their ties broken. A tie in which an element lacks the key stays, and is refused like any other. */
export function breakTies({ draft, scope }: Addition, sides: Sides): Sides | "unknown" {
  const [{ later, index }, tieKey] = [sides, tieKeyAt(scope)];
  if (tieKey === undefined || !index) return sides;
  const tieOf = (element: Draft): Value => keyOf(element, nameFrom(tieKey));
  const laterTie = ({ item }: KeyedElement): Value => tieOf(valueDraft(item, "unknown"));

  const tied = new Set<string | undefined>();
  for (const { identity, elements } of byIdentity(later)) {
    // An unknown may yet make a tie, and so change which elements meet.
    if (index.mayHoldEqual(identity)) return "unknown";
    const earlier = index.findAll(identity);
    if (earlier.length < 2 && elements.filter(({ marker }) => !marker).length < 2) continue;
    const ties = [...earlier.map((element) => tieOf(element.draft)), ...elements.map(laterTie)];
    if (!ties.every(isWhollyKnown)) return "unknown";
    if (ties.every(({ kind }) => kind !== "null")) tied.add(identity.key);
  }
  if (tied.size === 0) return sides;

  const widened = (identity: Value, tie: Value): Value =>
    tied.has(hashed(identity).key) ? tupleValue([...membersOf(identity), tie]) : identity;
  const widenedIndex = new ValueIndex<ElementDraft>();
  for (const element of liveElements(draft)) {
    const identity = identityOf(element.draft, scope.settings);
    if (identity) widenedIndex.add(hashed(widened(identity.value, tieOf(element.draft))), element);
  }
  // The draft's own index will miss what this layer adds and removes, so the next layer must build it again.
  draft.index = undefined;
  return {
    index: widenedIndex,
    later: later.map((element) => {
      const [{ identity, marker }, tie] = [element, laterTie(element)];
      return {
        ...element,
        identity: identity && hashed(widened(identity.value, tie)),
        marker: marker && { ...marker, target: widened(marker.target, tie) },
      };
    }),
  };
}

interface Group {
  readonly identity: Hashed;
  readonly elements: KeyedElement[];
}

/** A marker goes with the elements that it names. One whose identity is unknown is a group of its own. */
function byIdentity(later: readonly KeyedElement[]): Iterable<Group> {
  const groups = new Map<string | Hashed, Group>();
  for (const element of later) {
    const identity = element.marker ? hashed(element.marker.target) : element.identity;
    if (!identity) continue;
    const group = groups.get(identity.key ?? identity) ?? { identity, elements: [] };
    group.elements.push(element);
    groups.set(identity.key ?? identity, group);
  }
  return groups.values();
}
