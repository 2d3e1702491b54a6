// What the rest of the provider needs of YAML and of JSON.

import { areEqual } from "../cty/equality.ts";
import { cleanSavedText } from "../cty/text.ts";
import type { Value } from "../cty/value.ts";
import type { RepeatedKey } from "../cty/wire/json-text.ts";
import { InputError } from "../errors/errors.ts";
import type { Problem } from "../errors/problem.ts";
import { quote, quoteAll } from "../errors/quote.ts";
import { lineAt, type Place, type Text } from "../errors/text.ts";

export interface Document {
  readonly value: Value;
  /** Whether it has nothing but comments, rather than a null that is written out. */
  readonly isEmpty?: boolean;
}

export interface ReadOptions {
  readonly repeated_keys: "error" | "last";
  /** If set, a mistake after which the reading can go on is given to this, and not thrown. */
  report?(problem: Problem): void;
}

/** Reads the texts of one call as nodes. */
export interface Reader {
  /** The documents of the next text. */
  read(text: Text): Document[];
  /** How many values a text has at least, found without building them. */
  count(content: string): number;
  /** Tells the reader that the next text is unknown, and so may define anchors that later texts use. */
  skipUnknown?(): void;
}

export interface Format extends Reader {
  /** Whether readers disagree on the type of a node as it is spelt, as on YAML's `no` and `0755`. */
  isAmbiguous?(node: Value): boolean;
  /** The text of a result, which is one document unless it is a stream. Only JSON has a choice of `indent`. */
  write(documents: readonly Value[], indent?: number): string;
}

/** Chooses the value for a key that a map has twice, in a text where that is no error. */
export function chooseRepeated({ earlier, later }: RepeatedKey): Value {
  return areEqual(earlier, later) === "yes" ? earlier : later;
}

/**
 * Refuses the keys that one map has twice, unless the values are equal. `item` is set if the map is an item of a list.
 * Where such an item starts again, it has most likely run into the next, and `repeated_keys` would drop one of the two.
 */
export function refuseRepeats(
  text: Text,
  repeats: readonly RepeatedKey[],
  { repeated_keys, report }: ReadOptions,
  item?: { readonly firstKey: string | undefined; readonly hasDash: boolean },
): void {
  const differing = repeats.filter(({ earlier, later }) => areEqual(earlier, later) !== "yes");
  const [first] = repeats;
  if (!first || differing.length === 0 || repeated_keys === "last") return;
  const keys = new Set(repeats.map(({ key }) => key));
  const problems =
    item && (keys.size > 1 || first.key === item.firstKey)
      ? [joinedItems({ text, offset: first.offset }, [...keys], item.hasDash)]
      : differing.map((repeat) => repeatedKey(text, repeat));
  for (const problem of problems) {
    if (!report) throw new InputError(problem);
    report(problem);
  }
}

function repeatedKey(text: Text, { key, offset, earlier: { written } }: RepeatedKey): Problem {
  const first = written ? ` (it is first set on line ${lineAt(written)})` : "";
  return {
    place: { text, offset },
    says: `the key ${quote(key)} is repeated with another value${first}`,
    advice: "join the two into one, or remove one",
    inCall: 'repeated_keys = "last" drops the first value of a repeated key',
  };
}

function joinedItems(place: Place, keys: readonly string[], hasDash: boolean): Problem {
  const start = hasDash ? 'it has lost its dash, so write "- " before it' : "give it braces of its own";
  return {
    place,
    says: `this item of a list already has ${quoteAll(keys)}`,
    advice: `if a new item starts here, ${start}. Otherwise remove the repeated lines`,
  };
}

/** Files that are joined into one text may each start with a byte-order mark, which is no part of the next key. */
const INNER_MARKS = /(\n|(?:^|\n)---[ \t]+)\uFEFF+/g;

/** The documents of a text as an editor may have saved it. No line or column changes by the cleaning. */
export function readNodes(reader: Reader, text: Text): Document[] {
  if (text.content.trim() === "") return [];
  const cleaned = cleanSavedText(text.content);
  return reader.read({ ...text, content: cleaned.includes("\uFEFF") ? cleaned.replace(INNER_MARKS, "$1") : cleaned });
}
