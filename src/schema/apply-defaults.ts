// `apply_defaults`: missing keys take their `default`, through the keywords that do not depend on the value.

import { checkDepth, Growth } from "../cty/growth.ts";
import { mapMembers, rebuildMapping } from "../cty/rebuild.ts";
import { DYNAMIC, mapEntries, shapeOfKind } from "../cty/type.ts";
import { hasKnownOrder, mayBeNull, reveal, someValue } from "../cty/unknown.ts";
import { isMapping, unknownValue, type Value } from "../cty/value.ts";
import type { Step } from "../errors/trail.ts";
import type { Check } from "./check/instance.ts";
import { ALWAYS_APPLIED, type Graph, remembering } from "./compile/graph.ts";
import { isOther } from "./keywords/members.ts";

const ANY_DEPTH = new Set(
  "source allOf properties patternProperties additionalProperties items prefixItems additionalItems".split(" "),
);

/** What the schemas of a graph say of defaults. It is worked out once for all the calls that use the graph. */
const defaultsIn = remembering((graph: Graph) => {
  const expanded = (uri: string): string[] => graph.reached(uri, ALWAYS_APPLIED);
  const defaultOf = remembering((uri: string) =>
    expanded(uri)
      .flatMap((one) => graph.compiled(one, "default") ?? [])
      .at(0),
  );
  const ownDefaults = remembering((uri: string) =>
    Object.entries(graph.compiled(uri, "properties") ?? {}).flatMap(([key, inner]) => {
      const fallback = defaultOf(inner);
      return fallback ? [{ key, fallback }] : [];
    }),
  );
  // In a CRD, a default also replaces a null that is not allowed, even in a list.
  const defaultForNull = (uri: string): Value | undefined =>
    graph.isKubernetes && !graph.compiled(uri, "nullable") ? defaultOf(uri) : undefined;
  const withDefaults = graph.leadingTo((uri) => ownDefaults(uri).length > 0 || !!defaultForNull(uri), ANY_DEPTH);
  return { expanded: remembering(expanded), ownDefaults, defaultForNull, withDefaults };
}, new WeakMap());

export function withSchemaDefaults(root: Value, check: Check): Value {
  const { graph, ignore_nulls } = check;
  const { expanded, ownDefaults, defaultForNull, withDefaults } = defaultsIn(graph);
  const growth = new Growth("the schema's defaults", (scale) => scale.weigh(root));

  /** What takes the place of a member that is missing or may be null. */
  function replacing(member: Value | undefined, fallback: Value, depth: number): Value {
    growth.spend(growth.weigh(fallback));
    checkDepth(fallback, depth);
    return member?.kind === "unknown" ? unknownValue() : fallback;
  }

  function fill(given: Value, uris: readonly string[], depth: number): Value {
    const schemas = [...new Set(uris.filter((uri) => withDefaults.has(uri)).flatMap(expanded))];
    if (schemas.length === 0) return given;
    const forNull = depth > 0 && mayBeNull(given) ? uris.map(defaultForNull).find(Boolean) : undefined;
    const value = reveal(forNull ? replacing(given, forNull, depth) : given);
    if (value.kind === "unknown") {
      return shapeOfKind(value.type.kind) === "literal" ? value : unknownValue(DYNAMIC, { notNull: !mayBeNull(value) });
    }
    // In a set whose order is unknown, any element may stand at any position.
    if (!hasKnownOrder(value) && schemas.some((uri) => graph.itemsOf(uri).first.length > 0)) return someValue();
    const inner = (member: Value, step: Step): Value =>
      fill(
        member,
        schemas.flatMap((uri) => schemasFor(step, uri)),
        depth + 1,
      );
    if (!isMapping(value)) return mapMembers(value, inner);
    const entries = new Map(value.entries);
    const decided = new Set<string>();
    for (const { key, fallback } of schemas.flatMap(ownDefaults)) {
      const member = entries.get(key);
      if (decided.has(key) || (member && !(ignore_nulls && mayBeNull(member)))) continue;
      decided.add(key);
      entries.set(key, replacing(member, fallback, depth + 1));
    }
    if (decided.size === 0) return mapMembers(value, inner);
    return rebuildMapping(value, mapEntries(entries, inner));
  }

  function schemasFor(step: Step, uri: string): string[] {
    if (typeof step === "number") {
      const { first, further } = graph.itemsOf(uri);
      return [first[step] ?? further].filter((one) => one !== undefined);
    }
    const patterned = graph.compiled(uri, "patternProperties") ?? [];
    const others = graph.compiled(uri, "additionalProperties");
    return [
      graph.compiled(uri, "properties")?.[step],
      ...patterned.filter(({ pattern }) => check.matches(pattern, step)).map((one) => one.uri),
      others && isOther(step, others, check) ? others.uri : undefined,
    ].filter((one) => one !== undefined);
  }

  return fill(root, [graph.root], 0);
}
