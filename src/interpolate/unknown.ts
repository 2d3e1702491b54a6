import { atAnyDepth, STRING } from "../cty/type.ts";
import type { UnknownValue, Value } from "../cty/value.ts";
import { unknownValue } from "../cty/value.ts";
import { hasReferences } from "./template.ts";

const mayHoldReferences = atAnyDepth(
  (type) =>
    ["string", "map", "dynamic"].includes(type.kind) ||
    (type.kind === "object" && [...type.attributes.keys()].some(hasReferences)),
);

/** An unknown string may prove to hold references, and if it is nothing but one, to become any value. */
export function interpolatedUnknown(unknown: UnknownValue): Value {
  if (!mayHoldReferences(unknown.type)) return unknown;
  const { notNull, prefix = "" } = unknown.refinements;
  const plainStart = prefix.replace(/%(?:\{.*)?$/s, "");
  return plainStart === "" ? unknownValue() : unknownValue(STRING, { notNull, prefix: plainStart });
}
