// The one order in which lists are sorted: numbers ascending, then strings by their bytes.

import { textOf } from "./nodes.ts";
import { compareNumbers, type Numeric } from "./number.ts";
import { compareText } from "./text.ts";
import type { Value } from "./value.ts";

export type SortKey = { readonly number: Numeric } | { readonly text: string };

/** Only numbers and strings have a place in the order. */
export function sortKeyOf(value: Value): SortKey | undefined {
  if (value.kind === "number") return { number: value.value };
  const text = value.kind === "string" || value.kind === "verbatim" ? textOf(value) : undefined;
  return text === undefined ? undefined : { text };
}

export function compareSortKeys(a: SortKey, b: SortKey): number {
  if ("number" in a) return "number" in b ? compareNumbers(a.number, b.number) : -1;
  return "number" in b ? 1 : compareText(a.text, b.text);
}
