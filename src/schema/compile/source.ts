// The schemas as the user gave them: where each stands, its dialect, and the error for a mistake there.

import type { Value } from "../../cty/value.ts";
import { InputError } from "../../errors/errors.ts";
import type { Blame } from "../../errors/problem.ts";
import { formatPath, type Step, stepsOfTrail, type Trail } from "../../errors/trail.ts";

export interface Location {
  /** What errors call the document, as in `options.schemas["common.json"]`. */
  readonly document: string;
  readonly trail: Trail;
}

export interface Dialect {
  /** What the library knows it by. */
  readonly id: string;
  /** The schema that its schemas must fit. */
  readonly metaSchema: string;
  /** Up to draft 7, where `$ref` hides its siblings. */
  readonly isLegacy: boolean;
  readonly idKeyword: "id" | "$id";
  /** For OpenAPI 3.0. */
  readonly hasNullable?: true;
  /** For a CRD, which has Go's patterns, its own formats, and lists with keys. */
  readonly isKubernetes?: true;
}

/** A schema as the user gave it. The library works on a copy, which has lost its place and the digits of its numbers. */
export interface SchemaSource extends Location {
  readonly value: Value;
  readonly dialect: Dialect;
  /** The URI that its references start from. */
  readonly base: string;
  /** The schema whose check against the meta-schema covers this one, if that is another. */
  readonly within: SchemaSource | undefined;
}

/** The document that a check starts from. */
export interface RootSchema extends Location {
  readonly value: Value;
  /** Set where the caller knows it, whatever the options say. */
  readonly dialect?: Dialect;
}

export const TOP_OF_SCHEMA: Location = { document: "schema", trail: undefined };

function describeLocation({ document, trail }: Location, steps: readonly Step[] = []): string {
  const path = [...stepsOfTrail(trail), ...steps];
  return path.length === 0 ? document : `${document} at ${formatPath(path)}`;
}

export function mistakeAt(location: Location, steps: readonly Step[], problem: string): InputError {
  return new InputError(`there is a mistake in ${describeLocation(location, steps)}: ${problem}`, blameOn(location));
}

function blameOn({ document }: Location): Blame {
  return { parameter: document.startsWith("options") ? "options" : "schema" };
}
