import { decodedMapping, decodedSequence, mismatch } from "./decoded.ts";
import { MAX_DEPTH, Tally, tooDeep } from "./limits.ts";
import { ARRAY, MAP, type Sized, STR } from "./msgpack-format.ts";
import { TokenReader } from "./msgpack-reader.ts";
import { decodeUnknown } from "./msgpack-unknown.ts";
import { memberType, type Type } from "./type.ts";
import { attributesIn, elementsIn, malformed, readTypeJson, typeFromJson } from "./type-json.ts";
import { boolValue, nullValue, numberValue, objectValue, stringValue, tupleValue, type Value } from "./value.ts";

/** Decodes `bytes` against the declared `type`. A `depth` of -1 leaves an envelope out of the nesting limit. */
export function decodeMsgpack(bytes: Uint8Array, type: Type, tally: Tally = new Tally(), depth = 0): Value {
  const reader = new TokenReader(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  const value = read(reader, type, tally, depth);
  if (!reader.finished) throw malformed("bytes follow the value");
  return value;
}

function read(reader: TokenReader, type: Type | undefined, tally: Tally, depth: number): Value {
  if (!type) throw mismatch();
  if (reader.nil()) return nullValue(type);
  const extension = reader.extension();
  if (extension) return decodeUnknown(extension, type);
  switch (type.kind) {
    case "string":
      return stringValue(reader.string());
    case "number":
      return numberValue(reader.number());
    case "bool":
      return boolValue(reader.bool());
    case "dynamic":
      return readWrapped(reader, tally, depth);
  }
  const isMapping = type.kind === "object" || type.kind === "map";
  const length = enter(reader, isMapping ? MAP : ARRAY, tally, depth);
  if (isMapping) {
    const entries = new Map<string, Value>();
    for (let i = 0; i < length; i++) {
      const key = reader.string();
      entries.set(key, read(reader, memberType(type, key), tally, depth + 1));
    }
    if (entries.size !== length) throw malformed("a key is repeated");
    return decodedMapping(type, entries);
  }
  const items: Value[] = [];
  for (let i = 0; i < length; i++) items.push(read(reader, memberType(type, i), tally, depth + 1));
  return decodedSequence(type, items);
}

function readWrapped(reader: TokenReader, tally: Tally, depth: number): Value {
  if (reader.header(ARRAY) !== 2) throw malformed("a value lacks its type");
  const type = readTypeJson(reader.text());
  // A wrapper around a wrapper would nest without bound and without depth.
  return readDescribed(reader, type, tally, type === "dynamic" ? deeper(depth) : depth);
}

/** Objects and tuples need no type of their own, so they are read straight by its JSON. Decoded files are all of these. */
function readDescribed(reader: TokenReader, json: unknown, tally: Tally, depth: number): Value {
  if (json === "string" && reader.sees(STR)) return stringValue(reader.string());
  const attributes = reader.sees(MAP) ? attributesIn(json) : undefined;
  const elements = reader.sees(ARRAY) ? elementsIn(json) : undefined;
  if (elements) {
    if (enter(reader, ARRAY, tally, depth) !== elements.length) throw mismatch();
    return tupleValue(elements.map((element) => readDescribed(reader, element, tally, depth + 1)));
  }
  if (!attributes) return read(reader, typeFromJson(json, depth), tally, depth);
  const names = Object.keys(attributes);
  if (enter(reader, MAP, tally, depth) !== names.length) throw mismatch();
  const entries = new Map<string, Value>();
  for (let i = 0; i < names.length; i++) {
    const likely = names[i] as string;
    const key = reader.accept(likely) ? likely : reader.string();
    if (key !== likely && !Object.hasOwn(attributes, key)) throw mismatch();
    entries.set(key, readDescribed(reader, attributes[key], tally, depth + 1));
  }
  if (entries.size !== names.length) throw malformed("a key is repeated");
  return objectValue(entries);
}

/** Reads a container's header, and gives its length. */
function enter(reader: TokenReader, container: Sized, tally: Tally, depth: number): number {
  deeper(depth);
  const length = reader.header(container);
  tally.add(length);
  return length;
}

function deeper(depth: number): number {
  if (depth >= MAX_DEPTH) throw tooDeep("the value");
  return depth + 1;
}
