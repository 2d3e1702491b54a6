// A schema may be a value, or JSON or YAML text.

import { describe, isMapping, type Value } from "../../cty/value.ts";
import { InputError } from "../../errors/errors.ts";
import type { Text } from "../../errors/text.ts";
import { FILE_NAME_PROBLEM, looksLikeFileName } from "../../text/accidents.ts";

export async function readSchema(given: Value, name: string): Promise<Value> {
  return onlySchemaIn(await readDocuments(given, name), name);
}

export async function readDocuments(given: Value, name: string): Promise<Value[]> {
  return given.kind === "string" ? decodeText({ name, content: given.value }) : [given];
}

export function onlySchemaIn(documents: readonly Value[], name: string): Value {
  const [schema] = documents;
  if (!schema) throw new InputError(`${name} must hold one document, not none`);
  if (documents.length > 1) {
    const rule = "several are allowed only if some are Kubernetes CRDs, in the argument schema and without ref";
    throw new InputError(`${name} must hold one document, not ${documents.length}; ${rule}`);
  }
  if (isMapping(schema) || schema.kind === "bool") return schema;
  if (schema.kind === "string" && looksLikeFileName(schema.value)) throw new InputError(`${name} ${FILE_NAME_PROBLEM}`);
  throw new InputError(`${name} must be a map or a bool, or its JSON or YAML text, not ${describe(schema)}`);
}

async function decodeText(text: Text): Promise<Value[]> {
  if (!/^\s*(?:\{\s*["/}]|\/[/*])/.test(text.content)) return decodeYaml(text);
  try {
    const { decodeJsonText } = await import("../../text/json/read.ts");
    return [decodeJsonText(text)];
  } catch (asJson) {
    // It may be YAML in brackets. If not, the mistake is better told as one in JSON.
    return decodeYaml(text).catch(() => Promise.reject(asJson));
  }
}

async function decodeYaml(text: Text): Promise<Value[]> {
  const { decodeYamlText } = await import("../../text/yaml/decode.ts");
  return decodeYamlText(text, { repeated_keys: "error", tags: "wrap" });
}
