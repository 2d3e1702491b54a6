// The keywords that look at a value as a whole.

import { untyped } from "../../cty/convert/untyped.ts";
import { areEqual, equalityKey } from "../../cty/equality.ts";
import { textOf } from "../../cty/nodes.ts";
import { isMultipleOf } from "../../cty/number.ts";
import { type Answer, answer, mayBeNull } from "../../cty/unknown.ts";
import { membersOf, type UnknownValue, type Value } from "../../cty/value.ts";
import { comparable, type Instance, jsonTypeOf, mayDropNulls } from "../check/instance.ts";
import type { Choices } from "../compile/graph.ts";
import { defineKeyword } from "./define.ts";

defineKeyword("type", {
  compile({ get, source }) {
    const types = [get("type"), ...membersOf(get("type"))].flatMap((one) => textOf(one) ?? []);
    const isNullable = source?.dialect.hasNullable && textOf(get("nullable")) === "true";
    return isNullable ? [...types, "null"] : types;
  },
  fits(types, { held, type }) {
    if (held.kind === "unknown") return mayHaveType(held, types) ? "unknown" : "no";
    const isInteger = (): boolean => held.kind === "number" && isMultipleOf(held.value, 1);
    return answer(types.includes(type) || (types.includes("integer") && isInteger()));
  },
});

function mayHaveType(unknown: UnknownValue, types: readonly string[]): boolean {
  const { kind } = unknown.type;
  if (kind === "dynamic" || (mayBeNull(unknown) && types.includes("null"))) return true;
  return types.includes(jsonTypeOf(kind)) || (kind === "number" && types.includes("integer"));
}

function choices(values: Iterable<Value>): Choices {
  return new Map(Array.from(values, (value) => [equalityKey(value), value]));
}

function isAmong(allowed: Choices, instance: Instance): Answer {
  if (instance.isKnown) return answer(allowed.has(equalityKey(comparable(instance))));
  if (mayDropNulls(instance.check) && instance.type !== "unknown") return "unknown";
  // An unknown is never sure to be equal, so the first choice that it may be settles the answer.
  for (const value of allowed.values()) if (areEqual(instance.held, value) !== "no") return "unknown";
  return "no";
}

defineKeyword("const", { compile: ({ get }) => choices([get("const")]), fits: isAmong });
defineKeyword("enum", { compile: ({ get }) => choices(membersOf(get("enum"))), fits: isAmong });

/** The positions of the first two elements that are known to be equal. */
export function firstRepeat(array: Instance): [number, number] | undefined {
  const seen = new Map<string | undefined, number>();
  for (const [position, element] of array.children.entries()) {
    if (!element.isKnown) continue;
    const key = equalityKey(comparable(element));
    const earlier = seen.get(key);
    if (earlier !== undefined) return [earlier, position];
    seen.set(key, position);
  }
  return undefined;
}

defineKeyword("uniqueItems", {
  compile: ({ get }) => textOf(get("uniqueItems")) === "true",
  fits(mustDiffer, instance) {
    if (!mustDiffer) return "yes";
    if (instance.type === "array" && firstRepeat(instance)) return "no";
    return instance.isKnown ? "yes" : "unknown";
  },
});

// Equal schemas share one compiled form, so a default must not keep a type that only one of them gave it.
defineKeyword("default", { compile: ({ get }) => untyped(get("default")), fits: () => "yes" });
