// The error for a map, a list and a primitive that meet at one path under `type_mismatch_strategy = "abort"`.

import { kindOf } from "../cty/value.ts";
import type { InputError } from "../errors/errors.ts";
import { describePlace } from "../errors/text.ts";
import { type PresentDraft, shapeOf, type ValueDraft, writtenOf } from "./draft.ts";
import { culpritIn, type Merging, mistakeInLayer, nameSource } from "./merging.ts";

export function differentShapes(merging: Merging, earlier: PresentDraft, later: ValueDraft): InputError {
  const words = {
    code: "different shapes" as const,
    says: `is ${shapeInWords(later)} here, but ${shapeInWords(earlier)} in ${nameSource(merging, culpritIn(earlier))}`,
    advice: mending(earlier, later, merging.path.length === 0),
    inCall: 'type_mismatch_strategy = "replace" in a rule for that path drops the earlier value instead',
  };
  return mistakeInLayer(merging, words, culpritIn(later));
}

function shapeInWords(draft: PresentDraft): string {
  const shape = shapeOf(draft);
  if (shape !== "literal") return shape === "mapping" ? "a map" : "a list";
  const kind = draft.kind === "value" ? kindOf(draft.value) : undefined;
  return kind === "string" || kind === "number" || kind === "bool" ? `a ${kind}` : "a primitive";
}

/** Whoever edits a YAML file may not know the word "shape", so a slip in a text gets advice in terms of its lines. */
function mending(earlier: PresentDraft, later: ValueDraft, isWholeLayer: boolean): string {
  const [before, now] = [writtenOf(earlier), writtenOf(later)];
  const isListValue = (draft: PresentDraft): boolean =>
    shapeOf(draft) === "sequence" && writtenOf(draft)?.text.isValueLayer === true;
  if (isWholeLayer && [earlier, later].some(isListValue)) return "if that list holds layers, use flatten() or concat()";
  if (!now || now.text.isValueLayer) return "give both the same shape";
  for (const written of [now, before]) {
    if (written?.lacksSpaceAt === undefined) continue;
    return `a space is missing after the colon at ${describePlace({ text: written.text, offset: written.lacksSpaceAt })}`;
  }
  if (shapeOf(earlier) === "sequence") return 'write a list here too, with "- " before each item';
  if (shapeOf(earlier) === "literal") return "write a single value in both places, or keys or items in both";
  return later.shape === "sequence"
    ? 'write "key: value" lines here too, without dashes'
    : 'write "key: value" lines here too, for the keys that you want to change';
}
