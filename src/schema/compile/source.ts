// A schema as the user gave it: the library's copy has lost its place and its digits.

import type { Value } from "../../cty/value.ts";
import { type Blame, InputError } from "../../errors/errors.ts";
import { type Step, stepsOfTrail, type Trail } from "../../errors/trail.ts";
import { formatPath } from "../../paths/print.ts";
import type { Dialect } from "./dialects.ts";

export interface Location {
  /** What errors call the document, as in `options.schemas["common.json"]`. */
  readonly document: string;
  readonly trail: Trail;
}

export interface SchemaSource extends Location {
  readonly value: Value;
  readonly dialect: Dialect;
  /** The URI that its references start from. */
  readonly base: string;
  /** The schema whose check against the meta-schema covers this one, if that is another. */
  readonly within: SchemaSource | undefined;
}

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
