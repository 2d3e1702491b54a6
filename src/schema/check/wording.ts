// The small phrases that messages are made of. None takes longer for a larger schema, since each finding may need one.

import { textOf } from "../../cty/nodes.ts";
import { sortedEntries } from "../../cty/text.ts";
import { isMapping, isSequence, type Value } from "../../cty/value.ts";
import { quote } from "../../errors/quote.ts";
import { type Choices, remembering } from "../compile/graph.ts";

export const ITEMS_SHOWN = 20;
const QUOTED_LENGTH = 200;

/** As in "a string or an array". Whoever wrote `held` in a file of `load` is told of lists and maps instead. */
export function typeNames(types: readonly string[], { held }: { readonly held: Value }): string {
  const nameOf = (type: string): string => (held.written && { array: "list", object: "map" }[type]) ?? type;
  const withArticle = (name: string): string =>
    name === "null" ? name : `${/^[aeiou]/.test(name) ? "an" : "a"} ${name}`;
  return types.map((type) => withArticle(nameOf(type))).join(" or ");
}

export function counted(count: number, unit: string): string {
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}

/** The first few of `count` items, with commas between them. */
export function listed<T>(items: Iterable<T>, count: number, show: (item: T) => string, most = ITEMS_SHOWN): string {
  const shown: string[] = [];
  for (const item of items) if (shown.push(show(item)) === most) break;
  return shown.join(", ") + (count > shown.length ? `, and ${count - shown.length} more` : "");
}

/** `"a"`, or `one of "a", "b"`. */
export function oneOf(choices: Choices, order: Iterable<Value> = choices.values()): string {
  return `${choices.size > 1 ? "one of " : ""}${listed(order, choices.size, choiceText)}`;
}

const choiceText = remembering((choice: Value) => shortened(written(choice)), new WeakMap());

function written(value: Value): string {
  if (isSequence(value)) return `[${value.items.map(written).join(", ")}]`;
  if (!isMapping(value)) return value.kind === "string" ? quote(value.value) : (textOf(value) ?? "null");
  return `{${sortedEntries(value.entries)
    .map(([key, member]) => ` ${quote(key)} = ${written(member)}`)
    .join(",")} }`;
}

/** On one line, since each problem has one. */
export function patternText({ text }: { readonly text: string }): string {
  return shortened(text).replaceAll("\n", "\\n").replaceAll("\r", "\\r");
}

export function shortened(text: string, most = QUOTED_LENGTH): string {
  return text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}…` : text;
}
