// Rewrites the schema of a CRD so that it says what the API server does without being told: above all, that a field
// which the schema does not name is refused. The rules are those of apiextensions-apiserver, in the folders `pruning`
// and `objectmeta` of pkg/apiserver/schema. Each keyword stays at its path, so a mistake is reported where it is.

import { textOf } from "../../cty/nodes.ts";
import { mapEntries } from "../../cty/type.ts";
import {
  boolValue,
  isMapping,
  isSequence,
  membersOf,
  numberValue,
  objectValue,
  type Plain,
  tupleValue,
  type Value,
  valueOfPlain,
} from "../../cty/value.ts";
import { metadataFields, type Standing } from "./metadata.ts";

type Keywords = Map<string, Value>;

interface Rules {
  /** Whether fields that the schema does not name pass, here and at any depth. */
  readonly keepsOtherFields: boolean;
  /** Whether only the names of the fields count. */
  readonly ignoresValues?: boolean;
  /** For the elements of a list that has `x-kubernetes-preserve-unknown-fields`. */
  readonly isPreserved?: boolean;
}

/** Under `additionalProperties: true` the server knows no field, so it refuses any map that has one. */
const WITHOUT_FIELDS = valueOfPlain({
  id: "#bare",
  nullable: true,
  additionalProperties: false,
  items: { $ref: "#bare" },
});

const NAMING_KEYWORDS = /^(?:properties|additionalProperties|items|x-kubernetes-(?:preserve-unknown|embedded).*)$/;

/** What a CRD says about a version, outside its schema. */
export interface Version {
  readonly keepsOtherFields: boolean;
  readonly standing: Standing;
  /** Whether `status` is a subresource. The server then checks the names of its fields, but drops it before any other check. */
  readonly ignoresStatus: boolean;
  /** What the subresource `scale` asks of the resource, as a schema for each of its fields. */
  readonly scale: readonly Plain[];
}

export function resourceSchema(schema: Value, version: Version): Value {
  const keywords = keywordsOf(schema).set("x-kubernetes-embedded-resource", boolValue(true));
  const others = keywords.get("allOf") ?? tupleValue([]);
  if (version.scale.length > 0 && isSequence(others)) {
    keywords.set("allOf", tupleValue([...others.items, ...version.scale.map((one) => valueOfPlain(one))]));
  }
  return rewritten(objectValue(keywords), { keepsOtherFields: version.keepsOtherFields }, version);
}

/** Go reads a null as if the keyword were not there. Descriptions are most of a CRD, and only a pattern's is shown. */
function keywordsOf(schema: Value | undefined): Keywords {
  const keywords = new Map([...entriesOf(schema)].filter(([, member]) => member.kind !== "null"));
  if (!keywords.has("pattern") || keywords.get("description")?.kind !== "string") keywords.delete("description");
  return keywords;
}

function entriesOf(value: Value | undefined): Keywords {
  return new Map(value && isMapping(value) ? value.entries : []);
}

/** `version` is given only for the top of the schema. */
function rewritten(schema: Value, rules: Rules, version?: Version): Value {
  // The check against the meta-schema will refuse it.
  if (!isMapping(schema)) return schema;
  const keywords = keywordsOf(schema);
  const textAt = (keyword: string): string | undefined => {
    const member = keywords.get(keyword);
    return member && textOf(member);
  };
  const isResource = textAt("x-kubernetes-embedded-resource") === "true";
  const isPreserved = rules.isPreserved || textAt("x-kubernetes-preserve-unknown-fields") === "true";
  const inner = { ...rules, isPreserved: false };
  if (textAt("x-kubernetes-int-or-string") === "true") keywords.set("type", valueOfPlain(["integer", "string"]));
  if (textAt("type") === "integer") limitToBits(keywords, textAt("format") === "int32" ? 32n : 64n);

  const [properties, others, items] = ["properties", "additionalProperties", "items"].map((key) => keywords.get(key));
  if (properties ? isMapping(properties) : isResource) {
    const fields = entriesOf(properties);
    if (isResource) addResourceFields(fields, keywords, version?.standing ?? "embedded");
    const rulesFor = (name: string): Rules => ({
      keepsOtherFields: rules.keepsOtherFields || (isResource && name === "metadata"),
      ignoresValues: rules.ignoresValues || (version?.ignoresStatus && name === "status"),
    });
    keywords.set("properties", objectValue(mapEntries(fields, (field, name) => rewritten(field, rulesFor(name)))));
  }
  if (items) keywords.set("items", rewritten(items, { ...inner, isPreserved }));
  if (others) {
    const isBare = textOf(others) === "true" && !rules.keepsOtherFields;
    keywords.set("additionalProperties", isBare ? WITHOUT_FIELDS : rewritten(others, inner));
  } else if (!isPreserved && !rules.keepsOtherFields && (!keywords.has("type") || textAt("type") === "object")) {
    keywords.set("additionalProperties", boolValue(false));
  }
  return objectValue(
    rules.ignoresValues ? new Map([...keywords].filter(([key]) => NAMING_KEYWORDS.test(key))) : keywords,
  );
}

/** Adds the fields that every resource has. What the CRD says of them holds as well, but it cannot add to `metadata`. */
function addResourceFields(fields: Keywords, keywords: Keywords, standing: Standing): void {
  const both = (ours: Plain, own: Value | undefined): Keywords =>
    new Map([...entriesOf(valueOfPlain(ours)), ...keywordsOf(own)]);
  for (const name of ["apiVersion", "kind"]) fields.set(name, objectValue(both({ type: "string" }, fields.get(name))));
  const metadata = both({ type: "object" }, fields.get("metadata"));
  const own = entriesOf(metadata.get("properties"));
  const inner = mapEntries(new Map(Object.entries(metadataFields(standing))), (ours, name) =>
    objectValue(both(ours, own.get(name))),
  );
  metadata.set("properties", objectValue(inner)).set("additionalProperties", boolValue(false));
  fields.set("metadata", objectValue(metadata));
  const required = [keywords.get("required") ?? tupleValue([]), valueOfPlain(["apiVersion", "kind"])];
  const byName = new Map(required.flatMap((list) => [...membersOf(list)]).map((name) => [textOf(name), name]));
  keywords.set("required", tupleValue([...byName.values()]));
}

function limitToBits(keywords: Keywords, bits: bigint): void {
  const bound = 2n ** (bits - 1n);
  if (!keywords.has("minimum")) keywords.set("minimum", numberValue(String(-bound)));
  if (!keywords.has("maximum")) keywords.set("maximum", numberValue(String(bound - 1n)));
}
