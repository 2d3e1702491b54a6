// The first step of `load`: each document of a text, and each Terraform value, becomes a layer that knows its place.

import { mapEntries, shapeOfKind } from "../cty/type.ts";
import { mayBeNull } from "../cty/unknown.ts";
import type { Value } from "../cty/value.ts";
import { describe, isMapping, isSequence, kindOf } from "../cty/value.ts";
import type { Tag, Written } from "../cty/written.ts";
import { InputError, UnknownResult } from "../errors/errors.ts";
import type { Label, Text } from "../errors/text.ts";
import { isDirectiveTag } from "../merge/markers/directives.ts";
import { readNodes } from "../text/format.ts";
import { decodeNode } from "../text/ordinary.ts";
import { type DecodeOptions, treatTag } from "../text/yaml/decode.ts";
import { YamlReader } from "../text/yaml/read.ts";
import { Report } from "./report.ts";
import { refuseListOfTexts, refuseManifests, refusePrimitiveDocument } from "./slips.ts";

/** One element of the first argument. */
export interface Given extends Label {
  readonly value: Value;
}

export interface Layer {
  readonly value: Value;
  readonly text: Text;
}

export interface Reading extends DecodeOptions {
  /** Whether `!reset` and `!override` stay as tags, for the merge to act on. */
  readonly keepsDirectives: boolean;
}

/** Reads all that is known, and reports its problems, before it gives up for a text that is unknown. */
export function readLayers(given: readonly Given[], reading: Reading): Layer[] {
  const reader = new LayerReader(reading);
  const layers = given.flatMap((one, position) => reader.read(one, position));
  reader.report.failIfAny();
  if (reader.hasSkipped) throw new UnknownResult();
  return layers;
}

class LayerReader {
  readonly report = new Report();
  hasSkipped = false;
  private readonly yaml: YamlReader;
  private readonly note = (error: unknown): void => this.report.addError(error);
  private readonly keepsTag = (name: string): boolean => this.reading.keepsDirectives && isDirectiveTag(name);

  constructor(private readonly reading: Reading) {
    const { repeated_keys } = reading;
    this.yaml = new YamlReader({ repeated_keys, treatTag: (tag) => this.treatTag(tag), report: this.note });
  }

  read({ value, ...label }: Given, position: number): Layer[] {
    try {
      if (value.kind === "null") return [];
      if (value.kind === "string") return this.documentsOf({ ...label, position, content: value.value });
      if (kindOf(value) === "string" || kindOf(value) === "dynamic") throw new UnknownResult();
      return valueLayer(value, { ...label, position, content: "", isValueLayer: true });
    } catch (error) {
      if (!(error instanceof UnknownResult)) this.note(error);
      // A text that was not read may define anchors, so an alias in a later text is no mistake of its own.
      this.yaml.anchors.forget();
      this.hasSkipped = true;
      return [];
    }
  }

  private documentsOf(text: Text): Layer[] {
    const documents = readNodes(this.yaml, text).flatMap(({ value }) => (value.kind === "null" ? [] : [value]));
    const layers = documents.map((document) => {
      const value = decodeNode(document, { keepsTag: this.keepsTag, report: this.note });
      refusePrimitiveDocument(value, text);
      return { value, text };
    });
    if (layers.length > 1) refuseManifests(documents, text);
    return layers;
  }

  private treatTag(tag: Tag): "keep" | "drop" {
    try {
      return this.keepsTag(tag.name) ? "keep" : treatTag(tag, this.reading.tags);
    } catch (error) {
      this.note(error);
      return "drop";
    }
  }
}

function valueLayer(value: Value, text: Text): Layer[] {
  if (shapeOfKind(kindOf(value)) !== "literal") {
    refuseListOfTexts(value, text.name);
    return [{ value: placedAt(value, { text, offset: 0 }), text }];
  }
  // Of an unknown number or bool, only a null gets past the apply.
  if (mayBeNull(value)) return [];
  throw new InputError(`${text.name} is ${describe(value)}, but a layer must be a YAML or JSON text, a map or a list`);
}

/** A copy in which every part has the layer as its place, so that it can still be told from the texts after the merge. */
function placedAt(value: Value, written: Written): Value {
  if (isMapping(value))
    return { ...value, written, entries: mapEntries(value.entries, (one) => placedAt(one, written)) };
  if (isSequence(value)) return { ...value, written, items: value.items.map((item) => placedAt(item, written)) };
  return { ...value, written };
}
