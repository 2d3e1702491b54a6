// The API server takes out a null field that is not nullable before it checks a resource.
// See "Defaulting and Nullable" in Kubernetes' guide to CRDs.

import { mapEntries } from "../../cty/type.ts";
import { hasKnownOrder, reveal } from "../../cty/unknown.ts";
import { isMapping, isSequence, objectValue, tupleValue, type Value } from "../../cty/value.ts";
import { DROPPED_NULL } from "../check/instance.ts";
import type { Graph } from "../compile/graph.ts";

/**
 * The resource with `DROPPED_NULL` for each such field. Its containers are objects and tuples, as in the JSON that
 * the server gets, so that defaults can neither reorder a set nor make two of its elements one.
 */
export function withNullsDropped(resource: Value, graph: Graph): Value {
  function visit(given: Value, uri: string | undefined): Value {
    if (uri === undefined) return given;
    const value = reveal(given);
    if (isSequence(value)) {
      const { first, further } = graph.itemsOf(uri);
      const items = value.items.map((item) => visit(item, first.length === 0 ? further : undefined));
      return hasKnownOrder(value) ? tupleValue(items) : { ...value, items };
    }
    if (!isMapping(value)) return value;
    const properties = graph.compiled(uri, "properties");
    const others = graph.compiled(uri, "additionalProperties")?.uri;
    return objectValue(
      mapEntries(value.entries, (member, key) => {
        const inner = properties?.[key] ?? others;
        // A field that the CRD does not name is refused even if it is null.
        if (member.kind !== "null" || inner === undefined || graph.isFalse(inner)) return visit(member, inner);
        return graph.compiled(inner, "nullable") ? member : DROPPED_NULL;
      }),
    );
  }
  return visit(resource, graph.root);
}
