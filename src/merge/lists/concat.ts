// `concat` and `union`, with their knockout markers.
import { mayStartWith } from "../../cty/unknown.ts";
import { type Sequence, stringValue, type Value } from "../../cty/value.ts";
import { type Holder, liveSlots, type SequenceDraft, type Slot } from "../draft.ts";
import { finish } from "../finish.ts";
import type { Walk } from "../merging.ts";
import type { Settings } from "../options/settings.ts";
import { append } from "./elements.ts";
import { keyed, ValueIndex } from "./value-index.ts";

/** What a marker names, as `"x"` for `"!x"`. It is "unsure" for an unknown that may prove to be a marker. */
export function markedValue(value: Value, prefix: string | undefined): Value | "unsure" | undefined {
  if (prefix === undefined) return undefined;
  if (value.kind === "unknown") return mayStartWith(value, prefix) ? "unsure" : undefined;
  const marks = value.kind === "string" && value.value.startsWith(prefix);
  return marks ? stringValue(value.value.slice(prefix.length)) : undefined;
}

/** Appends `later` to the draft. Says false, leaving the draft as it was, if an unknown hides what is knocked out. */
export function concatenate(
  walk: Walk,
  draft: SequenceDraft,
  later: Sequence,
  settings: Settings,
  meets: boolean,
): boolean {
  const prefix = settings.knockout_prefix;
  const marks = prefix === undefined ? [] : later.items.map((item) => markedValue(item, prefix));
  if (marks.includes("unsure")) return false;
  const unwanted = marks.filter((mark) => typeof mark === "object").map(keyed);
  const distinct = meets && settings.list_merge_strategy === "union";
  if (meets && (distinct || unwanted.length > 0)) draft.index ??= indexByValue(draft, distinct);
  const { index } = draft;
  if (unwanted.some((mark) => index?.isUnsureOf(mark))) return false;
  for (const mark of unwanted) {
    for (const slot of index?.remove(mark) ?? []) slot.removed = true;
  }
  later.items.forEach((item, position) => {
    if (marks[position]) return;
    const slot = append(walk, draft, item, position);
    if (index) file(draft, index, slot, distinct);
  });
  return true;
}

function indexByValue(draft: SequenceDraft, distinct: boolean): ValueIndex<Slot> {
  const index = new ValueIndex<Slot>();
  for (const slot of liveSlots(draft)) file(draft, index, slot, distinct);
  return index;
}

function file(draft: SequenceDraft, index: ValueIndex<Slot>, slot: Slot, distinct: boolean): void {
  const value = keyed(finish(slot.draft));
  const twin = distinct ? index.find(value) : undefined;
  if (twin) {
    slot.removed = true;
    twin.holders?.push(slot.holders?.[0] as Holder);
    return;
  }
  if (distinct && draft.ordered && index.isUnsureOf(value)) draft.ordered = false;
  index.add(value, slot);
}
