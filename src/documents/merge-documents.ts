/**
 * Merges texts of YAML or JSON into one text.
 *
 * 1. `read-layers.ts` has a `Format` (`text/`) read each text into nodes. A node is a value that knows where and how it
 *    was written (`cty/written.ts`), so the engine can merge it like any other value.
 * 2. `layers.ts` lays the documents over each other. With `document_keys`, `stream.ts` first says which ones meet.
 * 3. The format writes the result, and spells each node as it was spelt in its text.
 *
 * `embedded.ts` merges the documents inside strings, and `translator.ts` carries spellings through a resolver.
 *
 * @example
 * const format = (await loadFormat("yaml"))({ repeated_keys: "error" });
 * const fold = { scope: Scope.top(plainMerge()), path: [], hooks: {} };
 * const texts = ["mode: 0755", "user: 'app'"].map((text) => ({ name: "a.yaml", value: stringValue(text) }));
 * mergeTexts(texts, { format, fold, checksKind: true }); // the string "mode: 0755\nuser: 'app'\n"
 */

import { isWhollyKnown } from "../cty/unknown.ts";
import { stringValue, type Value } from "../cty/value.ts";
import { UnknownResult } from "../errors/errors.ts";
import { checkResult } from "../merge/checks/check.ts";
import type { Draft } from "../merge/draft.ts";
import { resultOf } from "../merge/engine.ts";
import type { Fold } from "../merge/merging.ts";
import type { Format } from "../text/format.ts";
import { DocumentLayers } from "./layers.ts";
import { refuseDifferentManifests } from "./manifests.ts";
import type { Given, Layer } from "./read-layers.ts";
import { mergeStream, type StreamOptions } from "./stream.ts";

export interface TextMerge {
  readonly format: Format;
  readonly fold: Fold;
  /** Set to get a stream of documents, rather than one. */
  readonly stream?: StreamOptions | undefined;
  readonly indent?: number | undefined;
  /** Whether to refuse a file name, a JSON Patch or a list value that meets a mapping. */
  readonly checksKind: boolean;
}

/**
 * Merges texts and values into one text. One unknown layer makes the whole result unknown. The known texts are still
 * read first, so that a mistake in one of them shows in the plan.
 */
export function mergeTexts(given: readonly Given[], merge: TextMerge): Value {
  const { format, stream } = merge;
  const layers = new DocumentLayers(format, merge.fold, merge);
  layers.reader.expect(given);
  const documents = given.map((one) => layers.reader.read(one));
  if (!stream) for (const ofOneText of documents) refuseDifferentManifests(ofOneText);
  if (layers.reader.hasSkipped || !given.every(({ value }) => isWhollyKnown(value))) throw new UnknownResult();
  const merged = stream ? mergeStream(documents, stream, layers) : [mergeAll(documents.flat(), layers)];
  return written(merged, merge);
}

export function written(merged: readonly Value[], { format, indent }: TextMerge): Value {
  // Even known texts leave a list unknown if `merge_keys` is unknown, and a text cannot be partly known.
  if (!merged.every(isWhollyKnown)) throw new UnknownResult();
  return stringValue(format.write(merged, indent));
}

function mergeAll(documents: readonly Layer[], layers: DocumentLayers): Value {
  const draft = documents.reduce<Draft | undefined>((earlier, later) => layers.layOver(earlier, later), undefined);
  checkResult(draft, layers.fold);
  return resultOf(draft);
}
