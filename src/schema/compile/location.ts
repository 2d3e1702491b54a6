// Where something stands in the user's schemas, and the error for a mistake there.

import { InputError } from "../../errors/errors.ts";
import type { Blame } from "../../errors/problem.ts";
import { formatPath, type Step, stepsOfTrail, type Trail } from "../../errors/trail.ts";

export interface Location {
  /** What errors call the document, as in `options.schemas["common.json"]`. */
  readonly document: string;
  readonly trail: Trail;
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
