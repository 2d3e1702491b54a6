// The first step of `load` and `origins`: each document of a text, and each Terraform value, becomes a layer in which
// every part knows its place.

import { mapEntries } from "../cty/type.ts";
import { isMapping, isSequence, type Value } from "../cty/value.ts";
import type { Written } from "../cty/written.ts";
import { refuseDifferentManifests } from "../documents/manifests.ts";
import type { Given, Layer } from "../documents/read-layers.ts";
import { LayerReader } from "../documents/read-layers.ts";
import { UnknownResult } from "../errors/errors.ts";
import { isDirectiveTag } from "../merge/markers/directives.ts";
import type { Reader } from "../text/format.ts";
import { decodeNode } from "../text/ordinary.ts";
import type { DecodeOptions } from "../text/yaml/decode.ts";
import { treatTag } from "../text/yaml/decode.ts";
import { YamlReader } from "../text/yaml/read.ts";
import { Report } from "./report.ts";
import { refusePrimitiveDocument } from "./slips.ts";

export interface Reading extends DecodeOptions {
  /** Whether `!reset` and `!override` stay as tags, for the merge to act on. */
  readonly keepsDirectives: boolean;
}

/** Reads all that is known, and reports its problems, before it gives up for a text that is unknown. */
export function readLayers(given: readonly Given[], reading: Reading): Layer[] {
  const report = new Report();
  const reader = new LayerReader({
    reader: ordinaryReader(reading, report),
    takesListOfStrings: true,
    report: report.add,
  });
  for (const one of given) {
    const documents = reader.read(one);
    // `load` gives one value, so it has no way to keep two manifests apart.
    report.attempt(() => refuseDifferentManifests(documents, 'merge_yaml with preset = "kubernetes" keeps them apart'));
  }
  report.failIfAny();
  if (reader.hasSkipped) throw new UnknownResult();
  return reader.layers.map((layer) => {
    const { value, text } = layer;
    return text.isValueLayer ? { ...layer, value: placedAt(value, { text, offset: 0 }) } : layer;
  });
}

/** Reads YAML or JSON as values that Terraform can hold, and goes on after each mistake that allows it. */
function ordinaryReader({ repeated_keys, tags, keepsDirectives }: Reading, report: Report): Reader {
  const keepsTag = (name: string): boolean => keepsDirectives && isDirectiveTag(name);
  const yaml = new YamlReader({
    repeated_keys,
    report: report.add,
    treatTag: (tag) => (keepsTag(tag.name) ? "keep" : (report.attempt(() => treatTag(tag, tags)) ?? "drop")),
  });
  return {
    skipUnknown: () => yaml.skipUnknown(),
    read: (text) =>
      yaml.read(text).map((document) => {
        const value = decodeNode(document.value, { keepsTag, report: report.add });
        refusePrimitiveDocument(value, text);
        return { value };
      }),
  };
}

/** A copy in which every part has the layer as its place, so that it can still be told from the texts after the merge. */
function placedAt(value: Value, written: Written): Value {
  if (isMapping(value))
    return { ...value, written, entries: mapEntries(value.entries, (one) => placedAt(one, written)) };
  if (isSequence(value)) return { ...value, written, items: value.items.map((item) => placedAt(item, written)) };
  return { ...value, written };
}
