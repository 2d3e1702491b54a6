// The documents of a call as the layers of a merge.

import { textOf } from "../cty/nodes.ts";
import { isMapping, isSequence, memberAt, type Value } from "../cty/value.ts";
import { InputError, mistakeAt } from "../errors/errors.ts";
import { type Draft, type PresentDraft, shapeOf, valueDraft } from "../merge/draft.ts";
import { layOver } from "../merge/engine.ts";
import type { Fold, MergeHooks, Merging } from "../merge/merging.ts";
import type { Scope } from "../merge/options/scope.ts";
import { FILE_NAME_PROBLEM, isPlainString, looksLikeFileName } from "../text/accidents.ts";
import type { Format } from "../text/format.ts";
import { type Layer, LayerReader } from "./read-layers.ts";
import { documentTranslator } from "./translator.ts";

/** Lays documents over each other, and refuses those that are no layer at all. */
export class DocumentLayers {
  readonly reader: LayerReader;
  readonly fold: Fold;

  /** `checksKind` is false where the caller has said what happens when shapes differ. */
  constructor(
    format: Format,
    outer: Fold,
    private readonly checks: { readonly checksKind: boolean },
  ) {
    this.reader = new LayerReader({ reader: format });
    const hooks: MergeHooks = {
      mergeEmbedded: outer.hooks.mergeEmbedded,
      resolve: outer.hooks.resolve,
      matchBudget: outer.hooks.matchBudget,
      nameLayer: (layer) => this.reader.layers[layer]?.name ?? "",
      translator: documentTranslator(format),
      checkReplacement: checks.checksKind ? refuseMissingSpace : undefined,
    };
    this.fold = { ...outer, hooks };
  }

  layOver(earlier: Draft | undefined, later: Layer): Draft | undefined {
    if (this.checks.checksKind && earlier && earlier.kind !== "alternatives") {
      const earlierLayer = typeof earlier.source === "number" ? this.reader.layers[earlier.source] : undefined;
      if (later.text.isValueLayer && isSequence(later.value) && shapeOf(earlier) === "mapping") {
        throw listMeetsMap(later, earlierLayer);
      }
      if (earlierLayer?.text.isValueLayer && shapeOf(earlier) === "sequence" && isMapping(later.value)) {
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
  throw mistakeAt(
    { text: written.text, offset: written.lacksSpaceAt },
    {
      says: "a space is missing after the colon, so this line is a string that would replace a whole map",
      advice: 'write "key: value", or put the string in quotes if it is meant',
    },
  );
}

function listMeetsMap(list: Layer, map: Layer | undefined): InputError {
  return new InputError({
    says: `${list.name} is a list, but ${map?.name ?? "an earlier layer"} is a map, so one of them would be lost`,
    advice: "if the list holds layers, put flatten() around the whole list of layers",
    inCall: 'type_mismatch_strategy = "replace" drops the earlier one instead',
  });
}

/** Refuses a file name or a JSON Patch that meets a map. One of the two would replace the other without a word. */
function refuseNonLayer({ value, name }: Layer): void {
  if (isPlainString(value) && looksLikeFileName(textOf(value) ?? ""))
    throw new InputError(`${name} ${FILE_NAME_PROBLEM}`);
  const isOperation = (item: Value): boolean => ["op", "path"].every((key) => memberAt(item, key));
  if (isSequence(value) && value.items.length > 0 && value.items.every(isOperation)) {
    throw new InputError(
      `${name} is a JSON Patch, which cannot be merged as a layer; decode it and apply it with the patch function`,
    );
  }
}
