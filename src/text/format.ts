// What the rest of the provider needs of YAML and of JSON.

import { areEqual } from "../cty/equality.ts";
import { cleanSavedText } from "../cty/text.ts";
import type { Value } from "../cty/value.ts";
import type { RepeatedKey } from "../cty/wire/json-text.ts";
import type { InputError } from "../errors/errors.ts";
import { quote } from "../errors/quote.ts";
import { lineAt, mistakeIn, type Text } from "../errors/text.ts";

export interface Document {
  readonly value: Value;
  /** Whether it has nothing but comments, rather than a null that is written out. */
  readonly isEmpty?: boolean;
}

export interface ReadOptions {
  readonly repeated_keys: "error" | "last";
  /** If set, a mistake after which the reading can go on is given to this, and not thrown. */
  report?(error: InputError): void;
}

/** Reads the texts of one call as nodes, and writes its result. */
export interface Format {
  /** The documents of the next text. */
  read(text: Text): Document[];
  /** Tells the reader that the next text is unknown, and so may define anchors that later texts use. */
  skipUnknown?(): void;
  /** Whether readers disagree on the type of a node as it is spelt, as on YAML's `no` and `0755`. */
  isAmbiguous?(node: Value): boolean;
  /** The text of a result, which is one document unless it is a stream. Only JSON has a choice of `indent`. */
  write(documents: readonly Value[], indent?: number): string;
}

/**
 * Chooses the value for a key that a mapping has twice. Equal values are harmless, and others are an error by default.
 */
export function chooseRepeated(text: Text, repeat: RepeatedKey, { repeated_keys, report }: ReadOptions): Value {
  if (areEqual(repeat.earlier, repeat.later) === "yes") return repeat.earlier;
  if (repeated_keys === "last") return repeat.later;
  const { written } = repeat.earlier;
  const first = written ? ` (it is first set on line ${lineAt(written.text, written.offset)})` : "";
  const error = mistakeIn(
    text,
    repeat.offset,
    `the key ${quote(repeat.key)} is repeated with another value${first}; join the two into one, or remove one. ` +
      'With repeated_keys = "last", the first is dropped',
  );
  if (!report) throw error;
  report(error);
  return repeat.later;
}

/** Files that are joined into one text may each start with a byte-order mark, which is no part of the next key. */
const INNER_MARKS = /(\n|(?:^|\n)---[ \t]+)\uFEFF+/g;

/** The documents of a text as an editor may have saved it. No line or column changes by the cleaning. */
export function readNodes(reader: Pick<Format, "read">, text: Text): Document[] {
  if (text.content.trim() === "") return [];
  const cleaned = cleanSavedText(text.content);
  return reader.read({ ...text, content: cleaned.includes("\uFEFF") ? cleaned.replace(INNER_MARKS, "$1") : cleaned });
}
