// Knockout markers in lists, such as "!x" and { name = "!x" }. They name what they remove by its text.

import { mayStartWith } from "../../cty/unknown.ts";
import { stringValue, type Value } from "../../cty/value.ts";
import type { Tag } from "../../cty/written.ts";
import type { ElementDraft } from "../draft.ts";
import type { ValueIndex } from "../lists/value-index.ts";
import { unquotedMarker } from "./marking.ts";

export interface Marker {
  /** The value or identity that it removes. */
  readonly target: Value;
  /**
   * Set where it was written without quotes, so that YAML read it as a tag. It is an error if it names an element,
   * since a marker was then surely meant. Otherwise it stays as the tag that it is.
   */
  readonly unquoted: Tag | undefined;
}

/** Reads an element as a marker. It gives "unknown" for an unknown that may prove to be one. */
export function readMarker(value: Value, prefix: string | undefined): Marker | "unknown" | undefined {
  if (prefix === undefined) return undefined;
  if (value.kind === "unknown") return mayStartWith(value, prefix) ? "unknown" : undefined;
  if (value.kind !== "string" && value.kind !== "verbatim") return undefined;
  const tag = value.written?.tag;
  const unquoted = tag?.isBare ? tag : undefined;
  if (value.kind === "verbatim" && !unquoted) return undefined;
  const text = unquoted?.name ?? value.value;
  return text.startsWith(prefix) ? { target: stringValue(text.slice(prefix.length)), unquoted } : undefined;
}

/** Removes the elements that the markers name. It changes nothing where an unknown hides which those are. */
export function knockOut(index: ValueIndex<ElementDraft>, markers: readonly Marker[]): "done" | "unknown" {
  if (markers.some(({ target }) => index.mayHoldNamed(target))) return "unknown";
  for (const { target, unquoted } of markers) {
    for (const element of index.takeNamed(target)) {
      if (unquoted) throw unquotedMarker(unquoted);
      element.removed = true;
    }
  }
  return "done";
}
