// Slips that are valid YAML, but that would lose data without a word. `read.ts` looks for those in a whole document.
// The engine calls `refuseEmptyKey` through the hook `checkReplacement`, which `pipeline.ts` sets.

import { textOf, withoutTag } from "../cty/nodes.ts";
import type { Value } from "../cty/value.ts";
import { describe, isContainer, isSequence } from "../cty/value.ts";
import type { Written } from "../cty/written.ts";
import { findDifferentManifests } from "../documents/manifests.ts";
import { InputError } from "../errors/errors.ts";
import { describePlace, mistakeIn, type Text } from "../errors/text.ts";
import { describePath } from "../errors/trail.ts";
import { type PresentDraft, shapeOf } from "../merge/draft.ts";
import { type Merging, nameSource } from "../merge/merging.ts";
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
  throw new InputError(
    `${nameSource(merging)}: ${describePath(merging.path)} has nothing after it, which would erase the value from ` +
      `${nameSource(merging, earlier.source, earlier)}; to keep that value, remove this line, and to erase it, write ` +
      'null after the colon. With null_strategy = "ignore", every such key keeps the earlier value',
  );
}

/** A document that is one string, number or bool would replace all the layers before it, or be dropped. */
export function refusePrimitiveDocument(document: Value, text: Text): void {
  const value = withoutTag(document);
  if (isContainer(value) || value.kind === "null") return;
  const written: Written = value.written ?? { text, offset: 0 };
  const string = isPlainString(value) ? (textOf(value) ?? "") : "";
  if (looksLikeFileName(text.content.trim())) throw new InputError(`${text.name} ${FILE_NAME_PROBLEM}`);
  if (written.lacksSpaceAt !== undefined) throw mistakeIn(written.text, written.lacksSpaceAt, MISSING_SPACE_PROBLEM);
  const advice = /^[\w.-]+ *=/.test(string)
    ? 'YAML has a colon in scope of "=", as in "key: value"'
    : 'write "key: value" lines';
  throw mistakeIn(
    written.text,
    written.offset,
    `the whole document is ${describe(value)}, without any keys; ${advice}`,
  );
}

/** A list of texts among the layers would be merged as a list of strings. */
export function refuseListOfTexts(layer: Value, name: string): void {
  if (!isSequence(layer) || !layer.items.every(({ kind }) => kind === "string")) return;
  if (!layer.items.some((item) => /^\s*\{|:(?:\s|$)/.test(textOf(item) ?? ""))) return;
  throw new InputError(
    `${name} is a list of texts, but each text must be a layer of its own; use flatten() or concat()`,
  );
}

/** Two Kubernetes manifests in one text are two things, and `load` gives only one value. */
export function refuseManifests(documents: readonly Value[], text: Text): void {
  const named = documents.map((value, layer) => ({
    value,
    layer,
    name: describePlace(text, value.written?.offset ?? 0),
  }));
  const found = findDifferentManifests(named);
  if (!found) return;
  throw new InputError(
    `${found}, and would be merged into one; to keep them apart, use merge_yaml with preset = "kubernetes"`,
  );
}
