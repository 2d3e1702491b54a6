/**
 * This folder turns values into the bytes of the protocol's `DynamicValue` and back. Start here: `msgpack-encode.ts`
 * is the way back, and `json-decode.ts` reads the protocol's second encoding, which we never write.
 *
 * The bytes alone do not say what a value is: a list, a set and a tuple are all MessagePack arrays. So both sides walk
 * a type along with the bytes. Where the schema allows any type (`dynamic`), the value is sent as a pair of its type,
 * in JSON (`type-json.ts`), and itself. A null is nil, and an unknown is an extension (`msgpack-unknown.ts`).
 *
 * The format is given in docs/plugin-protocol/object-wire-format.md of Terraform's repository. The hosts implement it
 * with go-cty, and this file follows cty/msgpack/unmarshal.go of go-cty 1.18.
 *
 * @example
 * const bytes = Buffer.of(0x92, 0x01, 0xc0); // An array of 1 and nil.
 * const type = collectionType("list", NUMBER);
 * const value = decodeMsgpack(bytes, type); // tolist([1, null])
 * encodeMsgpack(value, type); // The same bytes.
 */

import { ExtBuffer } from "msgpack-lite/lib/ext-buffer.js";
import { MAX_DEPTH, Tally, tooDeep } from "../../errors/limits.ts";
import { memberType, shapeOfKind, type Type } from "../type.ts";
import { boolValue, nullValue, numberValue, stringValue, type Value } from "../value.ts";
import { decodedMapping, decodedSequence, mismatch } from "./containers.ts";
import { MsgpackReader, noMembers, numberFromItem } from "./msgpack.ts";
import { refuseTooManyValues } from "./msgpack-count.ts";
import { decodeUnknown } from "./msgpack-unknown.ts";
import { malformed, typeFromText } from "./type-json.ts";

/** Decodes `bytes` against the declared `type`. At a `depth` of -1, the outermost container is not counted. */
export function decodeMsgpack(bytes: Uint8Array, type: Type, tally: Tally = new Tally(), depth = 0): Value {
  refuseTooManyValues([bytes]);
  const reader = new MsgpackReader(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  const value = new Decoder(reader, tally).value(type, depth);
  if (!reader.finished) throw malformed("bytes follow the value");
  return value;
}

class Decoder {
  constructor(
    private readonly reader: MsgpackReader,
    private readonly tally: Tally,
  ) {}

  value(type: Type | undefined, depth: number): Value {
    if (!type) throw mismatch();
    const shape = shapeOfKind(type.kind);
    if (shape === "literal") return literal(this.reader.read(noMembers), type);
    if (shape === undefined) return this.wrapped(type, depth);
    return shape === "mapping" ? this.mapping(type, depth) : this.sequence(type, depth);
  }

  private mapping(type: Type, depth: number): Value {
    let key: string | undefined;
    let count = 0;
    // The library calls back for a key, then for its value, and so on in turns.
    const item = this.reader.read(() => {
      if (key === undefined) {
        key = text(this.reader.read(noMembers));
        return key;
      }
      const member = this.member(memberType(type, key), depth);
      key = undefined;
      count++;
      return member;
    });
    if (!(item instanceof Map)) return nullOrUnknown(item, type);
    if (item.size !== count) throw malformed("a key is repeated");
    return decodedMapping(type, item as Map<string, Value>);
  }

  private sequence(type: Type, depth: number): Value {
    let index = 0;
    const item = this.reader.read(() => this.member(memberType(type, index++), depth));
    return Array.isArray(item) ? decodedSequence(type, item as Value[]) : nullOrUnknown(item, type);
  }

  /** Where any type may stand, a value comes as a pair of its type and itself. */
  private wrapped(open: Type, depth: number): Value {
    let type: Type | undefined;
    const item = this.reader.read(() => {
      // The first callback reads the type, and the second the value. A pair adds no level to the value, so it is not
      // counted as nesting. But if its type is `dynamic` again it is, or a chain of pairs could overflow the stack.
      if (type) return type.kind === "dynamic" ? this.member(type, depth) : this.value(type, depth);
      const json = this.reader.read(noMembers);
      type = typeFromText(Buffer.isBuffer(json) ? json.toString() : text(json), depth);
      return type;
    });
    if (!Array.isArray(item)) return nullOrUnknown(item, open);
    if (item.length !== 2) throw malformed("a value lacks its type");
    return item[1] as Value;
  }

  private member(type: Type | undefined, depth: number): Value {
    if (depth >= MAX_DEPTH) throw tooDeep("the value");
    this.tally.add(1);
    return this.value(type, depth + 1);
  }
}

function literal(item: unknown, type: Type): Value {
  if (item === null || item instanceof ExtBuffer) return nullOrUnknown(item, type);
  if (type.kind === "string") return stringValue(text(item));
  if (type.kind === "number") return numberValue(numberFromItem(item));
  if (typeof item !== "boolean") throw mismatch();
  return boolValue(item);
}

function text(item: unknown): string {
  if (typeof item !== "string") throw mismatch();
  return item;
}

function nullOrUnknown(item: unknown, type: Type): Value {
  if (item === null) return nullValue(type);
  if (item instanceof ExtBuffer) return decodeUnknown(item, type);
  throw mismatch();
}
