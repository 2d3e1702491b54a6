// A schema may be a value, or JSON or YAML text.

import { describe, isMapping, type Value } from "../../cty/value.ts";
import { InputError } from "../../errors/errors.ts";
import type { Text } from "../../errors/text.ts";
import { FILE_NAME_PROBLEM, looksLikeFileName } from "../../text/accidents.ts";
import { readNodes } from "../../text/format.ts";
import type { RootSchema, SchemaFile } from "./source.ts";

export interface ReadDocuments {
  readonly values: readonly Value[];
  /** The same with their places, if they were given as text. */
  nodes(): readonly Value[];
}

export async function readDocuments(given: Value, name: string): Promise<ReadDocuments> {
  return given.kind === "string" ? decodeText({ name, content: given.value }) : { values: [given], nodes: () => [] };
}

export function onlySchemaIn({ values: documents, nodes }: ReadDocuments, file: SchemaFile): RootSchema {
  const { name } = file;
  const [schema] = documents;
  if (!schema) throw new InputError(`${name} must hold one document, not none`);
  if (documents.length > 1) {
    const rule = "several are allowed only if some are Kubernetes CRDs, in the argument schema and without ref";
    throw new InputError(`${name} must hold one document, not ${documents.length}; ${rule}`);
  }
  if (isMapping(schema) || schema.kind === "bool") {
    return { value: schema, document: { ...file, nodes: () => nodes()[0] }, trail: undefined };
  }
  if (schema.kind === "string" && looksLikeFileName(schema.value)) throw new InputError(`${name} ${FILE_NAME_PROBLEM}`);
  throw new InputError(`${name} must be a map or a bool, or its JSON or YAML text, not ${describe(schema)}`);
}

async function decodeText(text: Text): Promise<ReadDocuments> {
  if (!/^\s*(?:\{\s*["/}]|\/[/*])/.test(text.content)) return decodeYaml(text);
  try {
    const { decodeJsonText, JsonReader } = await import("../../text/json/read.ts");
    // Places would cost a large schema time and memory, so the text is read again if there is a mistake to show.
    const nodes = (): Value[] => readNodes(new JsonReader({ repeated_keys: "error" }), text).map(({ value }) => value);
    return { values: [decodeJsonText(text)], nodes };
  } catch (asJson) {
    // It may be YAML in brackets. If not, the mistake is better told as one in JSON.
    return decodeYaml(text).catch(() => Promise.reject(asJson));
  }
}

async function decodeYaml(text: Text): Promise<ReadDocuments> {
  const { decodeYamlText } = await import("../../text/yaml/decode.ts");
  const values = decodeYamlText(text, { repeated_keys: "error", tags: "wrap" });
  return { values, nodes: () => values };
}
