// What every way of combining sequences does to a draft.

import { hasKnownOrder } from "../../cty/unknown.ts";
import { elementTypeOf, isSequence, type Sequence, type Value } from "../../cty/value.ts";
import type { Draft, ElementDraft, PresentDraft, SequenceDraft, Source } from "../draft.ts";
import { valueDraft } from "../draft.ts";
import { finish } from "../finish.ts";
import { BOTH_PRESENT, type Merging } from "../merging.ts";
import type { Scope } from "../options/scope.ts";
import { hashed, type ValueIndex } from "./value-index.ts";

/** An element of the layer that is being laid over. */
export interface LaterElement {
  readonly item: Value;
  readonly position: number;
}

/** One sequence being added to a draft. */
export interface Addition {
  readonly draft: SequenceDraft;
  readonly later: readonly LaterElement[];
  readonly scope: Scope;
  /** False where the draft starts empty, because the sequence meets no other and is only cleaned. */
  readonly meets: boolean;
}

/** A draft of the same kind as `input`, without its elements. */
export function emptyDraft(input: Sequence, source: Source): SequenceDraft {
  return {
    kind: "sequence",
    elements: [],
    moves: undefined,
    index: undefined,
    keyless: undefined,
    matches: undefined,
    sortable: undefined,
    container: input.kind,
    element: elementTypeOf(input),
    source,
    met: false,
    written: input.written,
    ordered: hasKnownOrder(input),
  };
}

/** The draft of a sequence, unless that is unknown. */
export function openSequence(merging: Pick<Merging, "hooks">, draft: PresentDraft): SequenceDraft | undefined {
  if (draft.kind === "sequence") return draft;
  if (draft.kind !== "value" || !isSequence(draft.value)) return undefined;
  const { value, source } = draft;
  const elements = value.items.map((item, position) =>
    newElement(merging, valueDraft(item, source), { item, position }, source),
  );
  return { ...emptyDraft(value, source), elements };
}

export function noteMeeting(merging: Merging, draft: SequenceDraft, later: Sequence): void {
  if (draft.container !== later.kind) draft.container = "tuple";
  if (elementTypeOf(later).kind !== "dynamic") draft.element = elementTypeOf(later);
  draft.ordered &&= hasKnownOrder(later);
  draft.source = merging.layer;
  draft.met = true;
  draft.written = later.written;
}

function newElement(
  { hooks }: Pick<Merging, "hooks">,
  draft: Draft,
  { item, position }: LaterElement,
  source: Source,
): ElementDraft {
  const contributions = hooks.explaining ? [{ source, value: item }] : undefined;
  return { draft, removed: false, source, position, contributions };
}

/** Adds an element of this layer. Given the elements' scope, it looks inside for what must be cleaned. */
export function append(merging: Merging, draft: SequenceDraft, later: LaterElement, inside?: Scope): ElementDraft {
  const taken = inside ? meetElement(merging, undefined, later, inside) : valueDraft(later.item, merging.layer);
  const element = newElement(merging, taken, later, merging.layer);
  draft.elements.push(element);
  return element;
}

export function mergeIntoElement(merging: Merging, element: ElementDraft, later: LaterElement, inside: Scope): void {
  element.draft = meetElement(merging, element.draft, later, inside);
  element.contributions?.push({ source: merging.layer, value: later.item });
}

function meetElement(merging: Merging, earlier: Draft | undefined, later: LaterElement, scope: Scope): Draft {
  merging.path.push(later.position);
  const merged = merging.meet(earlier, later.item, { scope, under: "position", mayBeAbsent: BOTH_PRESENT });
  merging.path.pop();
  if (!merged) throw new Error("a position was removed");
  return merged;
}

/** Drops an element because an equal one is there. */
export function dropRepeat(element: ElementDraft, twin: ElementDraft): void {
  element.removed = true;
  for (const contribution of element.contributions ?? []) twin.contributions?.push(contribution);
}

/** Files an element by its value, unless an equal one is there, in which case it is dropped. */
export function keepIfNew(draft: SequenceDraft, index: ValueIndex<ElementDraft>, element: ElementDraft): void {
  const value = hashed(finish(element.draft));
  const twin = index.find(value);
  if (twin) {
    dropRepeat(element, twin);
    return;
  }
  // An unknown may prove equal to another element and be dropped, so the length of the list is no longer known.
  if (draft.ordered && index.mayHoldEqual(value)) draft.ordered = false;
  index.add(value, element);
}
