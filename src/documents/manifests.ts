// Keeps two different Kubernetes manifests in one text from being merged as if they were layers of one.

import { memberAt } from "../cty/value.ts";
import { mistakeAt } from "../errors/errors.ts";
import { quote } from "../errors/quote.ts";
import { valueDraft } from "../merge/draft.ts";
import { MANIFEST_KEYS } from "../merge/options/settings.ts";
import { nameFrom } from "../paths/names.ts";
import { Agreement, keyValuesOf, nameDocument } from "./document-keys.ts";
import type { Layer } from "./read-layers.ts";

const KEY_NAMES = MANIFEST_KEYS.map(nameFrom);

const KEEP_APART = `preset = "kubernetes" or document_keys = [${MANIFEST_KEYS.map(quote).join(", ")}] keeps them apart`;

/** Two Kubernetes manifests in one text are two things, which merging as layers would fuse. */
export function refuseDifferentManifests(documents: readonly Layer[], inCall = KEEP_APART): void {
  const agreement = new Agreement();
  for (const document of documents) {
    const { value, layer } = document;
    if (!memberAt(value, "apiVersion") || !memberAt(value, "kind")) continue;
    const other = agreement.add(document, keyValuesOf(valueDraft(value, layer), KEY_NAMES));
    if (!other) continue;
    const says = `this manifest and that at ${nameDocument(other.document)} differ in ${other.differsIn}, and would be merged into one`;
    throw mistakeAt(value.written, { says, inCall });
  }
}
