// An unknown on the wire is a MessagePack extension. A plain one has the code 0. One with the code 12 holds a map of
// refinements: facts that are already known, such as "not null" or a string's prefix. This follows
// `marshalUnknownValue` and `unmarshalUnknownValue` in go-cty's cty/msgpack/unknown.go.
//
// Leaving out a refinement is always safe, since the unknown then only promises less. So where one is too long or does
// not suit the type, we drop it rather than fail.

import { ExtBuffer } from "msgpack-lite/lib/ext-buffer.js";
import { compareNumbers } from "../number.ts";
import { isCollectionType, type Type } from "../type.ts";
import { type Bound, nullValue, type Refinements, type UnknownValue, unknownValue, type Value } from "../value.ts";
import { MsgpackReader, MsgpackWriter, numberFromItem, numberToItem } from "./msgpack.ts";
import { malformed } from "./type-json.ts";

const PLAIN = new ExtBuffer(Buffer.of(0), 0);
const REFINED = 12;
const KEYS = { isNull: 1, prefix: 2, lower: 3, upper: 4, minLength: 5, maxLength: 6 } as const;

/** The host rejects a longer payload. */
const MAX_PAYLOAD = 1024;

const writer = new MsgpackWriter();

export function decodeUnknown(extension: ExtBuffer, type: Type): Value {
  if (extension.type !== REFINED || type.kind === "dynamic") return unknownValue(type);
  if (extension.buffer.length > MAX_PAYLOAD) return unknownValue(type);
  const reader = new MsgpackReader(extension.buffer);
  const readItem = (): unknown => reader.read(readItem);
  const facts = readItem();
  if (!(facts instanceof Map)) throw malformed("the refinements of an unknown are not a map");
  if (facts.get(KEYS.isNull) === true) return nullValue(type);
  const prefix: unknown = facts.get(KEYS.prefix);
  const length = (key: number): number | undefined =>
    facts.has(key) ? Number(numberFromItem(facts.get(key))) : undefined;
  const refinements = {
    notNull: facts.get(KEYS.isNull) === false ? true : undefined,
    prefix: typeof prefix === "string" ? prefix : undefined,
    lower: boundFromItem(facts.get(KEYS.lower)),
    upper: boundFromItem(facts.get(KEYS.upper)),
    minLength: length(KEYS.minLength),
    maxLength: length(KEYS.maxLength),
  };
  return unknownValue(type, suitable(refinements, type));
}

function boundFromItem(item: unknown): Bound | undefined {
  return Array.isArray(item) ? { value: numberFromItem(item[0]), inclusive: item[1] === true } : undefined;
}

function boundToItem(bound: Bound | undefined): unknown {
  return bound && [numberToItem(bound.value), bound.inclusive];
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

export function encodeUnknown(unknown: UnknownValue): ExtBuffer {
  const { notNull, prefix, lower, upper, minLength, maxLength } = suitable(unknown.refinements, unknown.type);
  const facts: [number, unknown][] = [
    [KEYS.isNull, notNull ? false : undefined],
    [KEYS.prefix, prefix],
    [KEYS.lower, boundToItem(lower)],
    [KEYS.upper, boundToItem(upper)],
    [KEYS.minLength, minLength],
    [KEYS.maxLength, maxLength],
  ];
  const given = facts.filter(([, fact]) => fact !== undefined);
  if (given.length === 0) return PLAIN;
  const payload = writer.write(new Map(given));
  if (payload.length > MAX_PAYLOAD) return encodeUnknown(unknownValue(unknown.type, { notNull }));
  return new ExtBuffer(payload, REFINED);
}
