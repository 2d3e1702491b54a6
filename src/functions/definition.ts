import type { Type } from "../cty/type.ts";
import type { Value } from "../cty/value.ts";
import type { OptionTable } from "./options.ts";

export interface Parameter {
  readonly name: string;
  /** Markdown, like every description. */
  readonly description: string;
  /** Any type, unless given. Every parameter accepts nulls and unknowns. */
  readonly type?: Type;
}

export interface Arguments {
  /** One value for each of the definition's `parameters`. */
  readonly fixed: readonly Value[];
  readonly variadic: readonly Value[];
  /** Null where none were passed. */
  readonly options: Value;
}

/** All there is to a function. Its schema, data source and reference page follow from this. */
export interface FunctionDefinition {
  readonly name: string;
  readonly summary: string;
  readonly description: string;
  readonly parameters: readonly Parameter[];
  readonly variadic?: Parameter;
  readonly options?: OptionTable;
  /** Any type, unless given. */
  readonly returns?: Type;
  readonly withoutDataSource?: true;
  /** It may throw `InputError` or `Undecided`. An error that blames nothing points at the first argument. */
  run(args: Arguments): Value | Promise<Value>;
}
