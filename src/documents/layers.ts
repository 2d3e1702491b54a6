// The documents of a call as the layers of a merge.

import { textOf } from "../cty/nodes.ts";
import type { Value } from "../cty/value.ts";
import { isMapping, isSequence, memberAt } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { mistakeIn, type Text } from "../errors/text.ts";
import type { Draft, PresentDraft } from "../merge/draft.ts";
import { shapeOf, valueDraft } from "../merge/draft.ts";
import { layOver } from "../merge/engine.ts";
import type { Fold, MergeHooks, Merging } from "../merge/merging.ts";
import type { Scope } from "../merge/options/scope.ts";
import { FILE_NAME_PROBLEM, isPlainString, looksLikeFileName, MISSING_SPACE_PROBLEM } from "../text/accidents.ts";
import type { Document, Format } from "../text/format.ts";
import { readNodes } from "../text/format.ts";
import { documentTranslator } from "./translator.ts";
import { listMeetsMap, type ValueLayer } from "./value-layers.ts";

export interface DocumentLayer extends Document {
  /** Its number among all the layers of the call. */
  readonly layer: number;
  readonly name: string;
  /** Whether the caller gave it as a value, rather than in a text. */
  readonly isValue: boolean;
}

/** Lays documents over each other, and refuses those that are no layer at all. */
export class DocumentLayers {
  private readonly all: DocumentLayer[] = [];
  readonly fold: Fold;

  /** `checksKind` is false where the caller has said what happens when shapes differ. */
  constructor(
    private readonly format: Format,
    outer: Fold,
    private readonly checks: { readonly checksKind: boolean },
  ) {
    const hooks: MergeHooks = {
      mergeEmbedded: outer.hooks.mergeEmbedded,
      resolve: outer.hooks.resolve,
      nameLayer: (layer) => this.all[layer]?.name ?? "",
      translator: documentTranslator(format),
      checkReplacement: checks.checksKind ? refuseMissingSpace : undefined,
    };
    this.fold = { ...outer, hooks };
  }

  /** The documents of the next text, without those that are null. A value is one document. */
  read(text: Text | ValueLayer): DocumentLayer[] {
    const isValue = "value" in text;
    const found = isValue ? [{ value: text.value }] : readNodes(this.format, text);
    return found.flatMap((document, part) => {
      if (document.value.kind === "null") return [];
      const name = found.length > 1 ? `${text.name} (its document ${part + 1})` : text.name;
      const layer = { ...document, name, isValue, layer: this.all.length };
      this.all.push(layer);
      return [layer];
    });
  }

  layOver(earlier: Draft | undefined, later: DocumentLayer): Draft | undefined {
    if (this.checks.checksKind && earlier && earlier.kind !== "alternatives") {
      const earlierLayer = typeof earlier.source === "number" ? this.all[earlier.source] : undefined;
      if (later.isValue && isSequence(later.value) && shapeOf(earlier) === "mapping") {
        throw listMeetsMap(later, earlierLayer);
      }
      if (earlierLayer?.isValue && shapeOf(earlier) === "sequence" && isMapping(later.value)) {
        throw listMeetsMap(earlierLayer, later);
      }
      if (hasKeys(earlier)) refuseNonLayer(later);
      else if (earlierLayer && hasKeys(valueDraft(later.value, later.layer))) refuseNonLayer(earlierLayer);
    }
    return layOver(earlier, later, this.fold);
  }
}

function hasKeys(draft: PresentDraft): boolean {
  if (draft.kind === "value") return isMapping(draft.value) && draft.value.entries.size > 0;
  return draft.kind === "mapping" && draft.entries.size > 0;
}

/** YAML reads `port:80` as a string, which would take the place of the whole map that it was meant to add a key to. */
export function refuseMissingSpace(_merging: Merging, earlier: PresentDraft, { written }: Value, scope: Scope): void {
  if (written?.lacksSpaceAt === undefined || !hasKeys(earlier) || scope.isSetByRule("type_mismatch_strategy")) return;
  throw mistakeIn(
    written.text,
    written.lacksSpaceAt,
    `${MISSING_SPACE_PROBLEM}. As it stands, the line is a string that would replace a whole map; if that is meant, put it in quotes`,
  );
}

/** Refuses a file name or a JSON Patch that meets a map. One of the two would replace the other without a word. */
function refuseNonLayer({ value, name }: DocumentLayer): void {
  if (isPlainString(value) && looksLikeFileName(textOf(value) ?? ""))
    throw new InputError(`${name} ${FILE_NAME_PROBLEM}`);
  const isOperation = (item: Value): boolean => ["op", "path"].every((key) => memberAt(item, key));
  if (isSequence(value) && value.items.length > 0 && value.items.every(isOperation)) {
    throw new InputError(
      `${name} is a JSON Patch, which cannot be merged as a layer; decode it and apply it with the patch function`,
    );
  }
}
