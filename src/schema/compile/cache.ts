/**
 * Reads a schema once for all the calls that bring it, and compiles only the parts that they use.
 *
 * `text.ts` reads a schema that is given as text, `dialects.ts` tells its draft, and `not-a-schema.ts` refuses a map
 * that was never meant as one. `documents.ts` resolves references, and `bridge.ts` makes the plain copy that the
 * library reads. `compile.ts` has the library compile that into a `Graph`. `../validate.ts` shows a whole check.
 */

import { equalityKey } from "../../cty/equality.ts";
import { isUnknown } from "../../cty/unknown.ts";
import { objectValue, type Value } from "../../cty/value.ts";
import { InputError } from "../../errors/errors.ts";
import { Bundle, definitionsIn, type LazySchema } from "../kubernetes/definitions.ts";
import type { SchemaOptions } from "../options.ts";
import { compileAt, openDocuments } from "./compile.ts";
import type { DocumentOptions, Documents } from "./documents.ts";
import { type Graph, remembering } from "./graph.ts";
import { TOP_OF_SCHEMA } from "./source.ts";
import { onlySchemaIn, type ReadDocuments, readDocuments } from "./text.ts";

const CACHED_SCHEMAS = 32;
const CACHED_CHARACTERS = 8 * 2 ** 20;
const CACHED_REFS = 32;

interface Entry {
  /** The schema's text, or else its `equalityKey`. */
  readonly schema: string;
  readonly settings: string;
  readonly read: Promise<ReadSchema>;
}

/** The most recently used comes first. It is no Map, since to compare a long text is much quicker than to hash it. */
let cache: Entry[] = [];

/**
 * The compiled schema that `value` must fit. There is none while the schema holds an unknown. With CRDs it depends on
 * the value, and there is none while its `kind` or `apiVersion` is unknown.
 */
export async function compiledSchemaFor(value: Value, options: SchemaOptions): Promise<Graph | undefined> {
  const { ref, schemas } = options;
  if (isUnknown(ref) || isUnknown(schemas)) return undefined;
  try {
    return await (await readOnce(options.schema, { ...options, schemas }))?.graphFor(value, ref);
  } catch (error) {
    throw error instanceof InputError && !error.problem.blame ? error.with({ blame: { parameter: "schema" } }) : error;
  }
}

function readOnce(given: Value, options: DocumentOptions): Promise<ReadSchema> | undefined {
  const { draft, schemas, strict } = options;
  const schema = given.kind === "string" ? given.value : equalityKey(given);
  const others = equalityKey(objectValue(schemas));
  if (schema === undefined || others === undefined) return undefined;
  const settings = `${given.kind === "string"} ${draft} ${strict} ${others}`;
  const entry = cache.find((one) => one.schema === schema && one.settings === settings) ?? {
    schema,
    settings,
    read: readDocuments(given, "schema").then((documents) => new ReadSchema(documents, options)),
  };
  let characters = 0;
  cache = [entry, ...cache.filter((one) => one !== entry)].filter((one, index) => {
    characters += one.schema.length + one.settings.length;
    return index === 0 || (index < CACHED_SCHEMAS && characters <= CACHED_CHARACTERS);
  });
  return entry.read;
}

class ReadSchema {
  private readonly definitions: readonly Value[];
  private bundle: Bundle | undefined;
  private readonly graphOfKind = remembering(async (schema: LazySchema) =>
    compileAt(await openDocuments(schema(), { ...this.options, draft: "2020-12" })),
  );
  /** The most recently used comes last. */
  private readonly byRef = new Map<string | undefined, Promise<Graph>>();
  private opened: Promise<Documents> | undefined;

  constructor(
    private readonly documents: ReadDocuments,
    private readonly options: DocumentOptions,
  ) {
    this.definitions = definitionsIn(documents.values);
  }

  graphFor(value: Value, ref: string | undefined): Promise<Graph> | undefined {
    if (ref !== undefined || this.definitions.length === 0) return this.graphAt(ref);
    this.bundle ??= new Bundle(this.definitions, () => definitionsIn(this.documents.nodes()));
    const schema = this.bundle.schemaFor(value);
    return schema && this.graphOfKind(schema);
  }

  private graphAt(ref: string | undefined): Promise<Graph> {
    const graph = this.byRef.get(ref) ?? this.compile(ref);
    this.byRef.delete(ref);
    this.byRef.set(ref, graph);
    if (this.byRef.size > CACHED_REFS) this.byRef.delete(this.byRef.keys().next().value);
    return graph;
  }

  private async compile(ref: string | undefined): Promise<Graph> {
    // The other `schemas` are taken in as references lead to them, and the first to claim an id keeps it. To share
    // them would make one call's result depend on the calls before it.
    if (!this.opened || this.options.schemas.size > 0) {
      this.opened = openDocuments(onlySchemaIn(this.documents, TOP_OF_SCHEMA.document), this.options);
    }
    return compileAt(await this.opened, ref);
  }
}
