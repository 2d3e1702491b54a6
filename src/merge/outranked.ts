// A preset's exception to step 5: some values do not replace an earlier one, although they come later.

import { textOf } from "../cty/nodes.ts";
import { type Answer, answer } from "../cty/unknown.ts";
import { isSequence } from "../cty/value.ts";
import { type PresentDraft, shapeOf, type ValueDraft } from "./draft.ts";
import type { Scope } from "./options/scope.ts";

export function mayBeOutranked(scope: Scope): boolean {
  const { outranked } = scope.settings;
  if (!outranked || scope.isSetByCaller("conflict_strategy", "null_strategy")) return false;
  return outranked !== "empty list" || !scope.isSetByCaller("list_merge_strategy");
}

/** Whether the earlier value stays. */
export function isOutranked(earlier: PresentDraft, later: ValueDraft, { settings }: Scope): Answer {
  return settings.outranked === "empty list" ? isEmptyOverList(earlier, later) : isEarlierDate(earlier, later);
}

function isEmptyOverList(earlier: PresentDraft, { shape, value }: ValueDraft): Answer {
  if (shapeOf(earlier) !== "sequence" || shape !== "sequence") return "no";
  return isSequence(value) ? answer(value.items.length === 0) : "unknown";
}

/** A null counts as the earliest date. Whatever else is no date replaces and is replaced as usual. */
function isEarlierDate(earlier: PresentDraft, later: ValueDraft): Answer {
  const [before, now] = [dateOf(earlier), later.shape === "null" ? "" : dateOf(later)];
  if (before === undefined || now === undefined) return "no";
  return before === "unknown" || now === "unknown" ? "unknown" : answer(now < before);
}

/** A date as in 2012-10-17, which sorts as text, or "unknown" for what may prove to be one. */
function dateOf(draft: PresentDraft): string | undefined {
  if (draft.kind !== "value" || draft.shape !== "literal") return undefined;
  return draft.value.kind === "unknown" ? "unknown" : /^\d{4}-\d\d-\d\d$/.exec(textOf(draft.value) ?? "")?.[0];
}
