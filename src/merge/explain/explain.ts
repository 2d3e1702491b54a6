// Says which layer set each leaf, by reading the draft that the engine leaves.

import { equalityKey } from "../../cty/equality.ts";
import { Growth, textWeight } from "../../cty/growth.ts";
import { mapEntries, shapeOfKind } from "../../cty/type.ts";
import { hasKnownOrder, mayHaveShape, reveal } from "../../cty/unknown.ts";
import { isMapping, isSequence, tupleValue, type Value } from "../../cty/value.ts";
import { UnknownResult } from "../../errors/errors.ts";
import { appendStep, type Step } from "../../errors/trail.ts";
import type { MappingDraft } from "../draft.ts";
import {
  type Contribution,
  type Draft,
  mayBeAbsent,
  type PresentDraft,
  type SequenceDraft,
  valueDraft,
  writtenOf,
} from "../draft.ts";
import { finish } from "../finish.ts";
import { liveElements } from "../lists/order.ts";
import type { Meeting } from "../merging.ts";
import { joinSources } from "../unknowns/alternatives.ts";
import { contributionsAtTop, contributionsByKey, overridden, type Setter } from "./contributions.ts";

/** Who set one leaf of the result, and who lost to it. Each is `undefined` if an unknown leaves it open. */
export interface Leaf {
  readonly winner: Setter | undefined;
  readonly overridden: readonly Setter[] | undefined;
}

/** The parts to explain: all leaves from here down, or else those that a path has selected. */
export type Selection = "leaves" | { isSelected: boolean; readonly below: Map<Step, Selection> };

/** An entry of the result is an object of three attributes, and so is each that it overrides. */
export const WEIGHT_OF_ENTRY = 4;

/**
 * Says who set each selected part of the draft that `layers` have left, by its path. The merge must have had the hook
 * `explaining`. Both `explain` and `origins` are this, with their own words for a leaf.
 *
 * @example
 * // The layers { a = 1 } and { a = 2 } give { a = { winner: { layer: 1 }, overridden: [{ layer: 0 }] } }.
 */
export function explainDraft(
  top: Draft | undefined,
  layers: readonly Value[],
  selection: Selection = "leaves",
): Map<string, Leaf> {
  const leaves = new Map<string, Leaf>();
  const growth = new Growth("the paths of the result", (scale) => scale.weighOnce(tupleValue(layers)));

  function visit(
    { draft, contributions: given }: Element,
    path: string,
    under: Meeting["under"],
    wanted: Selection,
  ): void {
    if (mayBeAbsent(draft)) throw new UnknownResult();
    const drafts = draft.kind === "alternatives" ? draft.drafts : [draft];
    const contributions = draft.kind === "mapping" ? [...parentsOf(draft), ...given] : given;
    const members = drafts.map((one) =>
      wanted === "leaves" ? partsOf(one, under) : wanted.below.size > 0 ? membersIn(one) : undefined,
    );
    const isLeaf = members.every((some) => some === undefined);
    if (wanted === "leaves" ? isLeaf : wanted.isSelected) {
      const leaf = leafOf(drafts, contributions);
      growth.spend(textWeight(path) + WEIGHT_OF_ENTRY * (1 + (leaf.overridden?.length ?? 0)));
      leaves.set(path, leaf);
    }
    if (isLeaf) return;
    // A container's leaves have other paths than whatever else it may prove to be.
    if (members.length > 1) throw new UnknownResult();
    const visitMember = (step: Step, member: () => Element): void => {
      const inner = wanted === "leaves" ? wanted : wanted.below.get(step);
      if (inner) visit(member(), appendStep(path, step), typeof step === "string" ? "key" : "position", inner);
    };
    if (members[0] instanceof Map) {
      const contributionsOf = contributionsByKey(contributions);
      for (const [key, member] of members[0])
        visitMember(key, () => ({ draft: member, contributions: contributionsOf(key) }));
    } else for (const [position, element] of members[0]?.entries() ?? []) visitMember(position, () => element);
  }

  if (top) visit({ draft: top, contributions: contributionsAtTop(layers) }, "", "top", selection);
  return leaves;
}

/** What went into a mapping besides the layers. Only `load` merges such inputs, and gives them negative numbers. */
function parentsOf({ inputs, sources = [] }: MappingDraft): Contribution[] {
  return sources.flatMap((source, index) =>
    typeof source === "number" && source < 0 ? { source, value: inputs[index] as Value } : [],
  );
}

/** All the members of a draft, also of one that a single layer has set as a whole. */
function membersIn(draft: PresentDraft): Map<string, Draft> | Element[] | undefined {
  if (draft.kind !== "value") return draft.kind === "mapping" ? draft.entries : elementsOf(draft);
  const value = reveal(draft.value);
  if (isMapping(value)) return mapEntries<Value, Draft>(value.entries, (member) => valueDraft(member, draft.source));
  return isSequence(value)
    ? value.items.map((item) => ({ draft: valueDraft(item, draft.source), contributions: [] }))
    : undefined;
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
  return isMapping(value) && value.entries.size > 0 ? membersIn(draft) : undefined;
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
