// The operation `sort`.

import { compareSortKeys, type SortKey, sortKeyOf } from "../cty/order.ts";
import { collectionType, hasDynamic } from "../cty/type.ts";
import { assumeNull, hasKnownOrder, mayBeNull, mayHaveShape, reveal, someValue } from "../cty/unknown.ts";
import type { Sequence, UnknownValue, Value } from "../cty/value.ts";
import {
  describe,
  isMapping,
  isSequence,
  kindOf,
  listValue,
  memberAt,
  tupleValue,
  unknownValue,
} from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { describeTrail, type Trail } from "../errors/trail.ts";
import { describeDeadEnd } from "../paths/follow.ts";
import { followName, type Name } from "../paths/names.ts";

/** What each element has under one name in `by`, by the element's position. */
type Column = readonly (SortKey | "unknown")[];

/**
 * Sorts the list that stands at `trail`, by the names in `by` or else by the elements themselves. A set cannot keep an
 * order, so it becomes a list.
 */
export function sortList(given: Value, by: readonly Name[], trail: Trail): Value {
  const list = reveal(given);
  if (list.kind === "null") return list;
  if (list.kind === "unknown" && mayHaveShape(list, "sequence")) return sortedUnknown(list);
  // An unknown that cannot be a list fails the apply unless it proves null, so the plan can take it for null.
  if (list.kind === "unknown" && mayBeNull(list)) return assumeNull(list);
  if (!isSequence(list)) {
    throw new InputError(
      `only a list can be sorted, and ${describeTrail(trail)} is ${describe(list)}; give a path that matches only lists`,
    );
  }
  const columns = (by.length === 0 ? [undefined] : by).map((name) =>
    list.items.map((item, step) => {
      const at = { parent: trail, step };
      return name ? namedKey(item, name, at) : ownKey(item, at);
    }),
  );
  const positions = sortedPositions(list, columns);
  if (!positions) return inUnknownOrder(list);
  const items = positions.map((position) => list.items[position] as Value);
  return list.kind === "tuple" ? tupleValue(items) : listValue(list.element, items);
}

/**
 * Sorts by the first columns that hold no unknown. It gives up if two elements then tie and an unknown would decide
 * between them: a further column, or the order in which a set holds them.
 */
function sortedPositions(list: Sequence, columns: readonly Column[]): number[] | undefined {
  const firstUnknown = columns.findIndex((column) => column.includes("unknown"));
  const known = firstUnknown < 0 ? columns : columns.slice(0, firstUnknown);
  const compare = (a: number, b: number): number => {
    for (const column of known) {
      const order = compareSortKeys(column[a] as SortKey, column[b] as SortKey);
      if (order !== 0) return order;
    }
    return 0;
  };
  const positions = [...list.items.keys()].sort(compare);
  if (firstUnknown < 0 && hasKnownOrder(list)) return positions;
  const hasTie = positions.some((position, at) => at > 0 && compare(positions[at - 1] as number, position) === 0);
  return hasTie ? undefined : positions;
}

function ownKey(item: Value, trail: Trail): SortKey | "unknown" {
  const advice = isMapping(reveal(item)) ? 'say what to sort maps by, as in by = "name"' : "remove it before sorting";
  return keyOf(item) ?? refuseKey(item, trail, advice);
}

function namedKey(item: Value, name: Name, trail: Trail): SortKey | "unknown" {
  // Most names are plain keys, and following a path for each element would take longer than the sort.
  const member = memberAt(item, name.key);
  const direct = member && keyOf(member);
  if (direct) return direct;
  const lookup = followName(item, name, trail);
  if (lookup.kind === "unknown") return "unknown";
  if (lookup.kind === "found") {
    return keyOf(lookup.value) ?? refuseKey(lookup.value, lookup.trail, "give it a value, or sort by another name");
  }
  const advice = isMapping(reveal(item)) ? "every element needs each name in by" : "by is only for lists of maps";
  throw new InputError(`there is nothing to sort by: ${describeDeadEnd(lookup)}; ${advice}`);
}

function keyOf(value: Value): SortKey | "unknown" | undefined {
  if (value.kind !== "unknown") return sortKeyOf(value);
  return ["string", "number", "dynamic"].includes(kindOf(value)) ? "unknown" : undefined;
}

function refuseKey(value: Value, trail: Trail, advice: string): never {
  throw new InputError(
    `only numbers and strings can be sorted, and ${describeTrail(trail)} is ${describe(value)}; ${advice}`,
  );
}

/** The length of the list is still known, unless it is a set in which two elements may prove to be one. */
function inUnknownOrder(list: Sequence): Value {
  if (list.kind === "tuple") return tupleValue(list.items.map(() => someValue()));
  if (hasDynamic(list.element)) return someValue();
  if (!hasKnownOrder(list)) return someValue(collectionType("list", list.element));
  return listValue(
    list.element,
    list.items.map(() => someValue(list.element)),
  );
}

/** A list keeps its type and its length. So does a set that cannot be null, except that it becomes a list. */
function sortedUnknown({ type, refinements }: UnknownValue): Value {
  const { notNull = false } = refinements;
  const becomesList = type.kind === "list" || (type.kind === "set" && notNull);
  return becomesList
    ? unknownValue(collectionType("list", type.element), refinements)
    : unknownValue(undefined, { notNull });
}
