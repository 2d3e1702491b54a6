// What can be said about a value that holds unknowns.
//
// In a plan, an unknown stands for a value that only the apply will give. It may still have a type, and refinements:
// facts such as "not null" or a string's prefix (see docs/refinements.md in go-cty). The host calls a function again at
// apply, and fails if the result contradicts the plan. So nothing here may claim more than holds for every value that
// the unknown could become.

import { compareNumbers, type Numeric } from "./number.ts";
import { DYNAMIC, hasDynamic, mapEntries, type Shape, shapeOfKind, type Type } from "./type.ts";
import {
  type Bound,
  isMapping,
  isSequence,
  nullValue,
  objectValue,
  tupleValue,
  typeOf,
  type UnknownValue,
  unknownValue,
  type Value,
} from "./value.ts";

/**
 * The answer to a question that an unknown can leave open. Wherever a result has the case "unknown", it means the same:
 * only the apply can tell. A boolean named `may...` is such an answer with "unknown" counted as "yes".
 */
export type Answer = "yes" | "no" | "unknown";

export function answer(fact: boolean): Answer {
  return fact ? "yes" : "no";
}

/** Whether `ask` holds for one of `items`. */
export function holdsForSome<T>(items: Iterable<T>, ask: (item: T) => Answer): Answer {
  let result: Answer = "no";
  for (const item of items) {
    const one = ask(item);
    if (one === "yes") return one;
    if (one === "unknown") result = one;
  }
  return result;
}

/** Whether `ask` holds for each of `items`. */
export function holdsForAll<T>(items: Iterable<T>, ask: (item: T) => Answer): Answer {
  return negate(holdsForSome(items, (item) => negate(ask(item))));
}

export function negate(one: Answer): Answer {
  return one === "unknown" ? one : answer(one === "no");
}

/** Whether an option that may be unknown is so. See `mayBeUnknown` in `calling/options.ts`. */
export function isUnknown(setting: unknown): setting is UnknownValue {
  return typeof setting === "object" && setting !== null && "kind" in setting && setting.kind === "unknown";
}

function holdsUnknown(value: Value, test: (unknown: UnknownValue) => boolean): boolean {
  if (value.kind === "unknown") return test(value);
  if (isSequence(value)) return value.items.some((item) => holdsUnknown(item, test));
  if (!isMapping(value)) return false;
  for (const member of value.entries.values()) if (member.kind !== "string" && holdsUnknown(member, test)) return true;
  return false;
}

const always = (): boolean => true;

export function isWhollyKnown(value: Value): boolean {
  return !holdsUnknown(value, always);
}

/** Whether the value will have at apply exactly the type that it has now. */
export function hasCertainType(value: Value): boolean {
  return !holdsUnknown(value, (unknown) => hasDynamic(unknown.type));
}

/** The value's type if that is closed, which means that no part of it is `dynamic`. Otherwise `dynamic`. */
export function closedType(value: Value): Type {
  const type = typeOf(value);
  return hasDynamic(type) ? DYNAMIC : type;
}

export function mayBeNull(value: Value): boolean {
  return value.kind === "null" || (value.kind === "unknown" && !value.refinements.notNull);
}

export function isNull(value: Value): Answer {
  return value.kind === "unknown" && mayBeNull(value) ? "unknown" : answer(value.kind === "null");
}

/** An unknown of which nothing is known but its type, and that it is not null. */
export function someValue(type: Type = DYNAMIC): UnknownValue {
  return unknownValue(type, { notNull: true });
}

/** What an unknown is if it proves not to be null. */
export function assumeNotNull(unknown: UnknownValue): UnknownValue {
  return unknown.refinements.notNull ? unknown : { ...unknown, refinements: { ...unknown.refinements, notNull: true } };
}

/**
 * What an unknown is if it proves null. A null has a type, and if the unknown's type has `dynamic` in it, we cannot
 * tell yet which null it will be. The result is then still an unknown.
 */
export function assumeNull(unknown: UnknownValue): Value {
  return hasDynamic(unknown.type) ? unknownValue(unknown.type) : nullValue(unknown.type);
}

/**
 * Turns an unknown object or tuple that cannot be null into a known one with unknown members, since its type tells
 * its keys or its length. Anything else comes back as it is.
 */
export function reveal(value: Value): Value {
  if (value.kind !== "unknown" || !value.refinements.notNull) return value;
  const { type, written } = value;
  // In `load`, all the parts of a value layer have that layer as their place.
  const placed = (part: Value): Value => (written ? { ...part, written } : part);
  const memberOf = (member: Type): Value => placed(unknownValue(member));
  if (type.kind === "object") return placed(objectValue(mapEntries(type.attributes, memberOf)));
  return type.kind === "tuple" ? placed(tupleValue(type.elements.map(memberOf))) : value;
}

/** `reveal`, for a place where a null would be an error and so need not be planned for. */
export function revealAsNotNull(value: Value): Value {
  return value.kind === "unknown" ? reveal(assumeNotNull(value)) : value;
}

export function mayHaveShape(unknown: UnknownValue, shape: Shape): boolean {
  return unknown.type.kind === "dynamic" || shapeOfKind(unknown.type.kind) === shape;
}

/** Whether an unknown may prove to be a string that starts with `start`. */
export function mayStartWith(unknown: UnknownValue, start: string): boolean {
  if (unknown.type.kind !== "string" && unknown.type.kind !== "dynamic") return false;
  const { prefix = "" } = unknown.refinements;
  return prefix.startsWith(start) || start.startsWith(prefix);
}

/** Whether the unknown's lower and upper bounds allow it to be `number`. */
export function withinBounds(number: Numeric, { refinements }: UnknownValue): boolean {
  const clears = (bound: Bound | undefined, side: number): boolean => {
    const order = bound ? compareNumbers(number, bound.value) * side : 1;
    return order > 0 || (order === 0 && bound?.inclusive === true);
  };
  return clears(refinements.lower, 1) && clears(refinements.upper, -1);
}

/**
 * Whether a container's length and order are settled. They are not for a set with an unknown beside other elements:
 * the unknown may sort anywhere, or prove equal to another element and vanish.
 */
export function hasKnownOrder(value: Value): boolean {
  return value.kind !== "set" || value.items.length < 2 || isWhollyKnown(value);
}
