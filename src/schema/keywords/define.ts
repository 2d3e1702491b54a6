import type { CompiledSchema, ValidationContext } from "@hyperjump/json-schema/experimental";
import type { JsonNode } from "@hyperjump/json-schema/instance/experimental";
import { type Plain, valueOfPlain } from "../../cty/plain.ts";
import type { Answer } from "../../cty/unknown.ts";
import { memberAt, nullValue, type Value } from "../../cty/value.ts";
import type { Instance } from "../check/instance.ts";
import type { Verdict } from "../check/verdict.ts";
import { KEYWORD } from "../compile/dialects.ts";
import type { Cursor } from "../compile/documents.ts";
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
  /** Set by a keyword that can tell what an unknown leaves open. */
  answer?: Answer;
  /** Those of the subschemas that the keyword has applied, in order. */
  verdicts?: Verdict[];
}

interface Definition<Compiled> {
  compile(holder: Holder): Compiled | Promise<Compiled>;
  /** A boolean speaks only of what is known, and the judge works out the rest. */
  fits(compiled: Compiled, instance: Instance, context: Context): Answer | boolean;
}

/** `names` are the ends of the library's ids, which differ where a draft changed a keyword. */
export function defineKeyword<Compiled>(names: readonly string[], definition: Definition<Compiled>): void {
  for (const name of names) {
    addKeyword<Compiled>({
      id: KEYWORD + name,
      compile: async (_own, ast, parent) => definition.compile(holderAt(parent, ast)),
      interpret(compiled, instance, context: Context) {
        const fits = definition.fits(compiled, instance as unknown as Instance, context);
        if (typeof fits === "boolean") return fits;
        context.answer = fits;
        return fits !== "no";
      },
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

export function applySchema(uri: string, instance: Instance, context: ValidationContext): boolean {
  return Validation.interpret(uri, instance as unknown as JsonNode, context);
}
