import type { Step } from "../../errors/trail.ts";
import { mapEntries, memberType, type Type, typesEqual } from "../type.ts";
import { isMapping, isSequence, kindOf, sizeOf, type Value } from "../value.ts";
import { numberToItem, writeMsgpack } from "./msgpack.ts";
import { encodeUnknown } from "./msgpack-unknown.ts";
import { typeJson } from "./type-json.ts";

/** Encodes `value` against the declared `type`. */
export function encodeMsgpack(value: Value, type: Type): Buffer {
  return writeMsgpack(declared(value, type), toItem);
}

/** Wraps with its type whatever stands where the declared type allows any. */
function declared(value: Value, type: Type): unknown {
  if (type.kind === "object" && value.kind === "object" && value.entries.size === type.attributes.size) {
    return mapEntries(value.entries, (member, key) => declared(member, required(type.attributes.get(key))));
  }
  const isOpen = type.kind === "dynamic";
  checkType(value, isOpen ? undefined : type);
  return isOpen && kindOf(value) !== "dynamic" ? [Buffer.from(typeJson(value)), value] : value;
}

/** Keys, and the wrappers above, are already what the library writes. */
function toItem(member: unknown): unknown {
  if (typeof member !== "object" || member === null || !("kind" in member)) return member;
  const value = member as Value;
  if (value.kind === "string" || value.kind === "bool") return value.value;
  if (value.kind === "number") return numberToItem(value.value);
  if (isMapping(value)) return value.entries;
  if (isSequence(value)) return value.items;
  return value.kind === "unknown" ? encodeUnknown(value) : null;
}

/** The host panics on a collection of mixed types. Outside collections there is no `type` to keep to. */
function checkType(value: Value, type: Type | undefined): void {
  if (type && !fitsAtTop(value, type)) throw new Error("a value does not have the type declared for it");
  if (!isMapping(value) && !isSequence(value)) return;
  const element = "element" in value ? value.element : undefined;
  const check = (member: Value, step: Step): void =>
    checkType(member, element ?? (type && required(memberType(type, step))));
  if (isMapping(value)) value.entries.forEach(check);
  else value.items.forEach(check);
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
