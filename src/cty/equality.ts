import { numberKey } from "./number.ts";
import { shapeOfKind } from "./type.ts";
import { type Answer, answer, hasKnownOrder, holdsForAll, mayBeNull, mayStartWith, withinBounds } from "./unknown.ts";
import type { Container } from "./value.ts";
import {
  isLiteral,
  isMapping,
  isSequence,
  kindOf,
  type Mapping,
  memberAt,
  type Sequence,
  sizeOf,
  stepsOf,
  type UnknownValue,
  type Value,
} from "./value.ts";

/**
 * A text that is the same for equal values and only for those, or `undefined` if the value holds an
 * unknown. Equality is deep. Unlike Terraform's `==` it ignores types, so a list equals a tuple with the same elements,
 * a map equals an object with the same entries, and all nulls are equal.
 *
 * Each string and key is preceded by its length, so that its content cannot be mistaken for the text around it.
 */
export function equalityKey(value: Value): string | undefined {
  switch (value.kind) {
    case "unknown":
      return undefined;
    case "null":
      return "~";
    case "bool":
      return value.value ? "T" : "F";
    case "number":
      return `#${numberKey(value.value)};`;
    case "string":
      return `${value.value.length}"${value.value}`;
    case "verbatim":
      return `${value.value.length}!${value.value}`;
    default:
      return isMapping(value) ? mappingKey(value) : sequenceKey(value);
  }
}

function sequenceKey({ items }: Sequence): string | undefined {
  let key = "[";
  for (const item of items) {
    const part = equalityKey(item);
    if (part === undefined) return undefined;
    key += part;
  }
  return `${key})`;
}

function mappingKey({ entries }: Mapping): string | undefined {
  let key = "{";
  for (const name of [...entries.keys()].sort()) {
    const part = equalityKey(entries.get(name) as Value);
    if (part === undefined) return undefined;
    key += `${name.length}:${name}${part}`;
  }
  return `${key})`;
}

/** Whether two values are equal in the sense of `equalityKey`. */
export function areEqual(a: Value, b: Value): Answer {
  if (a.kind === "unknown") return mayEqual(a, b) ? "unknown" : "no";
  if (b.kind === "unknown") return mayEqual(b, a) ? "unknown" : "no";
  if (a.kind === "number" && b.kind === "number") return answer(numberKey(a.value) === numberKey(b.value));
  if (isLiteral(a) && isLiteral(b)) return answer(a.kind === b.kind && a.value === b.value);
  if (isMapping(a) && isMapping(b)) return membersEqual(a, b);
  if (isSequence(a) && isSequence(b)) return hasKnownOrder(a) && hasKnownOrder(b) ? membersEqual(a, b) : "unknown";
  return answer(a.kind === "null" && b.kind === "null");
}

function membersEqual(a: Container, b: Container): Answer {
  if (sizeOf(a) !== sizeOf(b)) return "no";
  return holdsForAll(stepsOf(a), ([step, member]) => {
    const counterpart = memberAt(b, step);
    return counterpart ? areEqual(member, counterpart) : "no";
  });
}

/** Whether the unknown's type and refinements leave room for it to equal `other`. */
function mayEqual(unknown: UnknownValue, other: Value): boolean {
  if (mayBeNull(unknown) && mayBeNull(other)) return true;
  if (other.kind === "null") return false;
  const [kind, otherKind] = [unknown.type.kind, kindOf(other)];
  if (kind === "dynamic" || otherKind === "dynamic") return true;
  if (shapeOfKind(kind) !== "literal") return shapeOfKind(kind) === shapeOfKind(otherKind);
  if (kind !== otherKind) return false;
  if (other.kind === "string") return other.value.startsWith(unknown.refinements.prefix ?? "");
  if (other.kind === "number") return withinBounds(other.value, unknown);
  return other.kind !== "unknown" || kind !== "string" || mayStartWith(unknown, other.refinements.prefix ?? "");
}
