// With `document_keys`, the result is a stream of documents. Each document of a text is compared with the stream as it
// stood before that text, and the first of these that fits decides:
//
// 1. It merges into every document that it matches. One that has none of the keys matches all, or all of its API group
//    if it names one.
// 2. If the stream holds a base, which is a document with none of the keys, it merges into a copy of that base. The
//    copies then stand where the base stood, so one text of common settings can serve many documents.
// 3. It is appended.

import { Growth } from "../cty/growth.ts";
import { withoutTag } from "../cty/nodes.ts";
import { tupleValue, type Value } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { checkResult } from "../merge/checks/check.ts";
import { type Draft, valueDraft } from "../merge/draft.ts";
import { resultOf } from "../merge/engine.ts";
import type { Name } from "../paths/names.ts";
import { Agreement, differ, differences, type KeyValues, keyValuesOf, nameDocument } from "./document-keys.ts";
import type { DocumentLayers } from "./layers.ts";
import type { Layer } from "./read-layers.ts";
import { StreamIndex } from "./stream-index.ts";

export interface StreamOptions {
  readonly keys: readonly Name[];
  /** Whether a document after the first text must match an earlier one. */
  readonly refusesUnmatched: boolean;
}

/** One document of the result. */
interface Entry {
  /** The document that brought it into the stream, by which errors name it. */
  readonly first: Layer;
  /** Unset once a later document has deleted it. */
  draft: Draft | undefined;
  /** The documents that were merged into it. A draft changes in place, so a copy is made by merging these again. */
  readonly layers: Layer[];
  /** If this is a base, the copies that were made of it. They replace it in the result. */
  readonly copies: Entry[];
}

export function mergeStream(
  texts: readonly (readonly Layer[])[],
  { keys, refusesUnmatched }: StreamOptions,
  layers: DocumentLayers,
): Value[] {
  const stream: Entry[] = [];
  const index = new StreamIndex<Entry>();
  /** For each entry, the documents of the current text that have matched it. */
  const matchedBy = new Map<Entry, Agreement>();
  const growth = new Growth("merging each document into many", (scale) =>
    scale.weigh(tupleValue(texts.flat().map(({ value }) => value))),
  );

  function mergeInto(entry: Entry, document: Layer): void {
    growth.spend(growth.weigh(document.value));
    entry.draft = layers.layOver(entry.draft, document);
    if (!entry.draft) entry.layers.length = 0;
    else entry.layers.push(document);
  }

  function newEntry(document: Layer, base?: Entry): Entry {
    const entry = { first: document, draft: undefined, layers: [], copies: [] };
    for (const one of [...(base?.layers ?? []), document]) mergeInto(entry, one);
    return entry;
  }

  /** Two documents of one text that differ in a key are two things, so they must not both merge into one entry. */
  function refuseFusion(entry: Entry, document: Layer, own: KeyValues): void {
    const agreement = matchedBy.get(entry) ?? new Agreement();
    matchedBy.set(entry, agreement);
    const other = agreement.add(document, own);
    if (!other) return;
    throw new InputError(
      `${nameDocument(other.document)} and ${nameDocument(document)} differ in ${other.differsIn}, ` +
        `but both match ${nameDocument(entry.first)} and would be merged into one; ` +
        "give each of them an earlier document of its own, or merge each in a separate call",
    );
  }

  /** Puts a document into the stream, and gives the entries that it changed or made. */
  function place(document: Layer, mustMatch: boolean): Entry[] {
    const own = keyValuesOf(valueDraft(withoutTag(document.value), document.layer), keys);
    const matched = index.matching(own);
    for (const entry of matched) refuseFusion(entry, document, own);
    // The copies that this text has made of a base are not in the index yet, but must get what their base gets.
    const fits = ({ draft }: Entry): boolean => !draft || !differ(keyValuesOf(draft, keys), own);
    const targets = matched.flatMap((entry) => [entry, ...entry.copies.filter(fits)]);
    for (const entry of targets) mergeInto(entry, document);
    if (targets.length > 0) return targets;

    const bases = index.basesFor(own);
    if (bases.length > 0) {
      return bases.flatMap((base) => {
        const copy = newEntry(document, base);
        if (copy.draft) base.copies.push(copy);
        return [base, copy];
      });
    }

    if (mustMatch) throw unmatched(document, own, index.allKeys());
    const entry = newEntry(document);
    stream.push(entry);
    return [entry];
  }

  for (const [position, documents] of texts.filter((text) => text.length > 0).entries()) {
    const changed = new Set(documents.flatMap((document) => place(document, refusesUnmatched && position > 0)));
    // The index changes only between texts, so that two documents of one text never match each other.
    for (const entry of changed) {
      index.remove(entry);
      if (entry.draft && entry.copies.length === 0) index.add(entry, keyValuesOf(entry.draft, keys));
    }
    matchedBy.clear();
  }
  return stream.flatMap(lastDrafts).map((draft) => {
    checkResult(draft, layers.fold);
    return resultOf(draft);
  });
}

function lastDrafts({ draft, copies }: Entry): Draft[] {
  if (copies.length > 0) return copies.flatMap(lastDrafts);
  return draft ? [draft] : [];
}

function unmatched(document: Layer, own: KeyValues, earlier: readonly KeyValues[]): InputError {
  const nearMisses = earlier.map((keys) => differences(keys, own)).filter((labels) => labels.length === 1);
  const suspects = [...new Set(nearMisses.flat())];
  const hint = suspects.length > 0 ? ` (the nearest differ from it only in ${suspects.join(", or only in ")})` : "";
  return new InputError(
    `${nameDocument(document)} matches no earlier document${hint}; ` +
      'correct it, or if it is a new document, move it to the first text or set unmatched_documents = "append"',
  );
}
