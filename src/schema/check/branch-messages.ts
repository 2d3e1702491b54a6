// The messages for `not`, `oneOf` and `anyOf`. Whoever reads one edits the data and may never have seen the schema, so
// they say what the branches ask for wherever that is simple.

import { quote } from "../../errors/quote.ts";
import { type Graph, type Keyword, remembering } from "../compile/graph.ts";
import { hasKey, type Instance } from "./instance.ts";
import type { Details } from "./verdict.ts";
import { listed, oneOf, patternText, shortened, typeNames } from "./wording.ts";

function describeGroup(keys: readonly string[]): string {
  return keys.map(quote).join(" with ");
}

function describeGroups(groups: readonly string[]): string {
  const distinct = new Set(groups);
  return listed(distinct, distinct.size, String);
}

export function lackingGroup({ groups, of }: Details["keyGroups"]): string {
  return `must set ${of === "oneOf" ? "exactly" : "at least"} one of ${describeGroups(groups.map(describeGroup))}`;
}

export function overlapping({ uris, fitting }: Details["overlap"], { check, type }: Instance): string {
  const required = uris.map(check.graph.requiredKeys);
  const common = new Set([...(required[0] ?? [])].filter((key) => required.every((keys) => keys.has(key))));
  const groups = required.map((keys) => describeGroup([...keys].filter((key) => !common.has(key))));
  const given = fitting.map((branch) => groups[branch] ?? "");
  if (type !== "object" || given.includes("") || new Set(given).size < given.length) {
    return `must fit exactly one branch of oneOf, but fits [${fitting.join("] and [")}]`;
  }
  if (groups.includes("")) return `must set only one of ${describeGroups(given)}`;
  const excess = given.length < groups.length ? given.join(" and ") : given.length === 2 ? "both" : "all";
  return `must set exactly one of ${describeGroups(groups)}, but sets ${excess}`;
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
  return `must not fit the schema under "not"${asksOf(graph)(uri)}`;
}

/** The keys that a schema requires, and those to which it allows only a few values. */
const asksOf = remembering(
  (graph: Graph) =>
    remembering((uri: string) => {
      const asked = new Map([...graph.requiredKeys(uri)].map((key) => [key, quote(key)]));
      for (const [key, inner] of Object.entries(graph.compiled(uri, "properties") ?? {})) {
        const choices = graph.compiled(inner, "const") ?? graph.compiled(inner, "enum");
        if (choices) asked.set(key, `${quote(key)} = ${oneOf(choices)}`);
      }
      return asked.size > 0 ? `, which asks for ${shortened([...asked.values()].join(" and "), 1000)}` : "";
    }),
  new WeakMap(),
);

function forbiddenBy({ keyword, detail }: Keyword, at: Instance): string | undefined {
  const { graph } = at.check;
  if (keyword === "const" || keyword === "enum") return `be ${oneOf(detail)}`;
  if (keyword === "type") return `be ${typeNames(detail, at)}`;
  if (keyword === "pattern" && at.type === "string") return `match the pattern ${patternText(detail)}`;
  if (at.type !== "object") return undefined;
  if (keyword === "required") return setting(detail);
  if (keyword !== "anyOf") return undefined;
  if (!detail.every((uri) => graph.demandsOf(uri).every((one) => one.keyword === "required"))) return undefined;
  return setting(
    detail.map((uri) => [...graph.requiredKeys(uri)]).find((keys) => keys.every((key) => hasKey(at, key))) ?? [],
  );
}

function setting(keys: readonly string[]): string | undefined {
  if (keys.length === 0) return undefined;
  return `set ${keys.map(quote).join(" and ")}${keys.length > 1 ? " together" : ""}`;
}
