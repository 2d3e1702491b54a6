// References that come back to a schema without stepping into the value. Such a loop is a mistake only if a value
// reaches it, so it is found during the check.

import { InputError } from "../../errors/errors.ts";
import type { Graph } from "../compile/graph.ts";
import { mistakeAt, TOP_OF_SCHEMA } from "../compile/location.ts";
import type { SchemaReference } from "../keywords/reference.ts";

export class LoopError extends InputError {}

/** `way` has the schemas that were applied to one value, the outermost first. */
export function loopAlong(way: readonly string[], graph: Graph): LoopError {
  const loop = way.filter((uri, index) => way.includes(uri, index + 1));
  const references = (loop.length > 0 ? loop : way).flatMap(
    (uri) => graph.compiled<SchemaReference>(uri, "source") ?? [],
  );
  const { source } = references.find(({ uri }) => uri !== undefined) ?? references[0] ?? {};
  const { problem } = mistakeAt(
    source ?? TOP_OF_SCHEMA,
    [],
    "its references go round in a loop without reading the value; put one of them under properties or items",
  );
  return new LoopError(problem);
}
