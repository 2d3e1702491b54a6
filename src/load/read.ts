// The first step of `load` and `origins`: each document of a text, and each Terraform value, becomes a layer in which
// every part knows its place.

import { mapEntries } from "../cty/type.ts";
import { isMapping, isSequence, type Value } from "../cty/value.ts";
import type { Written } from "../cty/written.ts";
import { refuseDifferentManifests } from "../documents/manifests.ts";
import { type Given, type Layer, LayerReader } from "../documents/read-layers.ts";
import { UnknownResult } from "../errors/errors.ts";
import type { Problem } from "../errors/problem.ts";
import { isDirectiveTag } from "../merge/markers/directives.ts";
import type { Scope } from "../merge/options/scope.ts";
import type { Reader } from "../text/format.ts";
import { decodeNode } from "../text/ordinary.ts";
import { type DecodeOptions, treatTag } from "../text/yaml/decode.ts";
import { YamlReader } from "../text/yaml/read.ts";
import { keepingTexts } from "./kept-texts.ts";
import type { Report } from "./report.ts";
import { SharedAnchors } from "./shared-anchors.ts";
import { refusePrimitiveDocument, slipInOverride, slipInText } from "./slips.ts";

/** A layer as the steps after the reading need it. */
export type Stacked = Pick<Layer, "value" | "text">;

export interface Reading extends DecodeOptions {
  /** Whether `!reset` and `!override` stay as tags, for the merge to act on. */
  readonly keepsDirectives: boolean;
  /** Only `load` looks for slips. It gives the top scope of its merge, which tells where an anchor ends up. */
  readonly slips: Scope | undefined;
  /** Whether a schema or a type will judge the result. */
  readonly checksTypes: boolean;
}

/**
 * Reads all that is known. If a text is unknown or cannot be read, the call ends here, with the problems if there are
 * any. Otherwise they are left in `report`, so that the caller can add those of the merge before it fails.
 */
export function readLayers(given: readonly Given[], reading: Reading, report: Report): Layer[] {
  const reader = new LayerReader({
    reader: ordinaryReader(reading, report),
    takesListOfStrings: true,
    report: report.add,
  });
  reader.expect(given);
  for (const one of given) {
    const documents = reader.read(one);
    // `load` gives one value, so it has no way to keep two manifests apart.
    report.attempt(() => refuseDifferentManifests(documents, 'merge_yaml with preset = "kubernetes" keeps them apart'));
  }
  if (reader.hasSkipped) {
    report.failIfAny();
    throw new UnknownResult();
  }
  return reader.layers.map((layer) => {
    const { value, text } = layer;
    return text.isValueLayer ? { ...layer, value: placedAt(value, { text, offset: 0 }) } : layer;
  });
}

/** Reads YAML or JSON as values that Terraform can hold, and goes on after each mistake that allows it. */
function ordinaryReader(reading: Reading, report: Report): Reader {
  const { repeated_keys, tags, keepsDirectives, slips, checksTypes } = reading;
  const keepsTag = (name: string): boolean => keepsDirectives && isDirectiveTag(name);
  const note = (slip: Problem | undefined): boolean => {
    if (slip) report.add(slip);
    return slip !== undefined;
  };
  const anchors = slips && new SharedAnchors(slips);
  const yaml = new YamlReader({
    repeated_keys,
    report: report.add,
    treatTag: (tag) => (keepsTag(tag.name) ? "keep" : (report.attempt(() => treatTag(tag, tags)) ?? "drop")),
    watcher: anchors && {
      unquoted: (scalar) => note(slipInText(scalar, tags)),
      override: (key, earlier, later) => checksTypes || note(slipInOverride(key, earlier, later)),
      anchor: (anchor) => anchors.define(anchor),
      alias: (name, place) => note(anchors.slipInAlias(name, place)),
    },
  });
  return {
    count: yaml.count,
    skipUnknown() {
      yaml.skipUnknown();
      anchors?.forget();
    },
    read: keepingTexts({ yaml, shared: anchors, report, options: { ...reading, slips: !!slips } }, (text) => {
      const nodes = yaml.read(text);
      const definitions = anchors?.endText(nodes) ?? [];
      const documents = nodes.map((document) => {
        const value = decodeNode(document.value, { keepsTag, report: report.add });
        refusePrimitiveDocument(value, text);
        return { value };
      });
      return { documents, definitions };
    }),
  };
}

/** A copy in which every part has the layer as its place, so that it can still be told from the texts after the merge. */
export function placedAt(value: Value, written: Written): Value {
  if (isMapping(value))
    return { ...value, written, entries: mapEntries(value.entries, (one) => placedAt(one, written)) };
  if (isSequence(value)) return { ...value, written, items: value.items.map((item) => placedAt(item, written)) };
  return { ...value, written };
}
