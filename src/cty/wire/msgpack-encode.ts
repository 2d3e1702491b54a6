// Values to MessagePack, as in go-cty's cty/msgpack/marshal.go.

import { MAX_BYTES, tooLarge } from "../../errors/limits.ts";
import type { Step } from "../../errors/trail.ts";
import { mapEntries, memberType, type Type, typesEqual } from "../type.ts";
import { isMapping, isSequence, kindOf, sizeOf, type Value } from "../value.ts";
import { MsgpackWriter, numberToItem } from "./msgpack.ts";
import { encodeUnknown } from "./msgpack-unknown.ts";
import { typeJson } from "./type-json.ts";

const writer = new MsgpackWriter(toItem);

/** The length of the strings that `checkType` has seen in the value that is being encoded. */
let characters = 0;

/** Encodes `value` against the declared `type`. */
export function encodeMsgpack(value: Value, type: Type): Buffer {
  characters = 0;
  const top = declared(value, type);
  // A string that a result repeats is in memory once, so this refuses the result before it takes the room.
  if (characters > MAX_BYTES) throw tooLarge("the result");
  return writer.write(top);
}

/**
 * Where the declared type is `dynamic`, pairs the value with its own type. Our schemas have `dynamic` only for a whole
 * result or as an attribute of a data source, so only objects are searched. An untyped null or unknown needs no pair.
 */
function declared(value: Value, type: Type): unknown {
  if (type.kind === "object" && value.kind === "object" && value.entries.size === type.attributes.size) {
    return mapEntries(value.entries, (member, key) => declared(member, required(type.attributes.get(key))));
  }
  const isOpen = type.kind === "dynamic";
  checkType(value, isOpen ? undefined : type);
  return isOpen && kindOf(value) !== "dynamic" ? [Buffer.from(typeJson(value)), value] : value;
}

/** Turns a value into what the library can write. Keys, and the pairs and maps that `declared` made, already are. */
function toItem(member: unknown): unknown {
  if (typeof member !== "object" || member === null) return member;
  const value = member as Value | { readonly kind?: undefined };
  if (value.kind === undefined) return member;
  if (value.kind === "string" || value.kind === "bool") return value.value;
  if (value.kind === "number") return numberToItem(value.value);
  if (isMapping(value)) return value.entries;
  if (isSequence(value)) return value.items;
  return value.kind === "unknown" ? encodeUnknown(value) : null;
}

/**
 * go-cty panics on a list, set or map whose elements differ in type, which would crash the host. This check turns such
 * a bug of ours into an error. `type` is undefined where the value may have any type.
 */
function checkType(value: Value, type: Type | undefined): void {
  if (type && !fitsAtTop(value, type)) throw new Error("a value does not have the type declared for it");
  if (value.kind === "string") characters += value.value.length;
  if (!isMapping(value) && !isSequence(value)) return;
  const element = "element" in value ? value.element : undefined;
  const check =
    element || type
      ? (member: Value, step: Step): void => checkType(member, element ?? required(type && memberType(type, step)))
      : checkAnyType;
  if (isMapping(value)) value.entries.forEach(check);
  else value.items.forEach(check);
}

/** Most members of a result are strings that may have any type, so those cost only one look. */
function checkAnyType(value: Value): void {
  if (value.kind === "string") characters += value.value.length;
  else checkType(value, undefined);
}

function fitsAtTop(value: Value, type: Type): boolean {
  if (value.kind === "null" || value.kind === "unknown") return typesEqual(value.type, type);
  if (value.kind === "object" && type.kind === "object") return sizeOf(value) === type.attributes.size;
  if (value.kind === "tuple" && type.kind === "tuple") return sizeOf(value) === type.elements.length;
  if (value.kind !== type.kind) return false;
  return "element" in value && "element" in type ? typesEqual(value.element, type.element) : true;
}

function required(type: Type | undefined): Type {
  if (!type) throw new Error("an attribute is not declared");
  return type;
}
