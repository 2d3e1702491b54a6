// Says which layer set each leaf, by reading the draft that the engine leaves.

import { equalityKey } from "../../cty/equality.ts";
import { Growth, textWeight } from "../../cty/growth.ts";
import { mapEntries, shapeOfKind } from "../../cty/type.ts";
import { hasKnownOrder, mayHaveShape, reveal } from "../../cty/unknown.ts";
import { isMapping, objectValue, tupleValue, type Value } from "../../cty/value.ts";
import { UnknownResult } from "../../errors/errors.ts";
import { appendStep } from "../../errors/trail.ts";
import {
  type Contribution,
  type Draft,
  mayBeAbsent,
  type PresentDraft,
  type SequenceDraft,
  valueDraft,
  writtenOf,
} from "../draft.ts";
import { foldLayers } from "../engine.ts";
import { finish } from "../finish.ts";
import { liveElements } from "../lists/order.ts";
import type { Meeting, MergeHooks } from "../merging.ts";
import type { MergeOptions } from "../options/settings.ts";
import { joinSources } from "../unknowns/alternatives.ts";
import { contributionsAtTop, contributionsByKey, overridden, type Setter } from "./contributions.ts";

/** Who set one leaf of the result, and who lost to it. Each is `undefined` if an unknown leaves it open. */
export interface Leaf {
  readonly winner: Setter | undefined;
  readonly overridden: readonly Setter[] | undefined;
}

/**
 * Runs the merge, and gives a map from the path of each leaf to what `describe` makes of it. Both `explain` and
 * `origins` are this with their own `describe`.
 *
 * @example
 * // The layers { a = 1 } and { a = 2 } give { a = describe({ winner: { layer: 1 }, overridden: [{ layer: 0 }] }) }.
 */
export function explainLayers(
  layers: readonly Value[],
  options: MergeOptions,
  hooks: MergeHooks,
  describe: (leaf: Leaf) => Value,
): Value {
  const leaves = new Map<string, Value>();
  const growth = new Growth("the paths of the result", (scale) => scale.weigh(tupleValue(layers)));

  function visit(draft: Draft, contributions: readonly Contribution[], path: string, under: Meeting["under"]): void {
    if (mayBeAbsent(draft)) throw new UnknownResult();
    const drafts = draft.kind === "alternatives" ? draft.drafts : [draft];
    const members = drafts.map((one) => partsOf(one, under));
    if (members.every((some) => some === undefined)) {
      growth.spend(textWeight(path));
      leaves.set(path, describe(leafOf(drafts, contributions)));
      return;
    }
    // A container's leaves have other paths than whatever else it may prove to be.
    if (members.length > 1) throw new UnknownResult();
    if (members[0] instanceof Map) {
      const contributionsOf = contributionsByKey(contributions);
      for (const [key, member] of members[0]) visit(member, contributionsOf(key), appendStep(path, key), "key");
    } else {
      members[0]?.forEach((element, index) => {
        visit(element.draft, element.contributions, appendStep(path, index), "position");
      });
    }
  }

  const draft = foldLayers(layers, options, { ...hooks, explaining: true });
  if (draft) visit(draft, contributionsAtTop(layers), "", "top");
  return objectValue(leaves);
}

interface Element {
  readonly draft: Draft;
  readonly contributions: Contribution[];
}

/**
 * The members to look into, or `undefined` for a leaf. A list that met no other is one leaf, and so is an element that
 * met no other, since one layer set all of it.
 */
function partsOf(draft: PresentDraft, under: Meeting["under"]): Map<string, Draft> | Element[] | undefined {
  const isElement = under === "position";
  if (draft.kind === "sequence") {
    const elements = draft.met ? elementsOf(draft) : [];
    return elements.length > 0 ? elements : undefined;
  }
  if (draft.kind === "mapping") {
    if (isElement && draft.met === "unknown") throw new UnknownResult();
    return (isElement && draft.met === "no") || draft.entries.size === 0 ? undefined : draft.entries;
  }
  const { shape, source } = draft;
  const value = reveal(draft.value);
  if (shape === "literal" || shape === "null") return undefined;
  const isLiteral = value.kind === "unknown" && shapeOfKind(value.type.kind) === "literal";
  // Several layers may have gone into this value, so it may have leaves of its own, whose paths we cannot tell.
  if (source === "several" && !isLiteral && (isElement || !isMapping(value))) throw new UnknownResult();
  if (isElement || shape === "sequence") return undefined;
  if (value.kind === "unknown" && mayHaveShape(value, "mapping")) throw new UnknownResult();
  if (!isMapping(value) || value.entries.size === 0) return undefined;
  return mapEntries<Value, Draft>(value.entries, (member) => valueDraft(member, source));
}

/** The elements in the order of the result, which for a set is not the order in which they came. */
function elementsOf(draft: SequenceDraft): Element[] {
  if (!draft.ordered) throw new UnknownResult();
  const elements = liveElements(draft).map((element) => ({
    draft: element.draft,
    contributions: [...(element.contributions ?? [])],
  }));
  const result = draft.container === "set" ? finish(draft) : undefined;
  if (result && (result.kind === "unknown" || !hasKnownOrder(result))) throw new UnknownResult();
  if (result?.kind !== "set") return elements;
  const byValue = new Map<string | undefined, Element>();
  for (const element of elements) {
    const key = equalityKey(finish(element.draft));
    const twin = byValue.get(key);
    if (twin) for (const contribution of element.contributions) twin.contributions.push(contribution);
    else byValue.set(key, element);
  }
  return result.items.map((item) => byValue.get(equalityKey(item)) as Element);
}

function leafOf(drafts: readonly PresentDraft[], contributions: readonly Contribution[]): Leaf {
  const source = drafts.map((draft) => draft.source).reduce(joinSources);
  const written = drafts.length === 1 ? writtenOf(drafts[0]) : undefined;
  const winner = typeof source === "number" ? { layer: source, written } : undefined;
  return { winner, overridden: overridden(source, contributions) };
}
