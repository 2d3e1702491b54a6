// Has the library compile a schema, and checks each part of it against its draft's own schema on the way.

import type { CompiledSchema } from "@hyperjump/json-schema/experimental";
import { stepsOfTrail } from "../../errors/trail.ts";
import { findingsIn, JUDGE } from "../check/judge.ts";
import { messageFor } from "../check/messages.ts";
import type { Finding } from "../check/verdict.ts";
import { compile, getSchema, Validation } from "../hyperjump.ts";
import type { Pattern } from "../patterns/pattern.ts";
import { type DocumentOptions, Documents } from "./documents.ts";
import { Graph, remembering } from "./graph.ts";
import { type Dialect, mistakeInSchema, type RootSchema, type SchemaSource } from "./source.ts";
import "../keywords/kubernetes.ts";
import "../keywords/members.ts";
import "../keywords/primitives.ts";
import "../keywords/reference.ts";
import "../keywords/values.ts";

const CHANGED_BY_DRAFT = ["items", "exclusiveMinimum", "exclusiveMaximum", "$id"];

const metaSchemaAt = remembering((uri: string) => getSchema(uri).then(compile).then(graphFrom));
/** The refs into one document mostly lead to the same schemas, so each starts from what the last one compiled. */
const lastCompiled = new WeakMap<Documents, Graph["ast"]>();

export function openDocuments(root: RootSchema, options: DocumentOptions): Promise<Documents> {
  return new Documents(root, options, checkSchema).open();
}

/** Compiles the whole schema, or the part that `ref` names. */
export async function compileAt(documents: Documents, ref?: string): Promise<Graph> {
  const cursor = await documents.startAt(ref);
  const earlier = lastCompiled.get(documents);
  // The library skips what is there already. It works on a copy, since a mistake leaves that half built.
  const ast = earlier && ({ ...earlier, metaData: { ...earlier.metaData }, plugins: new Set() } as Graph["ast"]);
  const compiled = ast ? { ast, schemaUri: await Validation.compile(cursor, ast, cursor) } : await compile(cursor);
  // A keyword that brings a plugin changes how the whole check runs, which must not carry over to another ref.
  if (compiled.ast.plugins.size === 0) lastCompiled.set(documents, compiled.ast);
  return graphFrom(compiled, documents.root.dialect?.isKubernetes);
}

function graphFrom(compiled: CompiledSchema, isKubernetes = false): Graph {
  compiled.ast.plugins.add(JUDGE);
  return new Graph(compiled, isKubernetes);
}

async function checkSchema(source: SchemaSource): Promise<void> {
  const graph = await metaSchemaAt(source.dialect.metaSchema);
  const findings = findingsIn(source.value, { graph, ignore_nulls: false, matches: matchesTrusted });
  const first = findings.find((finding) => !isHarmless(finding, source.dialect));
  if (!first) return;
  const says = `it ${messageFor({ ...first, closestOf: undefined })}`;
  throw mistakeInSchema(source, stepsOfTrail(first.at.trail), { says, advice: adviceOn(first, source.dialect) });
}

/** For the mistakes that people often make when they write a schema. */
function adviceOn({ at: { held, trail }, keyword, detail }: Finding, { isKubernetes }: Dialect): string | undefined {
  const step = trail?.step;
  if (held.kind === "null" && step === "$ref") return 'in YAML, put one that starts with "#" in quotes';
  if (held.kind === "null" && typeof step === "number" && keyword === "enum") return 'put "null" in quotes';
  if (held.kind === "bool" && step === "required") return "list the key under required in the schema of its map";
  if (held.kind === "string" && keyword === "type" && detail.includes("boolean") && detail.includes("object")) {
    return "a type is written as in { type: string }";
  }
  return CHANGED_BY_DRAFT.includes(String(step)) && !isKubernetes
    ? "if the schema is written for another draft, name that in $schema or in the option draft"
    : undefined;
}

/** The slips that many schemas have, and that can mean only one thing. */
function isHarmless({ keyword, at, detail }: Finding, { isKubernetes }: Dialect): boolean {
  const step = at.trail?.step;
  // Draft 4 forbids an empty `required`.
  if (keyword === "minItems") return step === "required";
  // The API server takes a CRD that repeats a value in `enum` or `required`.
  if (keyword === "uniqueItems") return isKubernetes === true;
  // Under `properties`, these two names need a schema rather than a string, and a null there is a real mistake.
  const needsString = keyword === "type" && detail.join() === "string";
  return needsString && at.held.kind === "null" && (step === "description" || step === "title");
}

function matchesTrusted({ ecmaScript }: Pattern, text: string): boolean {
  return ecmaScript?.expression?.test(text) === true;
}
