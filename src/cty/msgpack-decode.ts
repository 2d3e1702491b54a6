import { decodedMapping, decodedSequence, mismatch } from "./decoded.ts";
import { MAX_DEPTH, Tally, tooDeep } from "./limits.ts";
import { TokenReader } from "./msgpack-tokens.ts";
import { decodeUnknown } from "./msgpack-unknown.ts";
import { memberType, type Type } from "./type.ts";
import { malformed, parseTypeJson } from "./type-json.ts";
import { boolValue, nullValue, numberValue, stringValue, type Value } from "./value.ts";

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
  if (depth >= MAX_DEPTH) throw tooDeep("the value");
  const isMapping = type.kind === "object" || type.kind === "map";
  const length = reader.header(isMapping ? "map" : "array");
  tally.add(length);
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
  const json = reader.header("array") === 2 ? reader.scalar() : undefined;
  if (!Buffer.isBuffer(json) && typeof json !== "string") throw malformed("a value lacks its type");
  const type = parseTypeJson(json.toString(), depth);
  // A wrapper around a wrapper would nest without bound and without depth.
  return read(reader, type, tally, type.kind === "dynamic" ? deeper(depth) : depth);
}

function deeper(depth: number): number {
  if (depth >= MAX_DEPTH) throw tooDeep("the value");
  return depth + 1;
}
