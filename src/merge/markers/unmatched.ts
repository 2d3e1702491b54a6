// `unmatched_markers = "error"`: refuses a knockout marker that removes nothing, since it is most likely misspelt.

import { isWhollyKnown } from "../../cty/unknown.ts";
import { type Mapping, memberAt, type Value } from "../../cty/value.ts";
import type { InputError } from "../../errors/errors.ts";
import { didYouMean } from "../../errors/suggest.ts";
import type { Draft, ElementDraft } from "../draft.ts";
import type { LaterElement } from "../lists/elements.ts";
import type { ValueIndex } from "../lists/value-index.ts";
import { type Merging, mistakeInLayer } from "../merging.ts";
import type { Scope } from "../options/scope.ts";
import { ownDirective } from "./directives.ts";
import type { Marker } from "./elements.ts";
import { idleTargets } from "./idle.ts";

/** `entries` are those of the earlier mapping, before the later one has changed any. */
export function judgeKeyMarkers(
  merging: Merging,
  entries: ReadonlyMap<string, Draft>,
  later: Mapping,
  scope: Scope,
): void {
  for (const [step, member] of later.entries) {
    if (member.kind !== "string" || entries.has(step)) continue;
    const { knockout_prefix, unmatched_markers } = scope.child(step).settings;
    if (member.value !== knockout_prefix || unmatched_markers !== "error") continue;
    const says = (): string =>
      `is marked for removal, but no earlier layer has that key${didYouMean(step, entries.keys())}`;
    refuse(merging, member, mistakeInLayer(merging, { says, ...ADVICE }, { step }));
  }
}

/** `index` has the earlier elements, before any is removed. A list that meets no other has none. */
export function judgeElementMarkers(
  merging: Merging,
  marked: readonly (LaterElement & { readonly marker: Marker | undefined })[],
  index: ValueIndex<ElementDraft> | undefined,
  { settings }: Scope,
): void {
  if (!merging.judgesMarkers || settings.unmatched_markers !== "error") return;
  for (const { item, position, marker } of marked) {
    // A marker without quotes that names nothing is only a tag, and `$patch: delete` is a directive.
    if (!marker || marker.unquoted || ownDirective(merging, item) === "delete") continue;
    const { target } = marker;
    if (!isWhollyKnown(target) || index?.mayHoldNamed(target) || index?.findNamed(target).length) continue;
    const says = "is a marker that removes nothing, since no earlier layer has exactly that item in this list";
    refuse(merging, item, mistakeInLayer(merging, { says, ...ADVICE }, { step: position }));
  }
}

/** `later` has met an earlier list. Under a strategy that does not read them, markers stay in the list as items. */
export function judgeIdleMarkers(merging: Merging, later: Value, { settings }: Scope): void {
  if (settings.unmatched_markers !== "error") return;
  idleTargets(later, settings).forEach((target, step) => {
    const item = memberAt(later, step);
    if (!target || !item || item.written?.tag?.isBare) return;
    const words = {
      says: "is a marker that removes nothing, since its list is not joined with the earlier one",
      advice: "leave out the marker, and list all the items that are to stay",
      inCall:
        'a rule for that path can set list_merge_strategy = "union", or unmatched_markers = "ignore" if this is an ordinary item',
    };
    refuse(merging, item, mistakeInLayer(merging, words, { step }));
  });
}

const ADVICE = {
  advice: "correct the marker, or remove it",
  inCall: 'unmatched_markers = "ignore" in a rule for that path allows a marker that removes nothing',
};

function refuse(merging: Merging, marker: Value, error: InputError): void {
  const { noteUnmatched, report } = merging.hooks;
  if (noteUnmatched) noteUnmatched(merging, marker, error.problem);
  else if (report) report(error.problem);
  else throw error;
}
