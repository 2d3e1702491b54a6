// Values as `mergo` returns them: objects, tuples and untyped nulls throughout.
import {
  atAnyDepth,
  collectionType,
  DYNAMIC,
  isCollectionType,
  mapEntries,
  mapMemberTypes,
  type Type,
} from "../cty/type.ts";
import { hasKnownOrder, mayBeNull, reveal, someValue } from "../cty/unknown.ts";
import { isMapping, isSequence, nullValue, objectValue, tupleValue, unknownValue, type Value } from "../cty/value.ts";

export function plain(given: Value): Value {
  const value = reveal(given);
  if (value.kind === "null") return nullValue();
  if (value.kind === "unknown") {
    // A null would lose its type, and the type of an object or tuple depends on the members.
    return mayBeNull(value) || isCollectionType(value.type) ? unknownValue() : value;
  }
  if (isMapping(value)) return objectValue(mapEntries(value.entries, plain));
  if (!isSequence(value)) return value;
  return hasKnownOrder(value) ? tupleValue(value.items.map(plain)) : someValue();
}

const hasSet = atAnyDepth(({ kind }) => kind === "set");

/** Turns the sets that may be combined into lists, so that appending one to another keeps order and repeats. */
export function withoutSets(value: Value): Value {
  if (value.kind === "set") {
    return hasKnownOrder(value) ? tupleValue(value.items) : someValue(collectionType("list", DYNAMIC));
  }
  if (value.kind === "unknown")
    return hasSet(value.type) ? unknownValue(setsAsLists(value.type), value.refinements) : value;
  return isMapping(value) ? objectValue(mapEntries(value.entries, withoutSets)) : value;
}

function setsAsLists(type: Type): Type {
  return type.kind === "set" ? collectionType("list", type.element) : mapMemberTypes(type, setsAsLists);
}
