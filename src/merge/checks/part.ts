// A part of a finished merge, with the way to it. The checks read drafts and plain values alike through this.

import { textOf } from "../../cty/nodes.ts";
import { isContainer, isSequence, memberAt } from "../../cty/value.ts";
import type { Problem, Words } from "../../errors/problem.ts";
import { quote } from "../../errors/quote.ts";
import { describePlace, type Place } from "../../errors/text.ts";
import { appendStep, describeTrail, stepsOfTrail, type Trail } from "../../errors/trail.ts";
import { type Draft, type LayerNames, type Source, valueDraft, writtenOf } from "../draft.ts";
import { liveElements } from "../lists/order.ts";
import { placeOfSource } from "../merging.ts";

export interface Part {
  readonly draft: Draft;
  readonly parent: Part | undefined;
  readonly trail: Trail;
  /** The layer in which it first stood, if it is an element of a list. */
  readonly since?: Source;
  /** The names of its layers, which inside an embedded document are not those of the call. */
  readonly names: LayerNames;
}

/** What a check finds wrong. */
export interface Fault {
  /** Tells it from the other faults that the check finds in the same part. It may hold a value, so it is never shown. */
  readonly id: string;
  /** False where one layer had the same fault by itself. That is left alone, since the data may be for another tool. */
  readonly isOfMerge: boolean;
  readonly problem: () => Problem;
}

export function memberOf(part: Part | undefined, key: string): Part | undefined {
  if (!part) return undefined;
  const { draft, trail, names } = part;
  const value = draft.kind === "value" && !isSequence(draft.value) ? memberAt(draft.value, key) : undefined;
  const member = draft.kind === "mapping" ? draft.entries.get(key) : value && valueDraft(value, sourceOf(part));
  return member && { draft: member, parent: part, trail: { parent: trail, step: key }, names };
}

export function elementsOf(part: Part | undefined): Part[] {
  if (!part) return [];
  const { draft, trail, names } = part;
  const source = sourceOf(part);
  const items = draft.kind === "value" && isSequence(draft.value) ? draft.value.items : [];
  const elements =
    draft.kind === "sequence"
      ? liveElements(draft)
      : items.map((item) => ({ draft: valueDraft(item, source), source }));
  return elements.map((one, index) => ({
    draft: one.draft,
    parent: part,
    trail: { parent: trail, step: index },
    since: one.source,
    names,
  }));
}

function sourceOf({ draft }: Part): Source {
  return draft.kind === "alternatives" ? "unknown" : draft.source;
}

export function isUnset(part: Part | undefined): boolean {
  return !part || (part.draft.kind === "value" && part.draft.value.kind === "null");
}

/** Whether it is surely a map or a list, whose keys or elements are known. */
export function isOpen({ draft }: Part): boolean {
  return draft.kind === "value" ? isContainer(draft.value) : draft.kind !== "alternatives";
}

/** The text of a known primitive. */
export function textIn(part: Part | undefined): string | undefined {
  return part?.draft.kind === "value" ? textOf(part.draft.value) : undefined;
}

/** Whether two parts surely came from different layers. */
export function areOfTwoLayers(a: Part, b: Part): boolean {
  const [first, second] = [sourceOf(a), sourceOf(b)];
  return typeof first === "number" && typeof second === "number" && first !== second;
}

/** The file, line and column at which the part was last written, or else the name of its layer. */
function placeOfPart(part: Part): Place {
  return writtenOf(part.draft) ?? placeOfSource(sourceOf(part), part.names);
}

/** For an error: where the part is in the result, and where `setter` came from. */
export function describePart(part: Part, setter: Part = part): string {
  return `${describeTrail(part.trail)} (from ${describePlace(placeOfPart(setter))})`;
}

/** A problem at the place of `setter`. Its words go on from the path of `trail`, which is a path in the result. */
export function problemAt(trail: Trail, setter: Part, words: Words): Problem {
  return { ...words, place: placeOfPart(setter), path: stepsOfTrail(trail), followsPath: true };
}

/** Whether `a` came from a later layer than `b`, which makes it the one for an error to point at. */
export function isLater(a: Part, b: Part): boolean {
  return Number(sourceOf(a)) > Number(sourceOf(b));
}

/** A rule as the caller would write it, for the list at `trail` and for those in the same place of other elements. */
export function ruleFor(trail: Trail, settings: string): string {
  const path = stepsOfTrail(trail).reduce<string>(
    (start, step) => (typeof step === "number" ? `${start}[*]` : appendStep(start, step)),
    "",
  );
  return `the rule { path = ${quote(path)}, ${settings} }`;
}
