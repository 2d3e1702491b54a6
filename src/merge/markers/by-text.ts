// How a marker compares: "!22" names the number 22 as well as the string.

import { areEqual, equalityKey } from "../../cty/equality.ts";
import { textOf } from "../../cty/nodes.ts";
import { isDecimalText, numberKey } from "../../cty/number.ts";
import { type Answer, holdsForAll } from "../../cty/unknown.ts";
import { nullValue, type Value } from "../../cty/value.ts";
import { hasText } from "../../paths/follow.ts";

/** Whether a marker's `target` names `value`. Each is a primitive, or a tuple with a part for each merge key. */
export function namesByText(target: Value, value: Value): Answer {
  if (target.kind !== "tuple" || value.kind !== "tuple") return haveSameText(target, value);
  return holdsForAll(target.items.entries(), ([index, part]) => haveSameText(part, value.items[index] ?? nullValue()));
}

function haveSameText(a: Value, b: Value): Answer {
  const equal = areEqual(a, b);
  if (equal !== "no") return equal;
  const [textOfA, textOfB] = [textOf(a), textOf(b)];
  if (textOfA !== undefined) return hasText(b, textOfA);
  if (textOfB !== undefined) return hasText(a, textOfB);
  return a.kind === "unknown" && b.kind === "unknown" ? "unknown" : "no";
}

/** A key for an index. Two known values have the same key if one names the other, though not only then. */
export function textKey(value: Value): string {
  const keyOf = (part: Value): string | undefined => {
    const text = textOf(part);
    if (text === undefined) return equalityKey(part);
    return isDecimalText(text) ? numberKey(text) : text;
  };
  return value.kind === "tuple" ? JSON.stringify(value.items.map(keyOf)) : String(keyOf(value));
}
