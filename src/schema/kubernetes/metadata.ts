// What the API server asks of the `metadata` of every resource, whatever its CRD says. The fields are those of
// ObjectMeta in Kubernetes' API reference, and test/tools holds each rule against a real server.

import type { Plain } from "../../cty/value.ts";
import type { SyntaxName } from "./syntax.ts";

type Schema = Readonly<Record<string, Plain>>;

/** A resource of the whole cluster loses its namespace unread, and one inside another may have almost any name. */
export type Standing = "in a namespace" | "of the cluster" | "embedded";

const STRING = { type: "string" };
const WORD = { ...STRING, minLength: 1 };
const [INTEGER, BOOLEAN] = [{ type: "integer" }, { type: "boolean" }];

function text(syntax: SyntaxName): Schema {
  return { ...STRING, "x-deepmerge-syntax": syntax };
}

function listOf(properties: Schema, more: Schema = {}): Schema {
  return { type: "array", items: { type: "object", properties, additionalProperties: false, ...more } };
}

export function metadataFields(standing: Standing): Readonly<Record<string, Schema>> {
  const isEmbedded = standing === "embedded";
  return {
    name: text(isEmbedded ? "path segment" : "name"),
    namespace: standing === "of the cluster" ? STRING : text("namespace"),
    labels: { type: "object", propertyNames: text("label key"), additionalProperties: text("label value") },
    annotations: { type: "object", propertyNames: text("annotation key"), additionalProperties: STRING },
    generateName: text(isEmbedded ? "start of a path segment" : "start of a name"),
    finalizers: { type: "array", items: text("label key") },
    ownerReferences: listOf(
      { apiVersion: WORD, kind: WORD, name: WORD, uid: WORD, controller: BOOLEAN, blockOwnerDeletion: BOOLEAN },
      { required: ["apiVersion", "kind", "name", "uid"] },
    ),
    // The server sets the rest, but takes them back in a resource that was read from a cluster.
    uid: STRING,
    resourceVersion: STRING,
    selfLink: STRING,
    generation: INTEGER,
    creationTimestamp: text("time"),
    deletionTimestamp: text("time"),
    deletionGracePeriodSeconds: INTEGER,
    managedFields: listOf({
      manager: STRING,
      operation: STRING,
      apiVersion: STRING,
      time: text("time"),
      fieldsType: STRING,
      fieldsV1: {},
      subresource: STRING,
    }),
  };
}
