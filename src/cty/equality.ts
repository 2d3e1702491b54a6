import { numberKey } from "./number.ts";
import { shapeOfKind } from "./type.ts";
import { hasKnownOrder, mayBeNull, mayStartWith, withinBounds } from "./unknown.ts";
import {
  isLiteral,
  isMapping,
  isSequence,
  kindOf,
  type Mapping,
  type Sequence,
  sizeOf,
  type UnknownValue,
  type Value,
} from "./value.ts";

/**
 * A text that is the same for equal values and only for those, or `undefined` if the value holds an
 * unknown. Equality is deep, and ignores the kind of a container and the type of a null.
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
    default:
      return containerKey(value);
  }
}

function containerKey(value: Mapping | Sequence): string | undefined {
  const mapping = isMapping(value);
  const members = mapping ? [...value.entries].sort(([a], [b]) => (a < b ? -1 : 1)) : value.items.entries();
  let key = mapping ? "{" : "[";
  for (const [step, member] of members) {
    const part = equalityKey(member);
    if (part === undefined) return undefined;
    key += typeof step === "string" ? `${step.length}:${step}${part}` : part;
  }
  return `${key})`;
}

/** Whether two values are equal in the sense of `equalityKey`, or `undefined` if that depends on an unknown. */
export function equals(a: Value, b: Value): boolean | undefined {
  if (a.kind === "unknown") return mayEqual(a, b) ? undefined : false;
  if (b.kind === "unknown") return mayEqual(b, a) ? undefined : false;
  if (a.kind === "number" && b.kind === "number") return numberKey(a.value) === numberKey(b.value);
  if (isLiteral(a) && isLiteral(b)) return a.kind === b.kind && a.value === b.value;
  if (isMapping(a) && isMapping(b)) {
    return sizeOf(a) === sizeOf(b) && allEqual(a.entries, (key) => b.entries.get(key));
  }
  if (isSequence(a) && isSequence(b)) {
    if (!hasKnownOrder(a) || !hasKnownOrder(b)) return undefined;
    return sizeOf(a) === sizeOf(b) && allEqual(a.items.entries(), (index) => b.items[index]);
  }
  return a.kind === "null" && b.kind === "null";
}

function allEqual<K>(members: Iterable<[K, Value]>, other: (step: K) => Value | undefined): boolean | undefined {
  let answer: true | undefined = true;
  for (const [step, member] of members) {
    const counterpart = other(step);
    const same = counterpart !== undefined && equals(member, counterpart);
    if (same === false) return false;
    if (same === undefined) answer = undefined;
  }
  return answer;
}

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
