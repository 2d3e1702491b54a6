// How two values meet: the five steps of docs/guides/merge-strategies.md. The first that fits decides.

import type { Shape } from "../cty/type.ts";
import type { ShapeOrNull } from "./draft.ts";
import type { Meeting } from "./merging.ts";
import type { Scope } from "./options/scope.ts";
import { mayBeOutranked } from "./outranked.ts";

export type Outcome =
  | "keep earlier"
  | "take later"
  | "take later unless outranked"
  | "remove"
  | "combine"
  | "refuse shapes"
  | "must be equal";

export interface Shapes {
  readonly earlier: ShapeOrNull | "absent";
  readonly later: ShapeOrNull;
  readonly isFirstLayer: boolean;
}

export function decide(shapes: Shapes, at: Meeting): Outcome {
  const { earlier, later } = shapes;
  const { settings } = at.scope;

  // 1. The later value is null: `null_strategy`, unless that is `replace`.
  const nullStrategy = at.under === "key" ? settings.null_strategy : "ignore";
  if (later === "null" && nullStrategy === "delete") return deletingNull(shapes);
  if (later === "null" && nullStrategy === "ignore") return ignoredNull(shapes, at);

  // 2. The earlier value is null or absent: the later is taken.
  if (earlier === "null" || earlier === "absent") return "take later";

  // 3. The shapes differ: `type_mismatch_strategy`, unless that is `replace`.
  if (later !== "null" && earlier !== later) {
    if (settings.type_mismatch_strategy === "abort") return "refuse shapes";
    if (settings.type_mismatch_strategy === "complex_wins") return moreComplex(earlier, later);
  }

  // 4. Two mappings or two sequences: `map_merge_strategy` or `list_merge_strategy`, unless that is `replace`.
  if (earlier === "mapping" && later === "mapping" && settings.map_merge_strategy !== "replace") return "combine";
  if (earlier === "sequence" && later === "sequence" && settings.list_merge_strategy !== "replace") return "combine";
  // Two embedded documents combine too.
  if (earlier === "literal" && later === "literal" && settings.embedded) return "combine";

  // 5. Only one can stay: `conflict_strategy`.
  return onlyOneCanStay(at.scope);
}

/** A null removes its key. But the first layer is the target of RFC 7386, not a patch, so its own nulls stay. */
function deletingNull({ earlier, isFirstLayer }: Shapes): Outcome {
  return isFirstLayer && earlier === "absent" ? "take later" : "remove";
}

/** An ignored null leaves the earlier value alone. If there is none, the null stays, unless it is a whole layer. */
function ignoredNull({ earlier }: Shapes, { under }: Meeting): Outcome {
  return earlier === "absent" && under !== "top" ? "take later" : "keep earlier";
}

const COMPLEXITY = { literal: 0, sequence: 1, mapping: 2 } as const;

function moreComplex(earlier: Shape, later: Shape): Outcome {
  return COMPLEXITY[later] > COMPLEXITY[earlier] ? "take later" : "keep earlier";
}

export function onlyOneCanStay(scope: Scope): Outcome {
  const { conflict_strategy } = scope.settings;
  if (conflict_strategy === "abort") return "must be equal";
  if (conflict_strategy === "first") return "keep earlier";
  return mayBeOutranked(scope) ? "take later unless outranked" : "take later";
}
