// The calls of one `for` expression mostly repeat an argument, such as a base layer or a schema. It is decoded once.

import type { Type } from "../cty/type.ts";
import type { Value } from "../cty/value.ts";
import { Tally } from "../errors/limits.ts";
import { decodeWire, type WireValue } from "./wire.ts";

const KEPT_POSITIONS = 8;
const KEPT_BYTES = 2 ** 17;

interface Decoded {
  readonly bytes: Buffer;
  readonly type: Type;
  readonly value: Value;
  readonly count: number;
}

/** By position, since two arguments must not share an unknown: equal bytes do not make equal values at apply. */
const previous: (Decoded | undefined)[] = [];

export async function decodeArgument(
  wire: WireValue,
  { position, type }: { readonly position: number; readonly type: Type },
  tally: Tally,
): Promise<Value> {
  const bytes = wire.msgpack;
  if (!bytes?.length || bytes.length > KEPT_BYTES || position >= KEPT_POSITIONS) return decodeWire(wire, type, tally);
  let decoded = previous[position];
  if (decoded?.type !== type || !decoded.bytes.equals(bytes)) {
    const own = new Tally();
    const value = await decodeWire(wire, type, own);
    // A copy, or the whole request would be kept.
    decoded = { bytes: Buffer.from(bytes), type, value, count: own.count };
    previous[position] = decoded;
  }
  tally.add(decoded.count);
  return decoded.value;
}
