// The calls of one `for` expression mostly repeat an argument, such as a base layer or a schema. It is decoded once.

import type { Type } from "../cty/type.ts";
import type { Value } from "../cty/value.ts";
import { Tally } from "../errors/limits.ts";
import { decodeWire, type WireValue } from "./wire.ts";

/** These bound what stays in memory between calls: the first 8 arguments, each if it has at most 128 KiB. */
const KEPT_POSITIONS = 8;
const KEPT_BYTES = 2 ** 17;
/** A string, such as a schema as text, takes far less memory for its bytes than a map or a list. */
const KEPT_BYTES_OF_STRING = 2 ** 21;

interface Decoded {
  readonly bytes: Buffer;
  readonly type: Type;
  readonly value: Value;
  readonly count: number;
}

/**
 * The last argument at each position. It is not looked up by its bytes alone, because two arguments of one call would
 * then share one value, and the same value counts as equal to itself. But two unknowns have the same bytes, and may
 * still differ at apply.
 */
const previous: (Decoded | undefined)[] = [];

export async function decodeArgument(
  wire: WireValue,
  { position, type }: { readonly position: number; readonly type: Type },
  tally: Tally,
): Promise<Value> {
  const bytes = wire.msgpack;
  if (!bytes?.length || bytes.length > KEPT_BYTES_OF_STRING || position >= KEPT_POSITIONS)
    return decodeWire(wire, type, tally);
  let decoded = previous[position];
  if (decoded?.type !== type || !decoded.bytes.equals(bytes)) {
    const own = new Tally();
    const value = await decodeWire(wire, type, own);
    if (bytes.length > KEPT_BYTES && value.kind !== "string") {
      tally.add(own.count);
      return value;
    }
    // `bytes` is a view of the request, and would keep all of it in memory, so it is copied.
    decoded = { bytes: Buffer.from(bytes), type, value, count: own.count };
    previous[position] = decoded;
  }
  // A repeated argument counts towards the limit on values just as it did the first time.
  tally.add(decoded.count);
  return decoded.value;
}
