// Builds cty values from JavaScript's, shows them as text, and calls functions without a process.

import { parse } from "yaml";
import { callFunction, sortArguments } from "../../src/calling/call.ts";
import { tryConvert } from "../../src/cty/convert/convert.ts";
import { numberText } from "../../src/cty/number.ts";
import { sortedEntries } from "../../src/cty/text.ts";
import { DYNAMIC } from "../../src/cty/type.ts";
import * as cty from "../../src/cty/value.ts";
import { decodeMsgpack } from "../../src/cty/wire/msgpack-decode.ts";
import { encodeMsgpack } from "../../src/cty/wire/msgpack-encode.ts";
import { InputError } from "../../src/errors/errors.ts";
import { FUNCTIONS } from "../../src/functions/index.ts";
import { parseConstraint } from "../../src/typeexpr/parse.ts";
import { formatType } from "../../src/typeexpr/print.ts";

class Exactly {
  constructor(readonly value) {}
}

/** Marks a cty value, so that it can stand inside plain data. */
export const exactly = (value) => new Exactly(value);

/** Plain data as objects, tuples and untyped nulls. */
export function toValue(data) {
  if (data instanceof Exactly) return data.value;
  if (data === null) return cty.nullValue();
  if (Array.isArray(data)) return cty.tupleValue(data.map(toValue));
  if (typeof data === "object") return cty.objectValue(new Map(Object.entries(data).map(([k, v]) => [k, toValue(v)])));
  if (typeof data === "string") return cty.stringValue(data);
  return typeof data === "boolean" ? cty.boolValue(data) : cty.numberValue(data);
}

/** Plain data from YAML in brackets, which keeps a row of a table on one line. */
export const y = ([text]) => parse(text);

export const typed = (type, data) => exactly(tryConvert(toValue(data), parseConstraint(type)));
export const unknown = (type = "any", refinements = {}) =>
  exactly(cty.unknownValue(parseConstraint(type), refinements));
export const present = (type, refinements = {}) => unknown(type, { notNull: true, ...refinements });

/** A value as plain data, with `"?"` for an unknown. */
export function toData(value) {
  if (cty.isMapping(value)) return Object.fromEntries([...value.entries].map(([k, v]) => [k, toData(v)]));
  if (cty.isSequence(value)) return value.items.map(toData);
  if (value.kind === "number") return Number(value.value);
  return value.kind === "unknown" ? "?" : value.kind === "null" ? null : value.value;
}

/** Text that is the same only for values that are the same in every type, digit and refinement. */
export function show(value) {
  const label = "element" in value ? formatType(cty.typeOf(value)) : "";
  if (cty.isMapping(value)) {
    return `${label}{${sortedEntries(value.entries).map(([k, v]) => `${JSON.stringify(k)}=${show(v)}`)}}`;
  }
  if (cty.isSequence(value)) return `${label}[${value.items.map(show)}]`;
  if (value.kind === "null") return `null:${formatType(value.type)}`;
  if (value.kind !== "unknown") return value.kind === "number" ? numberText(value.value) : JSON.stringify(value.value);
  const facts = Object.entries(value.type.kind === "dynamic" ? {} : value.refinements)
    .filter(([, fact]) => fact !== undefined && fact !== false)
    .map(
      ([name, fact]) => ` ${name}=${typeof fact === "object" ? `${numberText(fact.value)}/${fact.inclusive}` : fact}`,
    );
  return `?${formatType(value.type)}${facts.sort().join("")}`;
}

export const showData = (data) => show(toValue(data));

export const overTheWire = (value) => decodeMsgpack(encodeMsgpack(value, DYNAMIC), DYNAMIC);

/** The result as the host would get it. */
export async function callWith(name, values) {
  const definition = FUNCTIONS.find((one) => one.name === name);
  return overTheWire(await callFunction(definition, sortArguments(definition, values)));
}

export const call = (name, ...data) => callWith(name, data.map(toValue));
export const dataOf = async (name, ...data) => toData(await call(name, ...data));
export const shownBy = async (name, ...data) => show(await call(name, ...data));

/** The result or the input error. Any other error is a bug, and is thrown. */
export function outcomeOf(name, values) {
  return callWith(name, values).catch((error) => {
    if (error instanceof InputError) return error;
    throw error;
  });
}

export async function errorOf(name, ...data) {
  const outcome = await outcomeOf(name, data.map(toValue));
  if (outcome instanceof Error) return outcome.message;
  throw new Error(`expected an error, got ${show(outcome)}`);
}
