import type { Type } from "../cty/type.ts";
import type { Value } from "../cty/value.ts";
import type { Call } from "./context.ts";
import type { OptionTable } from "./options.ts";

export interface Parameter {
  readonly name: string;
  /** Markdown, like every description. */
  readonly description: string;
  /** Any type, unless given. Every parameter accepts nulls and unknowns. */
  readonly type?: Type;
  /** Its type in the manual's words, such as "list of maps", where that says more than `type` can. */
  readonly takes?: string;
  /** Whether a data source may leave it out, which makes it null. */
  readonly optional?: true;
}

export interface Arguments<Fixed = readonly Value[]> {
  /** One value for each of the definition's `parameters`. */
  readonly fixed: Fixed;
  readonly variadic: readonly Value[];
  /** Null where none were passed. */
  readonly options: Value;
}

/** All there is to a function. Its schema, data source and reference page follow from this. */
export interface FunctionDefinition {
  readonly name: string;
  /** One plain sentence, which opens its page. */
  readonly summary: string;
  readonly description: string;
  /** What it returns, in a sentence or two. */
  readonly result: string;
  /** The page in docs/guides that teaches it, such as "paths.md#references". */
  readonly guide: string;
  readonly parameters: readonly Parameter[];
  readonly variadic?: Parameter;
  readonly options?: OptionTable;
  /** Any type, unless given. */
  readonly returns?: Type;
  readonly withoutDataSource?: true;
  /** It may throw `InputError` or `UnknownResult`. An error that blames nothing points at the first argument. */
  run(args: Arguments, call: Call): Value | Promise<Value>;
  /** What is certain of the result although `run` has thrown `UnknownResult`. By default, only that it is not null. */
  whileUnknown?(args: Arguments): Value | undefined;
}

interface TypedDefinition<Parameters extends readonly Parameter[]> extends Omit<FunctionDefinition, "run"> {
  readonly parameters: Parameters;
  run(args: Arguments<{ readonly [Position in keyof Parameters]: Value }>, call: Call): Value | Promise<Value>;
}

/** Lets `run` see in its type that there is one argument for each parameter. */
export function defineFunction<const Parameters extends readonly Parameter[]>(
  definition: TypedDefinition<Parameters>,
): FunctionDefinition {
  return definition;
}
