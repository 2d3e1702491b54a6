// The schemas as the user gave them: where each stands, its dialect, and the error for a mistake there.

import { nodesAlong } from "../../cty/nodes.ts";
import type { Value } from "../../cty/value.ts";
import { InputError } from "../../errors/errors.ts";
import type { Words } from "../../errors/problem.ts";
import { columnIn, lineAt } from "../../errors/text.ts";
import { formatPath, type Step, stepsOfTrail, type Trail } from "../../errors/trail.ts";
import { saidBy } from "../../errors/wording.ts";

/** A document of the argument `schema`, or of the option `schemas`. */
export interface SchemaFile {
  /** What errors call it, as in `options.schemas["common.json"]`. */
  readonly name: string;
  readonly parameter: "schema" | "options";
  /** If it was given as text, this gives it as nodes, which know their places. It may read the text again. */
  readonly nodes?: () => Value | undefined;
}

export interface Location {
  readonly document: SchemaFile;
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

export const TOP_OF_SCHEMA: Location = { document: { name: "schema", parameter: "schema" }, trail: undefined };

/** `steps` lead on from the location. A key that is missing goes by the line of the map that lacks it. */
export function mistakeInSchema(
  { document, trail }: Location,
  steps: readonly Step[],
  words: Words | string,
): InputError {
  const path = [...stepsOfTrail(trail), ...steps];
  const top = document.nodes?.();
  const place = top && nodesAlong(top, path).findLast((node) => node.written)?.written;
  const where = [
    document.name,
    ...(path.length > 0 ? [`at ${formatPath(path)}`] : []),
    ...(place ? [`(line ${lineAt(place)}, column ${columnIn(place.text.content, place.offset)})`] : []),
  ];
  const given = typeof words === "string" ? { says: words } : words;
  const says = `there is a mistake in ${where.join(" ")}: ${saidBy(given)}`;
  return new InputError({ ...given, says }, { parameter: document.parameter });
}
