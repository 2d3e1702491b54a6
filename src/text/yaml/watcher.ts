// What the reader tells a caller that looks for slips, since the nodes no longer show how they stood in the text.

import type { Value } from "../../cty/value.ts";
import type { Place } from "../../errors/text.ts";
import type { Step } from "../../errors/trail.ts";

export interface Watcher {
  /** Says whether it is a slip. If a key is one, its entry is left out, since the key may hold a value. */
  unquoted(scalar: Unquoted): boolean;
  /** A key takes the place of one that `<<` has brought in, or of the same key further up. */
  override(key: string, earlier: Value, later: Value): void;
  anchor(anchor: Anchor): void;
  alias(name: string, place: Place): void;
}

/** A scalar that is neither in quotes nor a block. Its place is that of its first character, or else of its tag. */
export interface Unquoted extends Place {
  /** As it stands in the text, with its line breaks. It is empty where only a tag is written. */
  readonly source: string;
  /** A "key alone" stands in braces and has no colon after it. In a `!!set`, where that is the rule, it is a "key". */
  readonly role: "key" | "key alone" | "item" | "value";
  /** Braces count too. */
  readonly isInBrackets: boolean;
  readonly tag: { readonly name: string; readonly offset: number } | undefined;
}

export interface Anchor extends Place {
  readonly name: string;
  readonly value: Value;
  /** The position of its document in the text, and the way to it from the top of that document. */
  readonly document: number;
  readonly steps: readonly Step[];
}
