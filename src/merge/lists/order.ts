// The order of a draft's elements, under `insert_strategy` and `sort_lists`. Moving and sorting wait until the elements
// are read, so that many layers cost one pass.

import { compareSortKeys, type SortKey, sortKeyOf } from "../../cty/order.ts";
import type { Draft, ElementDraft, SequenceDraft } from "../draft.ts";
import { type Merging, mistakeInLayer } from "../merging.ts";

/** The elements that are still there, in their order. */
export function liveElements(draft: SequenceDraft): ElementDraft[] {
  const live = withMovesMade(draft).filter(({ removed }) => !removed);
  return draft.sortable === undefined || !draft.ordered ? live : live.sort(compareElements);
}

/** Puts new elements directly before `anchor`. The move is only noted, so that a layer need not shift the whole list. */
export function moveBefore(draft: SequenceDraft, elements: readonly ElementDraft[], anchor: ElementDraft): void {
  for (const element of elements) {
    draft.moves ??= new Map();
    draft.moves.set(element, anchor);
  }
}

function withMovesMade({ elements, moves }: SequenceDraft): ElementDraft[] {
  if (!moves) return elements;
  const movedBefore = new Map<ElementDraft, ElementDraft[]>();
  for (const [element, anchor] of moves) {
    const others = movedBefore.get(anchor);
    if (others) others.push(element);
    else movedBefore.set(anchor, [element]);
  }
  // A moved element can be the anchor of others, to any depth. Reading from the end takes a stack and no recursion.
  const stack = elements.filter((element) => !moves.has(element));
  const backwards: ElementDraft[] = [];
  for (let element = stack.pop(); element; element = stack.pop()) {
    backwards.push(element);
    for (const moved of movedBefore.get(element) ?? []) stack.push(moved);
  }
  return backwards.reverse();
}

/** Marks a combined list as sorted. Numbers and strings are all that can be. */
export function sortElements(merging: Merging, draft: SequenceDraft): void {
  for (const { draft: element, removed, source, position } of draft.elements.slice(draft.sortable ?? 0)) {
    if (removed || sortKey(element)) continue;
    if (element.kind === "alternatives" || (element.kind === "value" && element.value.kind === "unknown")) {
      draft.ordered = false;
      continue;
    }
    const says = "is neither a number nor a string, so it cannot be sorted";
    const inCall = "a rule can turn sort_lists off for that list";
    throw mistakeInLayer(merging, { says, inCall }, { source, step: position, draft: element });
  }
  draft.sortable = draft.elements.length;
}

function sortKey(element: Draft): SortKey | undefined {
  return element.kind === "value" ? sortKeyOf(element.value) : undefined;
}

function compareElements(first: ElementDraft, second: ElementDraft): number {
  const [a, b] = [sortKey(first.draft), sortKey(second.draft)];
  return a && b ? compareSortKeys(a, b) : 0;
}
