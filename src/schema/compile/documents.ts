// The documents of one schema, and the references between them. Only what the call was given can be found.

import type { Browser } from "@hyperjump/browser";
import type { SchemaDocument } from "@hyperjump/json-schema/experimental";
import { type Entries, memberAt, membersOf, type Plain, type Value } from "../../cty/value.ts";
import { InputError, isRefusal } from "../../errors/errors.ts";
import { quote } from "../../errors/quote.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { appendStep } from "../../errors/trail.ts";
import { parsePath } from "../../paths/parse.ts";
import { buildSchemaDocument, getSchema, isBuiltIn, plainAt, stepInSchema } from "../hyperjump.ts";
import { isDefinition } from "../kubernetes/definitions.ts";
import type { SchemaOptions } from "../options.ts";
import { absoluteUri, plainCopy, type Registry } from "./bridge.ts";
import { DIALECTS, dialectNamed, openApiDialect, SOURCE, withVocabularies } from "./dialects.ts";
import { remembering } from "./graph.ts";
import { whyNoSchema } from "./not-a-schema.ts";
import type { SchemaFile } from "./source.ts";
import { type Dialect, type Location, mistakeInSchema, type RootSchema, type SchemaSource } from "./source.ts";
import { onlySchemaIn, readDocuments } from "./text.ts";
import { refuseMisspeltKeywords } from "./vocabulary.ts";

/** A place in the library's copy. It hands on what else a cursor has, which is how our keywords reach the documents. */
export type Cursor = Browser<SchemaDocument> & { readonly documents?: Documents };

export type DocumentOptions = Pick<SchemaOptions, "draft" | "strict"> & { readonly schemas: Entries };

/** Where the schema stands among the file names, with room for `../` in them. */
const BASE = "given:/1/2/3/4/5/6/7/8/";

export class Documents implements Registry {
  readonly sources: SchemaSource[] = [];
  private readonly built: Record<string, SchemaDocument> = Object.create(null);
  private readonly claimed = new Map<string, Value>();
  /** The `schemas` that could be read, or why not. One that is broken matters only if it is referred to. */
  private readonly given = new Map<string, RootSchema | InputError>();
  /** The documents that were built. */
  private readonly values = new Map<SchemaFile, Value>();
  private readonly fallback: Dialect;
  private rootBase = BASE;

  constructor(
    readonly root: RootSchema,
    readonly options: DocumentOptions,
    private readonly checkSchema: (source: SchemaSource) => Promise<void>,
  ) {
    this.fallback = root.dialect ?? openApiDialect(root.value) ?? DIALECTS[options.draft];
  }

  async open(): Promise<this> {
    for (const [name, value] of this.options.schemas) this.given.set(name, await readOther(value, name));
    this.rootBase = this.build(this.root, BASE).baseUri;
    return this;
  }

  /** The schema to check against: the whole, or the part that `ref` names. */
  async startAt(ref: string | undefined): Promise<Cursor> {
    if (ref === undefined && openApiDialect(this.root.value)) {
      throw new InputError(
        'schema is an OpenAPI document; name a schema in it, as in { ref = "#/components/schemas/Pet" }',
      );
    }
    const fail = (problem: string): InputError => new InputError(`options.ref: ${problem}`, { parameter: "options" });
    const cursor = await this.resolve(ref?.startsWith("/") ? `#${ref}` : (ref ?? "#"), this.rootBase, fail);
    const problem = this.problemWithStart(cursor);
    if (problem === undefined) return cursor;
    throw ref === undefined ? new InputError(`schema ${problem}`) : fail(`${quote(ref)} ${problem}`);
  }

  private problemWithStart(cursor: Cursor): string | undefined {
    const source = this.sourceOf(cursor);
    if (source) return whyNoSchema(source, this.values.get(source.document) ?? source.value);
    // Apart from bools and the drafts' own schemas, only a map such as `properties` has no source.
    const [name] = isBuiltIn(cursor.document.baseUri) ? [] : Object.keys(plainAt<object>(cursor));
    return name && `is a map of schemas, so it would check nothing; add the name of one, such as ${quote(`/${name}`)}`;
  }

  sourceOf(cursor: Cursor): SchemaSource | undefined {
    return this.sources[plainAt<Record<string, number>>(cursor)[SOURCE] ?? -1];
  }

  /** Checks a schema against its meta-schema, before the library relies on its form. */
  check(source: SchemaSource): Promise<void> {
    return this.checkWhole(source.within ?? source);
  }

  private readonly checkWhole = remembering(async (source: SchemaSource) => {
    if (isDefinition(source.value) && !source.trail) {
      throw mistakeInSchema(
        source,
        [],
        "a $ref to a whole CRD would check nothing; pass the CRD as the argument schema",
      );
    }
    if (this.options.strict) refuseMisspeltKeywords(source.value, source);
    await this.checkSchema(source);
  });

  async resolve(reference: string, base: string, fail: (problem: string) => InputError): Promise<Cursor> {
    const [address = "", ...rest] = reference.split("#");
    const uri = address === "" ? base : this.find(address, base);
    if (uri === undefined) {
      throw fail(
        `${quote(address)} is not among the schemas${didYouMean(address, this.given.keys())}; ` +
          "nothing is ever fetched, so pass it in the option schemas",
      );
    }
    const start = { _cache: this.built, documents: this, document: { baseUri: BASE } };
    let cursor: Cursor = await getSchema(uri, start as unknown as Browser);
    const fragment = decodeFragment(rest.join("#"));
    const { anchors } = cursor.document;
    const pointer = fragment.startsWith("/") ? fragment : Object.hasOwn(anchors, fragment) && anchors[fragment];
    if (typeof pointer !== "string") throw fail(`${quote(reference)} names no anchor; a pointer starts with "#/"`);
    for (const step of parsePath(pointer, { name: "the reference" })) {
      const key = "key" in step ? step.key : "";
      const holder = plainAt<Plain>(cursor);
      if (typeof holder !== "object" || !holder || !Object.hasOwn(holder, key) || key === SOURCE) {
        const names = typeof holder === "object" && holder ? Object.keys(holder).filter((one) => one !== SOURCE) : [];
        throw fail(`${quote(reference)} leads nowhere, since there is no ${quote(key)}${didYouMean(key, names)}`);
      }
      cursor = (await stepInSchema(key, cursor)) as Cursor;
    }
    const target = plainAt<Plain>(cursor);
    if (typeof target === "boolean" || (typeof target === "object" && target && !Array.isArray(target))) return cursor;
    throw fail(`${quote(reference)} leads to something that is no schema`);
  }

  claim(uri: string, { value }: SchemaSource): boolean {
    const holder = this.claimed.get(uri) ?? value;
    this.claimed.set(uri, holder);
    return holder === value;
  }

  dialectOf(schema: Value, location: Location, fallback: Dialect, seen: readonly Value[] = []): Dialect {
    const named = memberAt(schema, "$schema");
    if (named?.kind !== "string") return openApiDialect(schema) ?? fallback;
    const draft = dialectNamed(named.value, fallback);
    if (draft) return draft;
    const name = this.nameFor(named.value, BASE);
    if (name === undefined || seen.includes(schema)) {
      const drafts = Object.values(DIALECTS).map(({ id }) => id);
      throw mistakeInSchema(
        location,
        ["$schema"],
        `${quote(named.value)} is no draft that is supported${didYouMean(named.value, drafts)}; ` +
          "nothing is ever fetched, so pass a meta-schema of your own in the option schemas",
      );
    }
    const own = this.read(name);
    return withVocabularies(this.dialectOf(own.value, own, fallback, [...seen, schema]), own.value, own);
  }

  /** The URI under which the library has the document. */
  private find(address: string, base: string): string | undefined {
    const uri = absoluteUri(address, base);
    if (uri === undefined || this.built[uri] || isBuiltIn(uri)) return uri;
    const name = this.nameFor(address, base);
    if (name === undefined) return dialectNamed(uri, this.fallback)?.metaSchema;
    const own = absoluteUri(name, BASE) ?? uri;
    const document = this.built[own] ?? this.build(this.read(name), own);
    this.built[uri] ??= document;
    return uri;
  }

  /** A document is known by its name, also beside the schema's own id, and by the ids in it. */
  private nameFor(address: string, base: string): string | undefined {
    const uri = absoluteUri(address, base);
    if (uri === undefined) return undefined;
    const found = this.byName(this.rootBase).get(uri) ?? this.byId(BASE).get(uri);
    return found ?? (base.startsWith(BASE) ? undefined : this.byName(BASE).get(absoluteUri(address, BASE)));
  }

  private readonly byName = remembering((start: string) =>
    this.namesBy((name) => [absoluteUri(name, BASE), absoluteUri(name, start)]),
  );

  private readonly byId = remembering((start: string) =>
    this.namesBy((name, read) => (read instanceof Error ? [] : idsIn(read.value, absoluteUri(name, start) ?? start))),
  );

  /** The names of the `schemas` by their URIs. The first to have a URI keeps it. */
  private namesBy(
    urisOf: (name: string, read: RootSchema | InputError) => Iterable<string | undefined>,
  ): ReadonlyMap<string | undefined, string> {
    const names = new Map<string, string>();
    for (const [name, read] of this.given) {
      for (const uri of urisOf(name, read)) if (uri !== undefined && !names.has(uri)) names.set(uri, name);
    }
    return names;
  }

  private read(name: string): RootSchema {
    const read = this.given.get(name) ?? new Error("a schema that was not given has been asked for");
    if (read instanceof Error) throw read;
    return read;
  }

  private build({ value, document, trail }: RootSchema, base: string): SchemaDocument {
    const location = { document, trail };
    this.values.set(document, value);
    const dialect = this.dialectOf(value, location, this.fallback);
    const copy = plainCopy({ ...location, value, dialect, base, within: undefined }, this);
    const built = buildSchemaDocument(copy as boolean, base, dialect.id);
    for (const [uri, inner] of Object.entries(built.embedded ?? {})) this.built[uri] ??= inner as SchemaDocument;
    this.built[base] = built;
    return built;
  }
}

async function readOther(given: Value, key: string): Promise<RootSchema | InputError> {
  const file = { name: appendStep("options.schemas", key), parameter: "options" } as const;
  try {
    return onlySchemaIn(await readDocuments(given, file.name), file);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return error.with({ blame: { parameter: file.parameter } });
  }
}

function idsIn(value: Value, base: string, ids = new Set<string>()): Set<string> {
  const id = memberAt(value, "$id") ?? memberAt(value, "id");
  const own = (id?.kind === "string" && absoluteUri(id.value, base)) || base;
  for (const member of membersOf(value)) idsIn(member, own, ids);
  return ids.add(own);
}

/** A percent sign that starts no escape is taken as it is. */
function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
