/**
 * What every function shares, so that a definition holds only what is its own.
 *
 * - `definition.ts` says what a definition is. The schema, the data source and the manual's page all follow from it.
 * - This file sorts the host's flat list of arguments, and runs a definition.
 * - `context.ts` holds what one call owns: its options, its sandbox and its budgets.
 * - `arguments.ts` checks the common kinds of argument.
 * - `options.ts` reads the optional last argument by a table, which `describe-options.ts` also turns into text.
 * - `unknown-options.ts` runs a function once for each value that an unknown option may prove to have.
 *
 * Terraform has no optional parameters, so the options travel in the variadic one, as its last value.
 *
 * @example
 * const args = sortArguments(prune, [valueOfPlain({ a: {}, b: 1 }), valueOfPlain({ empty: true })]);
 * await callFunction(prune, args); // { b = 1 }
 */

import { shapeOfKind } from "../cty/type.ts";
import { someValue } from "../cty/unknown.ts";
import { kindOf, nullValue, type Value } from "../cty/value.ts";
import { InputError, UnknownResult } from "../errors/errors.ts";
import { Call } from "./context.ts";
import type { Arguments, FunctionDefinition } from "./definition.ts";
import { forEachChoice } from "./unknown-options.ts";

/** Runs a function, once for each thing that its unknown options may prove to be. */
export async function callFunction(definition: FunctionDefinition, args: Arguments): Promise<Value> {
  try {
    return await forEachChoice(async (choose) => {
      const call = new Call(choose);
      try {
        return await definition.run(args, call);
      } finally {
        call.closeSandbox();
      }
    });
  } catch (error) {
    if (error instanceof UnknownResult) return definition.whileUnknown?.(args) ?? someValue(definition.returns);
    throw error;
  }
}

export function sortArguments(definition: FunctionDefinition, values: readonly Value[]): Arguments {
  const { parameters, variadic, options } = definition;
  const fixed = values.slice(0, parameters.length);
  const rest = values.slice(parameters.length);
  if (fixed.length < parameters.length) {
    throw new InputError(`an argument is missing; call it as ${signature(definition)}`);
  }
  const last = rest.at(-1);
  const hasOptions = options && last && (!variadic || looksLikeOptions(last));
  if (hasOptions) rest.pop();
  if (rest.length > 0 && !variadic) {
    const says = `there are too many arguments; call it as ${signature(definition)}${bracketsFor(definition)}`;
    throw new InputError(says, { parameter: "options" });
  }
  return { fixed, variadic: rest, options: hasOptions ? last : nullValue() };
}

/** Whoever knows Terraform's `merge` passes each layer as an argument of its own. */
function bracketsFor({ name, parameters: [first] }: FunctionDefinition): string {
  return first?.takes === "list" ? `, with the layers in brackets, as in ${name}([a, b, c])` : "";
}

/**
 * Whether the last of a variadic function's arguments is its options: a map, or a plain `null`. A null string is not.
 * It is one of `iterable`'s fields that was left unset, and taking it for options would silently drop a level.
 */
function looksLikeOptions(value: Value): boolean {
  return shapeOfKind(kindOf(value)) === "mapping" || (value.kind === "null" && value.type.kind === "dynamic");
}

export function signature({ name, parameters, variadic, options }: FunctionDefinition): string {
  const names = [
    ...parameters.map((parameter) => parameter.name),
    variadic && `${variadic.name}...`,
    options && "options?",
  ];
  return `${name}(${names.filter(Boolean).join(", ")})`;
}
