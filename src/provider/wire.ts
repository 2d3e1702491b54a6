// Between the protocol's `DynamicValue` and cty.

import type { Type } from "../cty/type.ts";
import { nullValue, type Value } from "../cty/value.ts";
import { decodeMsgpack } from "../cty/wire/msgpack-decode.ts";
import { InputError } from "../errors/errors.ts";
import type { Tally } from "../errors/limits.ts";
import { logBug } from "../plugin/log.ts";
import type { tfplugin6 } from "./generated/tfplugin6.js";

export type WireValue = tfplugin6.DynamicValue.$Properties;

export async function decodeWire(
  wire: WireValue | null | undefined,
  type: Type,
  tally: Tally,
  depth = 0,
): Promise<Value> {
  if (wire?.msgpack?.length) return decodeMsgpack(wire.msgpack, type, tally, depth);
  // OpenTofu leaves the slot of a null argument empty.
  if (!wire?.json?.length) return nullValue(type);
  const { decodeJson } = await import("../cty/wire/json-decode.ts");
  return decodeJson(Buffer.from(wire.json).toString(), type, tally, depth);
}

let bugs = 0;

export function bugsSoFar(): number {
  return bugs;
}

/** What the user is told of a failure. A bug's own message may quote a value, so it goes nowhere. */
export function asInputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  bugs++;
  logBug(error);
  return new InputError(
    "the provider failed on this call, which is a bug in it; TF_LOG=error shows where, for a report",
  );
}
