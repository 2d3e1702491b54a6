// A data source only carries arguments to its function and the result back.

import { readOrdered } from "../calling/arguments.ts";
import { callFunction } from "../calling/call.ts";
import type { FunctionDefinition } from "../calling/definition.ts";
import { objectType, type Type } from "../cty/type.ts";
import { isWhollyKnown } from "../cty/unknown.ts";
import { type Entries, isMapping, nullValue, objectValue, unknownValue, type Value } from "../cty/value.ts";
import { encodeMsgpack } from "../cty/wire/msgpack-encode.ts";
import { malformed } from "../cty/wire/type-json.ts";
import { blaming, InputError } from "../errors/errors.ts";
import { Tally } from "../errors/limits.ts";
import { quote } from "../errors/quote.ts";
import { log } from "../plugin/log.ts";
import { attributesOf, DATA_SOURCES } from "./attributes.ts";
import { tfplugin6 } from "./generated/tfplugin6.js";
import { asInputError, decodeWire, type WireValue } from "./wire.ts";

type Reply = tfplugin6.ReadDataSourceReply.$Properties;

/** Runs the function on what is known so far, to report early whatever is already wrong. */
export function validateDataSource(request: tfplugin6.DataSourceRequest): Promise<Reply> {
  return evaluate(request, () => undefined);
}

/**
 * The state is the configuration plus the result. Whether an attribute is sensitive is fixed in the schema, so there
 * are two attributes for the result, and `sensitive` picks the one to fill.
 */
export function readDataSource(request: tfplugin6.DataSourceRequest): Promise<Reply> {
  return evaluate(request, (config, result, type, returns) => {
    const sensitive = config.get("sensitive");
    const [used, unused] =
      sensitive?.kind === "bool" && sensitive.value ? ["sensitive_result", "result"] : ["result", "sensitive_result"];
    const state = objectValue(new Map(config).set(used, result).set(unused, nullValue(returns)));
    if (!isWhollyKnown(state)) throw malformed("a data source cannot be read while an argument is unknown");
    return { msgpack: encodeMsgpack(state, type) };
  });
}

async function evaluate(
  request: tfplugin6.DataSourceRequest,
  toState: (config: Entries, result: Value, type: Type, returns: Type | undefined) => WireValue | undefined,
): Promise<Reply> {
  const definition = DATA_SOURCES.get(request.typeName);
  try {
    if (!definition) throw new InputError(`there is no data source ${quote(request.typeName)}`);
    log("trace", "evaluating a data source", { type: request.typeName });
    const type = objectType(new Map(attributesOf(definition).map(({ name, type }) => [name, type])));
    // The depth starts at -1, so that the object around the arguments does not count towards the limit on nesting.
    const config = await decodeWire(request.config, type, new Tally(), -1);
    if (!isMapping(config)) throw malformed("it has no configuration");
    return { state: toState(config.entries, await run(definition, config.entries), type, definition.returns) };
  } catch (error) {
    return { diagnostics: [diagnostic(asInputError(error), definition)] };
  }
}

function run(definition: FunctionDefinition, config: Entries): Promise<Value> {
  const argument = (name: string): Value => config.get(name) ?? nullValue();
  const parameter = definition.variadic?.name;
  const isGiven = parameter !== undefined && argument(parameter).kind !== "null";
  const variadic = isGiven ? blaming({ parameter }, () => readListed(argument(parameter), parameter)) : [];
  const fixed = definition.parameters.map(({ name }) => argument(name));
  return callFunction(definition, { fixed, variadic, options: argument("options") });
}

/**
 * A data source takes a function's variadic arguments as one list. During validation that list may be unknown, and even
 * its length. It is then read as a single unknown argument, which causes no error, so the others can still be checked.
 */
function readListed(list: Value, name: string): readonly Value[] {
  return (list.kind === "unknown" ? undefined : readOrdered(list, name)) ?? [unknownValue()];
}

function diagnostic(
  { message, problem: { blame } }: InputError,
  definition: FunctionDefinition | undefined,
): tfplugin6.Diagnostic.$Properties {
  const attributeName = blame?.parameter ?? (definition?.parameters[0] ?? definition?.variadic)?.name;
  return {
    severity: tfplugin6.Severity.ERROR,
    summary: attributeName ? `Invalid ${attributeName}` : "Invalid data source",
    detail: `${message}.`,
    attribute: attributeName ? { steps: [{ attributeName }] } : undefined,
  };
}
