// How we put a keyword in place of the library's. Its own would round numbers, follow references round in circles and
// run any pattern without a limit.
//
// Importing a file of this folder defines its keywords. Each has a `compile`, which runs once for a schema, and a `fits`,
// which runs for each value. `primitives.ts` has the simplest examples.

import type { CompiledSchema, Keyword, ValidationContext } from "@hyperjump/json-schema/experimental";
import type { Answer } from "../../cty/unknown.ts";
import { memberAt, nullValue, type Plain, type Value, valueOfPlain } from "../../cty/value.ts";
import type { Instance } from "../check/instance.ts";
import type { Verdict } from "../check/verdict.ts";
import { KEYWORD } from "../compile/dialects.ts";
import type { Cursor } from "../compile/documents.ts";
import type { Compiled } from "../compile/graph.ts";
import type { SchemaSource } from "../compile/source.ts";
import { addKeyword, plainAt, stepInSchema, Validation } from "../hyperjump.ts";

/** The schema that holds a keyword, as it is being compiled. */
export interface Holder {
  readonly cursor: Cursor;
  readonly ast: CompiledSchema["ast"];
  /** Unset in the drafts' own schemas. */
  readonly source: SchemaSource | undefined;
  /** The value of one of its keywords, with every digit. */
  get(keyword: string): Value;
  /** Compiles the subschema at these steps, and gives its URI. */
  subschema(...steps: string[]): Promise<string>;
}

export interface Context extends ValidationContext {
  /** Set where the schema has `unevaluatedProperties`. */
  readonly evaluatedProperties?: Set<string>;
  /** Set by a keyword that judges unknowns itself. */
  answer?: Answer;
  /** Those of the subschemas that the keyword has applied, in order. */
  verdicts?: Verdict[];
}

interface Definition<Name extends keyof Compiled, Result> {
  compile(holder: Holder): Compiled[Name] | Promise<Compiled[Name]>;
  /** A boolean speaks only of what is known, and the judge works out the rest. */
  fits(compiled: Compiled[Name], instance: Instance, context: Context): Result;
  /** The drafts for which the library has this keyword under an id of their own. */
  readonly drafts?: readonly string[];
}

export function defineKeyword<Name extends keyof Compiled>(name: Name, own: Definition<Name, Answer | boolean>): void {
  defineApplicator(name, {
    ...own,
    fits(compiled, instance, context) {
      const answer = own.fits(compiled, instance, context);
      if (typeof answer === "boolean") return answer;
      context.answer = answer;
      return answer !== "no";
    },
  });
}

/** For a keyword that applies subschemas. The library calls its `fits` directly, to spare the stack on a deep value. */
export function defineApplicator<Name extends keyof Compiled>(name: Name, own: Definition<Name, boolean>): void {
  for (const id of [name, ...(own.drafts ?? []).map((draft) => `draft-${draft}/${name}`)]) {
    addKeyword<Compiled[Name]>({
      id: KEYWORD + id,
      compile: async (_own, ast, parent) => own.compile(holderAt(parent, ast)),
      interpret: own.fits as unknown as Keyword<Compiled[Name]>["interpret"],
    });
  }
}

function holderAt(cursor: Cursor, ast: CompiledSchema["ast"]): Holder {
  const source = cursor.documents?.sourceOf(cursor);
  return {
    cursor,
    ast,
    source,
    get: (keyword) =>
      source
        ? (memberAt(source.value, keyword) ?? nullValue())
        : valueOfPlain(plainAt<Record<string, Plain>>(cursor)[keyword] ?? null),
    async subschema(...steps) {
      let inner = cursor;
      for (const step of steps) inner = (await stepInSchema(step, inner)) as Cursor;
      return Validation.compile(inner, ast, cursor);
    },
  };
}

type ApplySchema = (uri: string, instance: Instance, context: ValidationContext) => boolean;

export const applySchema = Validation.interpret as unknown as ApplySchema;
