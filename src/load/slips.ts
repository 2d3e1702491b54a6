// Slips that are valid YAML, but that would lose data without a word. `read.ts` looks for those in a whole document.
// The engine calls `refuseEmptyKey` through the hook `checkReplacement`, which `pipeline.ts` sets.

import { textOf, withoutTag } from "../cty/nodes.ts";
import type { Value } from "../cty/value.ts";
import { describe, isContainer } from "../cty/value.ts";
import type { Written } from "../cty/written.ts";
import { mistakeAt } from "../errors/errors.ts";
import { placeOfLayer, type Text } from "../errors/text.ts";
import { type PresentDraft, shapeOf } from "../merge/draft.ts";
import { culpritIn, type Merging, mistakeInLayer, nameSource } from "../merge/merging.ts";
import type { Scope } from "../merge/options/scope.ts";
import { FILE_NAME_PROBLEM, isPlainString, looksLikeFileName, MISSING_SPACE_PROBLEM } from "../text/accidents.ts";

/** Whether a node is the null that YAML reads where nothing is written, rather than a `null`, a `~` or an alias. */
export function isEmptyKey({ kind, written }: Value): boolean {
  if (kind !== "null" || !written || written.text.isValueLayer) return false;
  return !written.spelling && !written.tag && !written.original;
}

/** Whoever comments out the lines below a key wants the earlier layers' values back, and does not mean to erase them. */
export function refuseEmptyKey(merging: Merging, earlier: PresentDraft, later: Value, scope: Scope): void {
  if (!isEmptyKey(later) || shapeOf(earlier) === "null" || scope.isSetByRule("null_strategy")) return;
  throw mistakeInLayer(merging, {
    says: `has nothing after it, which would erase the value from ${nameSource(merging, culpritIn(earlier))}`,
    advice: "to keep that value, remove this line, and to erase it, write null after the colon",
    inCall: 'null_strategy = "ignore" lets every such key keep the earlier value',
  });
}

/** A document that is one string, number or bool would replace all the layers before it, or be dropped. */
export function refusePrimitiveDocument(document: Value, text: Text): void {
  const value = withoutTag(document);
  if (isContainer(value) || value.kind === "null") return;
  const written: Written = value.written ?? { text, offset: 0 };
  const string = isPlainString(value) ? (textOf(value) ?? "") : "";
  if (looksLikeFileName(text.content.trim())) throw mistakeAt(placeOfLayer(text), `this ${FILE_NAME_PROBLEM}`);
  if (written.lacksSpaceAt !== undefined)
    throw mistakeAt({ text: written.text, offset: written.lacksSpaceAt }, MISSING_SPACE_PROBLEM);
  const advice = /^[\w.-]+ *=/.test(string)
    ? 'YAML has a colon in scope of "=", as in "key: value"'
    : 'write "key: value" lines';
  throw mistakeAt(written, { says: `the whole document is ${describe(value)}, without any keys`, advice });
}
