import { isRefusal } from "../errors/errors.ts";
import { areEqual } from "./equality.ts";
import { DYNAMIC, mapEntries, mapMemberTypes, membersMatch, memberType, type Type, typesEqual } from "./type.ts";
import { assumeNotNull, assumeNull, closedType, mayBeNull, reveal } from "./unknown.ts";
import {
  isMapping,
  isSequence,
  listValue,
  mapValue,
  objectValue,
  type Refinements,
  tupleValue,
  typeOf,
  type UnknownValue,
  unknownValue,
  type Value,
} from "./value.ts";

/** The most that can be said of a value that will be either `a` or `b`. */
export function join(a: Value, b: Value): Value {
  if (a === b) return a;
  const memberwise = joinMembers(reveal(a), reveal(b));
  if (memberwise) return memberwise;
  const sameType = typesEqual(typeOf(a), typeOf(b));
  if (sameType && areEqual(a, b) === "yes") return a;
  const notNull = !mayBeNull(a) && !mayBeNull(b);
  if (!sameType) return unknownValue(joinTypes(typeOf(a), typeOf(b)), { notNull });
  return unknownValue(typeOf(a), { ...sharedRefinements(a, b), notNull });
}

function joinMembers(a: Value, b: Value): Value | undefined {
  if (a.kind !== b.kind) return undefined;
  // Members of a collection must keep one type, which joining promises only where that type is closed.
  if ("element" in a && (closedType(a).kind === "dynamic" || !typesEqual(typeOf(a), typeOf(b)))) return undefined;
  if (isMapping(a) && isMapping(b)) {
    if (a.entries.size !== b.entries.size || ![...a.entries.keys()].every((key) => b.entries.has(key)))
      return undefined;
    const entries = mapEntries(a.entries, (member, key) => join(member, b.entries.get(key) as Value));
    return a.kind === "map" ? mapValue(a.element, entries) : objectValue(entries);
  }
  if (!isSequence(a) || !isSequence(b) || a.kind === "set" || a.items.length !== b.items.length) return undefined;
  const items = a.items.map((item, index) => join(item, b.items[index] as Value));
  return a.kind === "tuple" ? tupleValue(items) : listValue(a.element, items);
}

/** The narrowest type to which both conform. */
function joinTypes(a: Type, b: Type): Type {
  if (a === b) return a;
  if (!membersMatch(a, b, () => true)) return DYNAMIC;
  return mapMemberTypes(a, (member, step) => joinTypes(member, memberType(b, step) as Type));
}

/** Refinements say nothing of a null, so beside one they all still hold. */
function sharedRefinements(a: Value, b: Value): Refinements {
  if (a.kind === "unknown" && b.kind === "null") return a.refinements;
  return b.kind === "unknown" && a.kind === "null" ? b.refinements : {};
}

/**
 * Joins the outcomes of the ways that things may turn out. One that is refused fails the apply, so it
 * has no result to plan for; only if all are refused is the error certain.
 */
export function joinOutcomes(ways: Iterable<() => Value>): Value {
  let joined: Value | undefined;
  let refusal: unknown;
  for (const way of ways) {
    try {
      const outcome = way();
      joined = joined ? join(joined, outcome) : outcome;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      refusal ??= error;
    }
  }
  if (!joined) throw refusal;
  return joined;
}

/** Joins what follows from an unknown that proves null with what follows if it does not. */
export function joinByNullness(
  unknown: UnknownValue,
  ifNull: (value: Value) => Value,
  otherwise: (value: UnknownValue) => Value,
): Value {
  if (unknown.refinements.notNull) return otherwise(unknown);
  return joinOutcomes([() => otherwise(assumeNotNull(unknown)), () => ifNull(assumeNull(unknown))]);
}
