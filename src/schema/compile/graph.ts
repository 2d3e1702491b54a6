// A compiled schema: for the URI of each subschema, its keywords with what was compiled for them. The library keeps
// those in lists whose parts it knows by their positions. No other file reads them.

import type { CompiledSchema } from "@hyperjump/json-schema/experimental";
import type { Numeric } from "../../cty/number.ts";
import type { Value } from "../../cty/value.ts";
import type { Format } from "../formats/standard.ts";
import type { Syntax } from "../kubernetes/syntax.ts";
import type { Pattern } from "../patterns/pattern.ts";
import type { SchemaSource } from "./source.ts";

export interface Limit {
  readonly limit: Numeric;
  readonly isExclusive?: boolean;
}

/** By their `equalityKey`. */
export type Choices = ReadonlyMap<string | undefined, Value>;

export interface OtherProperties {
  readonly named: ReadonlySet<string>;
  readonly patterns: readonly Pattern[];
  readonly uri: string;
}

/** What no two elements of a list may share: the values of some keys, or else everything. */
export type Identity = readonly string[] | "whole element";

/** What is compiled for each keyword. A subschema is given by its URI. */
export interface Compiled
  extends Record<"minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum" | "multipleOf", Limit>,
    Record<`${"min" | "max"}${"Length" | "Items" | "Properties"}`, number>,
    Record<"const" | "enum", Choices>,
    Record<"type" | "required" | "allOf" | "anyOf" | "oneOf", readonly string[]>,
    Record<"uniqueItems" | "nullable", boolean>,
    // A format that we do not know has only its name, and passes everything.
    Record<"format" | "format-assertion", { readonly name: string; readonly format: Format | undefined }>,
    // The methods of `Graph` tell what these hold.
    Record<keyof Positional | "ref" | "dynamicRef" | "if" | "then" | "else", unknown> {
  /** The schema as the user gave it, and where its `$ref` leads. */
  source: { readonly source: SchemaSource | undefined; readonly uri: string | undefined };
  properties: Readonly<Record<string, string>>;
  patternProperties: readonly { readonly pattern: Pattern; readonly uri: string }[];
  additionalProperties: OtherProperties;
  pattern: Pattern;
  not: string;
  default: Value;
  listType: Identity | undefined;
  syntax: Syntax | undefined;
}

/** The library's forms, some of which differ from draft to draft. */
interface Positional {
  items: string | string[] | [from: number, uri: string];
  prefixItems: string[];
  additionalItems: [from: number, uri: string];
  contains: string | { minContains: number; maxContains: number };
  dependencies: [key: string, keysOrUri: string[] | string][];
  dependentRequired: [key: string, keys: string[]][];
}

/** One entry of a table. A test of `keyword` tells the type of `detail`. */
export type EntryOf<Table> = { [K in keyof Table]: { readonly keyword: K; readonly detail: Table[K] } }[keyof Table];

export type Keyword = EntryOf<Compiled>;

type Node = readonly [id: string, location: string, compiled: unknown];

/** The keywords that apply other schemas to the same value, without stepping into it. */
const IN_PLACE: ReadonlySet<string> = new Set(
  "source ref allOf anyOf oneOf not if then else dependentSchemas dependencies".split(" "),
);

/** Those of them that hold whatever the value is. */
export const ALWAYS_APPLIED: ReadonlySet<string> = new Set(["source", "allOf"]);

const ANNOTATIONS = /#|\/(?:title|description|comment|definitions|examples|deprecated|readOnly|writeOnly|content\w+)$/;
/** The graphs of one document share most of their schemas, which need cleaning only once. */
const withoutAnnotations = new WeakSet<object>();

/** Does `work` once for each key. With a `WeakMap`, a result lasts only as long as its key. */
export function remembering<Key, Result>(
  work: (key: Key) => Result,
  results: Pick<Map<Key, Result>, "has" | "get"> & { set(key: Key, result: Result): unknown } = new Map(),
): (key: Key) => Result {
  return (key) => {
    if (!results.has(key)) results.set(key, work(key));
    return results.get(key) as Result;
  };
}

/** The same in every draft. */
const nameOf = remembering((id: string) => id.slice(id.lastIndexOf("/") + 1));

export function keywordIn([id, , detail]: Node): Keyword {
  return { keyword: nameOf(id), detail } as Keyword;
}

export class Graph {
  readonly root: string;
  /** For the library alone. */
  readonly ast: CompiledSchema["ast"];

  constructor(
    { schemaUri, ast }: CompiledSchema,
    /** Whether it is the schema of a CRD. */
    readonly isKubernetes: boolean,
  ) {
    this.root = schemaUri;
    this.ast = ast;
    for (const [uri, nodes] of Object.entries(ast)) {
      if (!Array.isArray(nodes) || withoutAnnotations.has(nodes)) continue;
      const kept = nodes.filter(([id]) => !ANNOTATIONS.test(id));
      withoutAnnotations.add(kept);
      ast[uri] = kept;
    }
  }

  private nodesOf(uri: string): readonly Node[] {
    const nodes = this.ast[uri];
    return Array.isArray(nodes) ? nodes : [];
  }

  compiled<Name extends keyof Compiled>(uri: string, keyword: Name): Compiled[Name] | undefined {
    return this.nodesOf(uri).find(([id]) => nameOf(id) === keyword)?.[2] as Compiled[Name] | undefined;
  }

  private positional<Name extends keyof Positional>(uri: string, keyword: Name): Positional[Name] | undefined {
    return this.compiled(uri, keyword) as Positional[Name] | undefined;
  }

  /** Whether it is the schema `false`, which nothing fits. */
  isFalse(uri: string): boolean {
    return this.ast[uri] === false;
  }

  /** The schemas of a list's first elements, and the one for all further elements. */
  itemsOf(uri: string): { readonly first: readonly string[]; readonly further: string | undefined } {
    const items = this.positional(uri, "items") ?? [];
    if (typeof items === "string") return { first: [], further: items };
    const prefix = this.positional(uri, "prefixItems");
    if (typeof items[0] === "number") return { first: prefix ?? [], further: items[1] };
    return { first: prefix ?? (items as string[]), further: this.positional(uri, "additionalItems")?.[1] };
  }

  /** How many elements must fit the schema under `contains`. */
  containsOf(uri: string): { readonly least: number; readonly most: number } {
    const contains = this.positional(uri, "contains");
    if (typeof contains !== "object") return { least: 1, most: Infinity };
    const { minContains: least, maxContains: most } = contains;
    return { least, most: most < Number.MAX_SAFE_INTEGER ? most : Infinity };
  }

  /** The keys that are required because a map `has` another. */
  keysNeeded(
    uri: string,
    keyword: "dependencies" | "dependentRequired",
    has: (key: string) => boolean,
  ): { key: string; neededBy: string }[] {
    return (this.positional(uri, keyword) ?? [])
      .filter(([neededBy]) => has(neededBy))
      .flatMap(([neededBy, keys]) => (Array.isArray(keys) ? keys.map((key) => ({ key, neededBy })) : []));
  }

  /** The subschemas that these keywords of a schema apply. */
  applied(uri: string, keywords: ReadonlySet<string>): string[] {
    const urisIn = (part: unknown): string[] => {
      if (typeof part === "string") return part.includes("#") && part in this.ast ? [part] : [];
      if (typeof part !== "object" || !part) return [];
      return "uri" in part ? urisIn(part.uri) : Object.values(part).flatMap(urisIn);
    };
    return this.nodesOf(uri)
      .map(keywordIn)
      .filter(({ keyword }) => keywords.has(keyword))
      .flatMap(({ keyword, detail }) => (keyword === "properties" ? Object.values(detail) : urisIn(detail)));
  }

  /** A schema and all that it reaches through the keywords, nearest first. */
  reached(uri: string, keywords: ReadonlySet<string>): string[] {
    const all = new Set([uri]);
    for (const one of all) for (const next of this.applied(one, keywords)) all.add(next);
    return [...all];
  }

  /** Of the schemas that the root reaches through the keywords, those that pass the test or reach one that does. */
  leadingTo(test: (uri: string) => boolean, keywords: ReadonlySet<string>): ReadonlySet<string> {
    const holdersOf = remembering((_uri: string): string[] => []);
    const all = this.reached(this.root, keywords);
    for (const uri of all) for (const inner of this.applied(uri, keywords)) holdersOf(inner).push(uri);
    const leading = new Set(all.filter(test));
    for (const uri of leading) for (const holder of holdersOf(uri)) leading.add(holder);
    return leading;
  }

  /** The keywords by which a schema judges a value, with those of the schemas that it refers to. */
  readonly demandsOf: (uri: string) => readonly Keyword[] = remembering((uri) =>
    this.reached(uri, ALWAYS_APPLIED)
      .flatMap((one) => this.nodesOf(one).map(keywordIn))
      .filter(({ keyword }) => !ALWAYS_APPLIED.has(keyword) && keyword !== "default"),
  );

  readonly requiredKeys: (uri: string) => ReadonlySet<string> = remembering(
    (uri) => new Set(this.demandsOf(uri).flatMap(({ keyword, detail }) => (keyword === "required" ? detail : []))),
  );

  /** The keys that `properties` names in a schema, or in one that it applies to the same value. */
  readonly declaredKeys: (uri: string) => ReadonlySet<string> = remembering(
    (uri) => new Set(this.reached(uri, IN_PLACE).flatMap((one) => Object.keys(this.compiled(one, "properties") ?? {}))),
  );
}
