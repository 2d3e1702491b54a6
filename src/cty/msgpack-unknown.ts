// An unknown on the wire: an extension, which may hold a map of refinements.
import { ARRAY, type Extension, MAP } from "./msgpack-format.ts";
import { TokenReader } from "./msgpack-reader.ts";
import { TokenWriter } from "./msgpack-writer.ts";
import { compareNumbers } from "./number.ts";
import { isCollectionType, type Type } from "./type.ts";
import { type Bound, nullValue, type Refinements, type UnknownValue, unknownValue, type Value } from "./value.ts";

const PLAIN: Extension = { type: 0, buffer: Buffer.of(0) };
const REFINED = 12;
const KEYS = { isNull: 1, prefix: 2, lower: 3, upper: 4, minLength: 5, maxLength: 6 } as const;

/** The host rejects a longer payload. */
const MAX_PAYLOAD = 1024;

export function decodeUnknown(extension: Extension, type: Type): Value {
  if (extension.type !== REFINED || type.kind === "dynamic") return unknownValue(type);
  const reader = new TokenReader(extension.buffer);
  const found: { -readonly [K in keyof Refinements]: Refinements[K] } = {};
  for (let left = reader.header(MAP); left > 0; left--) {
    const key = reader.number();
    if (key === KEYS.isNull) {
      if (reader.bool()) return nullValue(type);
      found.notNull = true;
    } else if (key === KEYS.prefix) found.prefix = reader.string();
    else if (key === KEYS.lower) found.lower = readBound(reader);
    else if (key === KEYS.upper) found.upper = readBound(reader);
    else if (key === KEYS.minLength) found.minLength = Number(reader.number());
    else if (key === KEYS.maxLength) found.maxLength = Number(reader.number());
    // Keys ascend, so only newer ones follow a key that we do not know. Dropping refinements is always safe.
    else break;
  }
  return unknownValue(type, suitable(found, type));
}

function readBound(reader: TokenReader): Bound {
  reader.header(ARRAY);
  return { value: reader.number(), inclusive: reader.bool() };
}

/** Keeps the refinements that suit the type and agree with each other. The host fails or panics on any other. */
function suitable({ notNull, prefix, lower, upper, minLength, maxLength }: Refinements, type: Type): Refinements {
  if (type.kind === "dynamic") return {};
  if (type.kind === "string") return { notNull, prefix };
  if (type.kind === "number") {
    const order = lower && upper ? compareNumbers(lower.value, upper.value) : -1;
    return order < 0 || (order === 0 && lower?.inclusive && upper?.inclusive) ? { notNull, lower, upper } : { notNull };
  }
  if (!isCollectionType(type)) return { notNull };
  const [least, most] = [minLength, maxLength].map((length) =>
    length !== undefined && Number.isSafeInteger(length) && length >= 0 ? length : undefined,
  );
  return (least ?? 0) <= (most ?? Infinity) ? { notNull, minLength: least, maxLength: most } : { notNull };
}

export function encodeUnknown(unknown: UnknownValue): Extension {
  const { notNull, ...rest } = suitable(unknown.refinements, unknown.type);
  const given = Object.entries({ isNull: notNull ? false : undefined, ...rest }).filter(
    ([, fact]) => fact !== undefined,
  );
  if (given.length === 0) return PLAIN;
  const writer = new TokenWriter();
  writer.header(MAP, given.length);
  for (const [name, fact] of given as [keyof typeof KEYS, boolean | string | number | Bound][]) {
    writer.number(KEYS[name]);
    if (typeof fact === "object") {
      writer.header(ARRAY, 2);
      writer.number(fact.value);
      writer.bool(fact.inclusive);
    } else if (typeof fact === "number") writer.number(fact);
    else if (typeof fact === "string") writer.string(fact);
    else writer.bool(fact);
  }
  const buffer = writer.finish();
  return buffer.length <= MAX_PAYLOAD
    ? { type: REFINED, buffer }
    : encodeUnknown(unknownValue(unknown.type, { notNull }));
}
