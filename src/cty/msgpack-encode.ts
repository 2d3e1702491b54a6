import { ARRAY, BIN, MAP } from "./msgpack-format.ts";
import { encodeUnknown } from "./msgpack-unknown.ts";
import { TokenWriter } from "./msgpack-writer.ts";
import { memberType, type Type, typesEqual } from "./type.ts";
import { typeJson } from "./type-json.ts";
import { isMapping, isSequence, kindOf, sizeOf, type Value } from "./value.ts";

/**
 * Encodes `value` against the declared `type`. Every element of a collection is checked against the
 * collection's type on the way, because the host panics on a collection of mixed types.
 */
export function encodeMsgpack(value: Value, type: Type): Buffer {
  const writer = new TokenWriter();
  writeDeclared(writer, value, type);
  return writer.finish();
}

function writeDeclared(writer: TokenWriter, value: Value, type: Type | undefined): void {
  if (type?.kind === "dynamic") {
    if (kindOf(value) !== "dynamic") {
      writer.header(ARRAY, 2);
      writer.string(typeJson(value), BIN);
    }
    write(writer, value, undefined);
  } else if (type?.kind === "object" && value.kind === "object" && value.entries.size === type.attributes.size) {
    writer.header(MAP, value.entries.size);
    for (const [key, member] of value.entries) {
      writer.string(key);
      writeDeclared(writer, member, type.attributes.get(key));
    }
  } else {
    write(writer, value, required(type));
  }
}

/** `type` is what the value must be of. Outside collections there is none: the value's own type was announced. */
function write(writer: TokenWriter, value: Value, type: Type | undefined): void {
  if (type && !fitsAtTop(value, type)) throw new Error("a value does not have the type declared for it");
  if (value.kind === "string") writer.string(value.value);
  else if (isMapping(value)) {
    writer.header(MAP, value.entries.size);
    value.entries.forEach((member, key) => {
      writer.string(key);
      write(writer, member, value.kind === "map" ? value.element : type && required(memberType(type, key)));
    });
  } else if (isSequence(value)) {
    writer.header(ARRAY, value.items.length);
    value.items.forEach((item, index) => {
      write(writer, item, value.kind === "tuple" ? type && required(memberType(type, index)) : value.element);
    });
  } else if (value.kind === "unknown") writer.extension(encodeUnknown(value));
  else if (value.kind === "null") writer.nil();
  else if (value.kind === "number") writer.number(value.value);
  else writer.bool(value.value);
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
