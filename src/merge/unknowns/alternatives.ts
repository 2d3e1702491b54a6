// Splits a draft into one for each shape that it may prove to have, and gathers such drafts into one again.

import { join } from "../../cty/join.ts";
import { assumeNull, mayBeNull, mayHaveShape, revealAsNotNull } from "../../cty/unknown.ts";
import type { Draft, PresentDraft, ShapeOrNull, Source, ValueDraft } from "../draft.ts";
import { shapeOf, valueDraft } from "../draft.ts";
import { finish, INTERIM } from "../finish.ts";

const SHAPES = ["literal", "sequence", "mapping"] as const;

/** One draft for each shape that the draft may prove to have, given that it is there. */
export function casesOf(draft: Draft): PresentDraft[] {
  if (draft.kind === "alternatives") return draft.drafts.flatMap(casesOf);
  return draft.kind === "value" ? casesOfValue(draft) : [draft];
}

export function casesOfValue(draft: ValueDraft): ValueDraft[] {
  const { value, source, shape } = draft;
  if (value.kind !== "unknown" || shape === "null") return [draft];
  // An unknown that has a shape is already one case of an earlier split, so it is not null.
  if (shape) return [valueDraft(revealAsNotNull(value), source, shape)];
  // Any other may have each shape that its type allows, and may be null unless Terraform has ruled that out.
  const shapes = SHAPES.filter((one) => mayHaveShape(value, one));
  const cases = shapes.map((one) => valueDraft(revealAsNotNull(value), source, one));
  return mayBeNull(value) ? [...cases, valueDraft(assumeNull(value), source, "null")] : cases;
}

/**
 * A draft that stands for whichever of `results` proves to be real, where `undefined` means that nothing is there.
 * Results of one shape are joined, so that the alternatives do not multiply with each layer. Results of different
 * shapes stay apart, since their join would be a bare unknown, and a later layer may yet rule out all but one.
 */
export function oneOf(results: readonly (PresentDraft | undefined)[]): Draft | undefined {
  const byShape = new Map<ShapeOrNull | undefined, PresentDraft>();
  for (const result of results) {
    if (!result) continue;
    const rival = byShape.get(shapeOf(result));
    byShape.set(shapeOf(result), rival && rival !== result ? joinDrafts(rival, result) : result);
  }
  const drafts = [...byShape.values()];
  if (drafts.length === 0) return undefined;
  const absent = results.includes(undefined);
  return drafts.length === 1 && !absent ? drafts[0] : { kind: "alternatives", drafts, absent };
}

/** A draft for what will be one of two drafts of the same shape. */
export function joinDrafts(first: PresentDraft, second: PresentDraft): ValueDraft {
  const [a, b] = [frozen(first), frozen(second)];
  return valueDraft(join(a.value, b.value), joinSources(a.source, b.source), a.shape);
}

/** The source of something that comes from either `a` or `b`. */
export function joinSources(a: Source, b: Source): Source {
  if (a === b) return a;
  return a === "several" || b === "several" ? "several" : "unknown";
}

/** A copy of the draft as it stands now, which later merging cannot change. */
export function frozen(draft: PresentDraft): ValueDraft {
  if (draft.kind === "value") return draft;
  // A value has one source for all its members, and only a list that has met no other is sure to have just one.
  const source = draft.kind === "sequence" && !draft.met ? draft.source : "several";
  return valueDraft(finish(draft, INTERIM), source, draft.kind);
}
