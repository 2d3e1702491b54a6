// The messages for `not`, `oneOf` and `anyOf`. Whoever reads one edits the data and may never have seen the schema, so
// they say what the branches ask for wherever that is simple.

import { quote } from "../../errors/quote.ts";
import type { Choices, Graph, Keyword } from "../compile/graph.ts";
import { hasKey, type Instance } from "./instance.ts";
import type { Details } from "./verdict.ts";
import { listed, oneOf, patternText, withArticle } from "./wording.ts";

function describeGroup(keys: readonly string[]): string {
  return keys.map(quote).join(" with ");
}

export function lackingGroup({ groups, of }: Details["keyGroups"]): string {
  const distinct = [...new Set(groups.map(describeGroup))];
  return `must set ${of === "oneOf" ? "exactly" : "at least"} one of ${listed(distinct, String)}`;
}

export function overlapping({ uris, fitting }: Details["overlap"], { check, type }: Instance): string {
  const required = uris.map((uri) => check.graph.requiredKeys(uri));
  const groups = required.map((keys) =>
    describeGroup(keys.filter((key) => !required.every((all) => all.includes(key)))),
  );
  const given = fitting.map((branch) => groups[branch] ?? "");
  if (type !== "object" || given.includes("") || new Set(given).size < given.length) {
    return `must fit exactly one branch of oneOf, but fits [${fitting.join("] and [")}]`;
  }
  if (groups.includes("")) return `must set only one of ${listed(given, String)}`;
  const excess = given.length < groups.length ? given.join(" and ") : given.length === 2 ? "both" : "all";
  return `must set exactly one of ${listed([...new Set(groups)], String)}, but sets ${excess}`;
}

/** For a value that fits the schema at `uri`, which stands under `not`. */
export function forbidden(uri: string, at: Instance): string {
  const { graph } = at.check;
  const all = graph.demandsOf(uri);
  if (all.length === 0) return "is not allowed here";
  // The value has the type, so beside another keyword the type adds nothing.
  const [first, ...others] = all.length > 1 ? all.filter(({ keyword }) => keyword !== "type") : all;
  const simple = first && others.length === 0 ? forbiddenBy(first, at) : undefined;
  if (simple) return `must not ${simple}`;
  const keys = graph.requiredKeys(uri);
  const fixed = fixedMembers(uri, graph);
  const described = [...new Set([...keys, ...fixed.keys()])].map((key) => {
    const choices = fixed.get(key);
    return choices ? `${quote(key)} = ${oneOf([...choices.values()])}` : quote(key);
  });
  return `must not fit the schema under "not"${described.length > 0 ? `, which asks for ${described.join(" and ")}` : ""}`;
}

function forbiddenBy({ keyword, detail }: Keyword, at: Instance): string | undefined {
  const { graph } = at.check;
  if (keyword === "const" || keyword === "enum") return `be ${oneOf([...detail.values()])}`;
  if (keyword === "type") return `be ${detail.map(withArticle).join(" or ")}`;
  if (keyword === "pattern" && at.type === "string") return `match the pattern ${patternText(detail)}`;
  if (at.type !== "object") return undefined;
  if (keyword === "required") return setting(detail);
  if (keyword !== "anyOf") return undefined;
  if (!detail.every((uri) => graph.demandsOf(uri).every((one) => one.keyword === "required"))) return undefined;
  return setting(detail.map(graph.requiredKeys).find((keys) => keys.every((key) => hasKey(at, key))) ?? []);
}

function setting(keys: readonly string[]): string | undefined {
  if (keys.length === 0) return undefined;
  return `set ${keys.map(quote).join(" and ")}${keys.length > 1 ? " together" : ""}`;
}

/** The members to which a schema allows only a few values. */
function fixedMembers(uri: string, graph: Graph): Map<string, Choices> {
  return new Map(
    Object.entries(graph.compiled(uri, "properties") ?? {}).flatMap(([key, inner]) => {
      const choices = graph.compiled(inner, "const") ?? graph.compiled(inner, "enum");
      return choices ? [[key, choices]] : [];
    }),
  );
}
