import { cleanSavedText } from "../cty/text.ts";
import { isWhollyKnown } from "../cty/unknown.ts";
import { stringValue, type Value } from "../cty/value.ts";
import { Undecided } from "../errors/errors.ts";
import { mergeLayers } from "../merge/engine.ts";
import type { MergeOptions } from "../merge/options/settings.ts";
import type { Format } from "./format.ts";

/** Reads strings, nulls and unknowns, and gives what merges their layers into text. */
export function readDocuments(documents: readonly Value[], format: Format): (options: MergeOptions) => Value {
  const layers: Value[] = [];
  const names: string[] = [];
  for (const [index, document] of documents.entries()) {
    if (document.kind === "unknown") format.skipUnknown?.();
    if (document.kind !== "string") continue;
    const text = { name: `documents[${index}]`, content: cleanSavedText(document.value) };
    const found = text.content.trim() === "" ? [] : format.read(text);
    for (const [part, layer] of found.entries()) {
      layers.push(layer);
      names.push(found.length > 1 ? `${text.name} (its document ${part + 1})` : text.name);
    }
  }
  return (options) => {
    if (documents.some(({ kind }) => kind === "unknown")) throw new Undecided();
    const merged = mergeLayers(layers, options, {
      nameLayer: (layer) => names[layer] as string,
      onRebuilt: (mapping, inputs) => format.keys.inherit(mapping, inputs),
    });
    // Unknown merge_keys leave lists unknown.
    if (!isWhollyKnown(merged)) throw new Undecided();
    return stringValue(format.write(merged));
  };
}
