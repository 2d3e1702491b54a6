import { areEqual } from "../cty/equality.ts";
import { checkDepth, Growth, textWeight } from "../cty/growth.ts";
import { compareText } from "../cty/text.ts";
import { isWhollyKnown } from "../cty/unknown.ts";
import {
  isMapping,
  isSequence,
  type Mapping,
  memberAt,
  nullValue,
  objectValue,
  type Sequence,
  stringValue,
  tupleValue,
  type Value,
} from "../cty/value.ts";
import { UnknownResult } from "../errors/errors.ts";
import { appendStep, type Step, type Trail } from "../errors/trail.ts";

/** How deep `before` and `value` stand in the result: in an object, in the list of all differences. */
const DEPTH_OF_A_SIDE = 2;

const [ADD, REMOVE, REPLACE] = [stringValue("add"), stringValue("remove"), stringValue("replace")];
const NOTHING = nullValue();

/**
 * The differences between two values, as the operations of `patch` that turn the first into the second. Maps are
 * compared key by key and lists position by position, so a moved element shows as changes. Any unknown may prove to
 * differ or not, so it makes the whole result unknown.
 *
 * @example
 * diffValues(numberValue(1), numberValue(2)); // [{ op = "replace", path = "", before = 1, value = 2 }]
 */
export function diffValues(before: Value, after: Value): Value {
  if (!isWhollyKnown(before) || !isWhollyKnown(after)) throw new UnknownResult();
  const differences: Value[] = [];
  // Each difference repeats the keys that lead to it, so a long key above many differences multiplies.
  const growth = new Growth("the paths", (scale) => scale.weigh(tupleValue([before, after])));

  function note(op: Value, path: string, old: Value = NOTHING, value: Value = NOTHING): void {
    growth.spend(textWeight(path));
    checkDepth(old, DEPTH_OF_A_SIDE);
    checkDepth(value, DEPTH_OF_A_SIDE);
    const members = new Map<string, Value>().set("op", op).set("path", stringValue(path));
    differences.push(objectValue(members.set("before", old).set("value", value)));
  }

  /** A side that has nothing at the path is unset. */
  function compare(one: Value | undefined, other: Value | undefined, path: string): void {
    if (!one || !other) note(one ? REMOVE : ADD, path, one, other);
    else if (isMapping(one) && isMapping(other)) {
      for (const key of keysOfBoth(one, other)) {
        compare(one.entries.get(key), other.entries.get(key), appendStep(path, key));
      }
    } else if (hasPositions(one) && hasPositions(other)) compareItems(one.items, other.items, path);
    else if (areEqual(one, other) === "no") note(REPLACE, path, one, other);
  }

  function compareItems(one: readonly Value[], other: readonly Value[], path: string): void {
    for (let at = 0; at < other.length; at++) compare(one[at], other[at], appendStep(path, at));
    // Removals go from the end backwards, so that none of them shifts the position of the next.
    for (let at = one.length - 1; at >= other.length; at--) compare(one[at], undefined, appendStep(path, at));
  }

  compare(before, after, "");
  return tupleValue(differences);
}

/** The keys that either map has, in the order in which Terraform iterates. */
function keysOfBoth(one: Mapping, other: Mapping): string[] {
  const keys = [...one.entries.keys()];
  for (const key of other.entries.keys()) if (!one.entries.has(key)) keys.push(key);
  return keys.sort(compareText);
}

/** A set has no positions that a path could name, so it differs as a whole. */
function hasPositions(value: Value): value is Sequence {
  return value.kind === "list" || value.kind === "tuple";
}

export interface Difference {
  readonly trail: Trail;
  /** Says which side has nothing there, if one has not. */
  readonly note: string;
}

/** The first place, in the order in which Terraform iterates, where two values that are not equal surely differ. */
export function firstDifference(found: Value, expected: Value, trail: Trail): Difference {
  for (const step of stepsToCompare(found, expected)) {
    const [one, other] = [memberAt(found, step), memberAt(expected, step)];
    const inner = { parent: trail, step };
    if (!one) return { trail: inner, note: ", which is missing" };
    if (!other) return { trail: inner, note: ", which the value to test for lacks" };
    if (areEqual(one, other) === "no") return firstDifference(one, other, inner);
  }
  return { trail, note: "" };
}

/** A set has no positions that a path could name, so it differs as a whole. */
function stepsToCompare(found: Value, expected: Value): Iterable<Step> {
  if (isMapping(found) && isMapping(expected)) return keysOfBoth(found, expected);
  if (!isSequence(found) || !isSequence(expected) || found.kind === "set") return [];
  return (found.items.length > expected.items.length ? found : expected).items.keys();
}
