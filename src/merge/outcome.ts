// Carries out what the five steps decided for two values whose shapes are certain.

import { areEqual } from "../cty/equality.ts";
import { writtenAs } from "../cty/nodes.ts";
import { isLiteral, tupleValue } from "../cty/value.ts";
import { differentShapes } from "./different-shapes.ts";
import { type PresentDraft, type ShapeOrNull, shapeOf, type ValueDraft, valueDraft } from "./draft.ts";
import { combineEmbedded } from "./extensions.ts";
import { finish } from "./finish.ts";
import { cleanSequence, combineSequences } from "./lists/combine.ts";
import { cleanMapping, combineMappings } from "./mappings.ts";
import { BOTH_PRESENT, culpritIn, type Merging, mistakeInLayer, nameSource, needsCleaning } from "./merging.ts";
import type { Scope } from "./options/scope.ts";
import { isOutranked } from "./outranked.ts";
import { refuseSilentLoss } from "./silent-loss.ts";
import { type Outcome, onlyOneCanStay, type Shapes } from "./steps.ts";
import { joinDrafts } from "./unknowns/alternatives.ts";

export interface Pair {
  readonly earlier: PresentDraft | undefined;
  readonly later: ValueDraft;
}

export function shapesOf({ earlier, later }: Pair, { isFirstLayer }: { isFirstLayer: boolean }): Shapes {
  return { earlier: earlier ? certainShape(earlier) : "absent", later: certainShape(later), isFirstLayer };
}

function certainShape(draft: PresentDraft): ShapeOrNull {
  const shape = shapeOf(draft);
  if (!shape) throw new Error("a value of unknown shape has reached the five steps");
  return shape;
}

/** Under `as_list`, each of two values that meet counts as a sequence. */
export function asLists(pair: Pair, { settings }: Scope): Pair {
  const { earlier, later } = pair;
  if (!settings.as_list || !earlier || shapeOf(earlier) === "null" || later.shape === "null") return pair;
  const listOf = (draft: PresentDraft): ValueDraft => {
    const item = finish(draft);
    const place = item.written && { text: item.written.text, offset: item.written.offset };
    return valueDraft(writtenAs(tupleValue([item]), place), draft.source);
  };
  return {
    earlier: shapeOf(earlier) === "sequence" ? earlier : listOf(earlier),
    later: later.shape === "sequence" ? later : listOf(later),
  };
}

export function carryOut(merging: Merging, outcome: Outcome, pair: Pair, scope: Scope): PresentDraft | undefined {
  const { earlier, later } = pair;
  if (outcome === "remove") return undefined;
  if (outcome === "take later") return take(merging, later, scope);
  if (outcome === "keep earlier" || !earlier) return earlier;
  if (outcome === "take later unless outranked") return higherRanked(merging, earlier, later, scope);
  if (outcome === "refuse shapes") throw differentShapes(merging, earlier, later);
  if (outcome === "must be equal") return agree(merging, earlier, later);
  const combined = combine(merging, earlier, later, scope);
  if (combined) return combined;
  const instead = onlyOneCanStay(scope);
  if (instead === "take later" && later.shape === "sequence") refuseSilentLoss(merging, earlier, later, scope);
  return carryOut(merging, instead, pair, scope);
}

function higherRanked(merging: Merging, earlier: PresentDraft, later: ValueDraft, scope: Scope): PresentDraft {
  const outranked = isOutranked(earlier, later, scope);
  if (outranked === "yes") return earlier;
  const taken = take(merging, later, scope);
  return outranked === "no" ? taken : joinDrafts(earlier, taken);
}

/** Gives `undefined` where the two turn out not to combine, which leaves them to step 5. */
function combine(merging: Merging, earlier: PresentDraft, later: ValueDraft, scope: Scope): PresentDraft | undefined {
  if (later.shape === "sequence") return combineSequences(merging, earlier, later.value, scope);
  if (later.shape === "literal") return combineEmbedded(merging, earlier, later.value, scope);
  return combineMappings(merging, earlier, later.value, { scope, mayBeAbsent: BOTH_PRESENT });
}

/** A value that is taken whole still loses its markers, its directives and the nulls that delete. */
export function take(merging: Merging, later: ValueDraft, scope: Scope): PresentDraft {
  if (!needsCleaning(merging, scope)) return later;
  if (later.shape === "mapping") return cleanMapping(merging, later.value, scope);
  return later.shape === "sequence" ? cleanSequence(merging, later.value, scope) : later;
}

function agree(merging: Merging, earlier: PresentDraft, later: ValueDraft): PresentDraft {
  const value = finish(earlier);
  if (shapeOf(earlier) !== later.shape || areEqual(value, later.value) === "no") {
    throw mistakeInLayer(merging, {
      says: `disagrees with the value in ${nameSource(merging, culpritIn(earlier))}`,
      advice: "make them equal, or remove one",
      inCall: 'conflict_strategy = "last" or "first" in a rule for that path drops the other value',
    });
  }
  // If the two prove to differ, the apply fails. So an unknown that meets a known primitive can be planned as that.
  return value.kind === "unknown" && isLiteral(later.value) ? valueDraft(later.value, earlier.source) : earlier;
}
