// Strings that a rule calls documents. The merged document stays open for the next layer, since writing it out and
// reading it again for each layer would take quadratic time.

import { withoutTag } from "../cty/nodes.ts";
import { isContainer } from "../cty/value.ts";
import type { Text } from "../errors/text.ts";
import type { Step } from "../errors/trail.ts";
import { type Draft, type EmbeddedDocument, shapeOf } from "../merge/draft.ts";
import { resultOf } from "../merge/engine.ts";
import { DocumentLayers } from "./layers.ts";
import { refuseDifferentManifests } from "./manifests.ts";
import { type TextMerge, written } from "./merge-documents.ts";
import type { Layer } from "./read-layers.ts";

/** Merges two strings as documents. It gives `undefined` if neither holds a map or a list. */
export function mergeEmbeddedTexts(texts: readonly Text[], merge: TextMerge): EmbeddedDocument | undefined {
  const path = [...merge.fold.path];
  const layers = new DocumentLayers(merge.format, { ...merge.fold, path }, merge);

  function mergeOver(earlier: Draft | undefined, later: readonly Layer[][]): EmbeddedDocument {
    for (const documents of later) refuseDifferentManifests(documents);
    const draft = later.flat().reduce((result, document) => layers.layOver(result, document), earlier);
    // The draft changes in place, so only one text can be added to this document. The next is added to the result.
    let isOpen = holdsContainer(draft);
    return {
      draft,
      names: layers.fold.hooks,
      write: () => written([resultOf(draft)], merge),
      add(text: Text, at: readonly Step[]) {
        if (!isOpen) return undefined;
        isOpen = false;
        // In a list that is merged by key, each layer may have the string at another position.
        path.splice(0, path.length, ...at);
        return mergeOver(draft, [layers.reader.readText(text)]);
      },
    };
  }

  const documents = texts.map((text) => layers.reader.readText(text));
  return documents.flat().some(({ value }) => isContainer(withoutTag(value)))
    ? mergeOver(undefined, documents)
    : undefined;
}

function holdsContainer(draft: Draft | undefined): boolean {
  const shape = draft && draft.kind !== "alternatives" ? shapeOf(draft) : undefined;
  return shape === "mapping" || shape === "sequence";
}
