// An element's identity under `merge_by_key`.
import { memberType, memberTypes, shapeOfKind, type Type } from "../../cty/type.ts";
import { mayBeNull } from "../../cty/unknown.ts";
import { isMapping, nullValue, unknownValue, type Value } from "../../cty/value.ts";
import { type Draft, liveSlots, mayBeAbsent, type Option } from "../draft.ts";
import { finish } from "../finish.ts";

const MISSING = nullValue();

/** The values of an element's merge keys, or `undefined` if it surely has none of them. */
export function identityOf(element: Value | Draft, keys: readonly string[]): Value[] | undefined {
  const parts = keys.map((key) => attributeOf(element, key));
  return parts.every((part) => part.kind === "null") ? undefined : parts;
}

function attributeOf(element: Value | Draft, key: string): Value {
  switch (element.kind) {
    case "mapping": {
      const member = element.entries.get(key);
      return !member ? MISSING : mayBeAbsent(member) ? unknownValue() : finish(member);
    }
    case "whole":
    case "either":
      return attributeOf(finish(element), key);
    case "sequence":
      return MISSING;
    case "unknown": {
      const type = attributeType(element.type, key);
      return type ? unknownValue(type) : MISSING;
    }
    default:
      return (isMapping(element) && element.entries.get(key)) || MISSING;
  }
}

function attributeType(type: Type, key: string): Type | undefined {
  if (type.kind === "dynamic") return type;
  return shapeOfKind(type.kind) === "mapping" ? memberType(type, key) : undefined;
}

/** Whether any element has an identity, or `undefined` if that is unknown. */
export function hasIdentities(sequence: Value | Option, keys: readonly string[]): boolean | undefined {
  if (sequence.kind === "whole") return hasIdentities(sequence.value, keys);
  if (sequence.kind === "unknown") {
    const types = sequence.type.kind === "dynamic" ? [sequence.type] : memberTypes(sequence.type);
    return types.some((type) => keys.some((key) => attributeType(type, key))) ? undefined : false;
  }
  if (sequence.kind === "sequence" && sequence.index?.holdsKnown) return true;
  const elements =
    "slots" in sequence ? liveSlots(sequence).map((slot) => slot.draft) : "items" in sequence ? sequence.items : [];
  let answer: false | undefined = false;
  for (const element of elements) {
    const identity = identityOf(element, keys);
    if (identity?.some((part) => !mayBeNull(part))) return true;
    if (identity) answer = undefined;
  }
  return answer;
}
