// The one reader of layers, for `load`, `origins`, `merge_yaml` and `merge_json`. Each document of a text is a layer,
// and so is each map or list that the caller gives as a value.

import { textOf } from "../cty/nodes.ts";
import { shapeOfKind } from "../cty/type.ts";
import { mayBeNull, reveal } from "../cty/unknown.ts";
import { describe, isSequence, kindOf, type Value } from "../cty/value.ts";
import { type InputError, isRefusal, mistakeAt, UnknownResult } from "../errors/errors.ts";
import { refuseTooManyValuesIn } from "../errors/limits.ts";
import type { Problem } from "../errors/problem.ts";
import { type Label, placeOfLayer, type Text } from "../errors/text.ts";
import { type Document, type Reader, readNodes } from "../text/format.ts";

/** One element of the list of layers. */
export interface Given extends Label {
  readonly value: Value;
}

export interface Layer extends Document {
  /** Its number among all the layers of the call. */
  readonly layer: number;
  /** What errors call it, which also tells the documents of one text apart. */
  readonly name: string;
  readonly text: Text;
}

/** What differs between the functions that read layers. */
export interface LayerPolicy {
  readonly reader: Reader;
  /** Whether a list of strings may be data. If so, it is refused only if one of the strings reads like a text. */
  readonly takesListOfStrings?: boolean;
  /** If set, a layer that has a mistake is skipped after the mistake was given to this. Otherwise it is thrown. */
  report?(problem: Problem): void;
}

export class LayerReader {
  readonly layers: Layer[] = [];
  /** Whether a text was left out, because it is unknown or has a mistake. */
  hasSkipped = false;

  constructor(private readonly policy: LayerPolicy) {}

  /** Refuses texts that pass the limit on values only together. Each reader sees to a single text by itself. */
  expect(given: readonly Given[]): void {
    const texts = given.flatMap(({ value }) => (value.kind === "string" ? [value.value] : []));
    if (texts.length > 1) refuseTooManyValuesIn(texts, this.policy.reader.count);
  }

  /** The layers of the next element. A null is no layer, and neither is an empty document. */
  read({ value, ...label }: Given): Layer[] {
    const { reader, report } = this.policy;
    try {
      if (value.kind === "string") return this.readText({ ...label, content: value.value });
      return this.readValue(value, placeOfLayer(label).text);
    } catch (error) {
      if (report && isRefusal(error)) report(error.problem);
      else if (!(error instanceof UnknownResult)) throw error;
      // A text that was not read may define anchors, so an alias in a later text is no mistake of its own.
      reader.skipUnknown?.();
      this.hasSkipped = true;
      return [];
    }
  }

  readText(text: Text): Layer[] {
    return this.add(readNodes(this.policy.reader, text), text);
  }

  private readValue(value: Value, text: Text): Layer[] {
    if (value.kind === "null") return [];
    if (kindOf(value) === "string" || kindOf(value) === "dynamic") throw new UnknownResult();
    if (shapeOfKind(kindOf(value)) !== "literal") {
      if (this.isListOfTexts(value)) throw this.listOfTexts(text);
      return this.add([{ value }], text);
    }
    // Of an unknown number or bool, only a null gets past the apply.
    if (mayBeNull(value)) return [];
    const says = `a layer must be a text, a map or a list, not ${describe(value)}`;
    throw mistakeAt({ text, offset: 0 }, { says, advice: "put it under its key, as in { name = value }" });
  }

  private add(documents: readonly Document[], text: Text): Layer[] {
    return documents.flatMap((document, part) => {
      if (document.value.kind === "null") return [];
      const name = documents.length > 1 ? `${text.name} (its document ${part + 1})` : text.name;
      const layer = { ...document, name, text, layer: this.layers.length };
      this.layers.push(layer);
      return [layer];
    });
  }

  /** Texts in one pair of brackets too many would be taken for a list of strings, rather than merged. */
  private isListOfTexts(layer: Value): boolean {
    const list = reveal(layer);
    // Optional layers are null, so nulls between the texts do not make it any less of a slip.
    if (!isSequence(list) || !list.items.every((item) => kindOf(item) === "string" || item.kind === "null"))
      return false;
    const { takesListOfStrings } = this.policy;
    return list.items.some((item) =>
      takesListOfStrings ? /^\s*\{|:(?:\s|$)/.test(textOf(item) ?? "") : !mayBeNull(item),
    );
  }

  private listOfTexts(text: Text): InputError {
    const says = "this is a list of texts, but each text must be a layer of its own";
    const advice =
      "put flatten() around the whole list of layers, or pass a list of strings that is meant through jsonencode()";
    return mistakeAt({ text, offset: 0 }, { says, advice });
  }
}
