// `concat` and `union`, with their knockout markers.

import type { ElementDraft } from "../draft.ts";
import { finish } from "../finish.ts";
import { knockOut, readMarker } from "../markers/elements.ts";
import { judgeElementMarkers } from "../markers/unmatched.ts";
import type { Merging } from "../merging.ts";
import type { Scope } from "../options/scope.ts";
import { type Addition, append, keepIfNew } from "./elements.ts";
import { liveElements } from "./order.ts";
import { hashed, ValueIndex } from "./value-index.ts";

/** Appends the later elements. `inside` is the scope by which to clean each, if any. */
export function concatenate(merging: Merging, addition: Addition, inside: Scope | undefined): "done" | "unknown" {
  const { draft, later, scope, meets } = addition;
  const strategy = scope.settings.list_merge_strategy;
  const prefix = strategy === "replace" ? undefined : scope.settings.knockout_prefix;
  const marks = prefix === undefined ? [] : later.map(({ item }) => readMarker(item, prefix));
  if (marks.includes("unknown")) return "unknown";
  const markers = marks.filter((mark) => typeof mark === "object");
  const isUnion = meets && strategy === "union";

  const file = (index: ValueIndex<ElementDraft>, element: ElementDraft): void =>
    isUnion ? keepIfNew(draft, index, element) : index.add(hashed(finish(element.draft)), element);
  // A plain `concat` needs no index, so one is built only for a union or for the first marker.
  if (!draft.index && (isUnion || (meets && markers.length > 0))) {
    draft.index = new ValueIndex();
    for (const element of liveElements(draft)) file(draft.index, element);
  }
  const { index } = draft;
  if (merging.judgesMarkers) {
    const marked = later.map((element, i) => ({
      ...element,
      marker: typeof marks[i] === "object" ? marks[i] : undefined,
    }));
    judgeElementMarkers(merging, marked, index, scope);
  }
  if (index && knockOut(index, markers) === "unknown") return "unknown";

  later.forEach((element, i) => {
    const mark = marks[i];
    if (typeof mark === "object" && !mark.unquoted) return;
    const appended = append(merging, draft, element, inside);
    if (index) file(index, appended);
  });
  return "done";
}
