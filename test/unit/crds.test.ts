import { describe, expect } from "vitest";
import { crd, resource } from "../support/crds.ts";
import { gives, refuses } from "../support/tables.ts";
import { typed, unknown, y } from "../support/values.ts";
import { finds } from "../support/violations.ts";

const object = (properties, others = {}) => ({ type: "object", properties, ...others });
const [STRING, KEEPS] = [{ type: "string" }, { "x-kubernetes-preserve-unknown-fields": true }];
/** The arguments that check `spec` against a CRD with this schema for it. */
const checking = (spec, schema, ...options) => [resource(spec), crd(schema), ...options];
const stream = (...documents) => documents.map((one) => JSON.stringify(one)).join("\n---\n");
const other = (path) => expect.stringContaining(`${path}: is not an allowed key`);

describe("the choice of a schema", () => {
  const broken = crd({ pattern: "(" }, { kind: "Hose" });
  const bundle = stream({ kind: "Namespace" }, crd(STRING), crd({ type: "boolean" }, { name: "v2" }), broken);
  const wrong = "spec: must be a string, not a number";
  const beta = y`{ apiVersion: apiextensions.k8s.io/v1beta1, kind: CustomResourceDefinition, spec: { group: example.com,
    version: v1, names: { kind: Pump }, validation: { openAPIV3Schema: { properties: { spec: { type: string } } } } } }`;
  finds([
    ["by kind, and no other is compiled", [resource(1), bundle], wrong],
    ["by version", [resource(true, { apiVersion: "example.com/v2" }), bundle]],
    ["another kind", [resource(1, { kind: "pump" }), bundle], 'kind: must be one of "Pump", "Hose"'],
    [
      "another group",
      [resource(1, { apiVersion: "v1" }), bundle],
      'apiVersion: must be one of "example.com/v1", "example.com/v2"',
    ],
    [
      "a version that is not served",
      [resource("a"), [crd(STRING, { served: false }), crd(STRING, { name: "v2" })]],
      'apiVersion: must be "example.com/v2"',
    ],
    ["no kind", [{ apiVersion: "example.com/v1" }, bundle], ': lacks the required key "kind"'],
    ["no map", [[resource("a")], bundle], ": must be an object, not an array"],
    ["in kubectl's list", [resource(1), { kind: "List", items: [crd(STRING)] }], wrong],
    ["v1beta1, which keeps other fields", [resource(1, { more: 1 }), beta], wrong],
    [
      "a part stays a plain schema",
      [{ spec: { b: 1 } }, crd(object({})), { ref: "#/spec/versions/0/schema/openAPIV3Schema" }],
    ],
  ]);
  refuses("violations", [
    [
      "a mistake in a CRD",
      [resource(1, { kind: "Hose" }), bundle],
      '"hoses.example.com" at spec.versions[0].schema.openAPIV3Schema.properties.spec.pattern',
    ],
    ["a CRD without a group", [resource(1), { kind: "CustomResourceDefinition" }], "spec.group"],
    ["or without a schema", [resource(1), crd(STRING, { schema: null })], "must have a schema"],
    ["documents without a CRD", [1, stream({}, {})], "one document, not 2", "CRDs"],
    ["swapped arguments", [crd(STRING), resource("a")], "swapped"],
    [
      "a ref that stops short",
      [1, crd(STRING), { ref: "#/spec/versions/0" }],
      'ref = "#/spec/versions/0/schema/openAPIV3Schema"',
    ],
    [
      "a $ref to a whole CRD",
      [1, { $ref: "a" }, { schemas: { a: crd(STRING) } }],
      "options.schemas.a",
      "argument schema",
    ],
  ]);
});

describe("fields that the CRD does not name", () => {
  const withStatus = (version) =>
    crd(STRING, {
      schema: { openAPIV3Schema: object({ status: object({ a: STRING }, { required: ["a"] }) }) },
      ...version,
    });
  const status = { apiVersion: "example.com/v1", kind: "Pump", status: { b: 1 } };
  finds([
    [
      "are refused",
      checking({ szie: 1 }, object({ size: STRING })),
      'spec.szie: is not an allowed key (did you mean "size"?)',
    ],
    ["at the top", [resource("a", { spce: 1 }), crd(STRING)], other("spce")],
    ["even if null", checking({ constructor: null }, object({})), other("spec.constructor")],
    ["unless nulls are ignored", checking({ a: null }, object({}), { ignore_nulls: true })],
    [
      "in lists and maps",
      checking([{ k: { a: 1 } }], { type: "array", items: { additionalProperties: { type: "object" } } }),
      other("spec[0].k.a"),
    ],
    [
      "below additionalProperties: true",
      checking({ a: [{ b: 1 }], c: null }, { type: "object", additionalProperties: true }),
      other("spec.a[0].b"),
    ],
    [
      "are kept where it says so, but not in a named field below",
      checking({ a: { b: 1 }, c: { d: 1 } }, object({ a: object({}) }, KEEPS)),
      other("spec.a.b"),
    ],
    ["and in the elements of such a list", checking([{ a: 1 }], { type: "array", items: object({}), ...KEEPS })],
    [
      "a branch names only some",
      checking({ a: "x", b: "y" }, object({ a: STRING, b: STRING }, { anyOf: [{ properties: { a: {} } }] })),
    ],
    [
      "also in a field that is only called metadata",
      checking({ metadata: { a: 1 } }, object({ metadata: object({}) })),
      other("spec.metadata.a"),
    ],
    [
      "an embedded resource",
      checking({ kind: "Pod", metadata: { name: "A" } }, { type: "object", "x-kubernetes-embedded-resource": true }),
      'spec: lacks the required key "apiVersion"',
    ],
    [
      "are all that counts in a status subresource",
      [status, withStatus({ subresources: { status: {} } })],
      other("status.b"),
    ],
    ["unlike in another status", [status, withStatus()], 'status: lacks the required key "a"', other("status.b")],
  ]);
});

describe("metadata", () => {
  const having = (metadata, definition = crd(STRING)) => [resource("a", { metadata }), definition];
  const must = (path) => expect.stringContaining(`metadata.${path}: must have at most`);
  const ownMetadata = (properties) =>
    crd(STRING, { schema: { openAPIV3Schema: object({ spec: STRING, metadata: object(properties) }) } });
  const ofCluster = crd(STRING);
  ofCluster.spec.scope = "Cluster";
  finds([
    ["a misspelt field", having({ lables: {} }), 'metadata.lables: is not an allowed key (did you mean "labels"?)'],
    ["a spec that is indented too far", having({ spec: "a" }), other("metadata.spec")],
    ["the types hold", having({ labels: { v: 1 } }), "metadata.labels.v: must be a string, not a number"],
    [
      "what a cluster gave",
      having({ uid: "1", generation: 2, creationTimestamp: null, managedFields: [{ fieldsV1: { a: {} } }] }),
    ],
    ["a name", having({ name: "my_app" }), must("name")],
    ["a namespace", having({ namespace: "a.b" }), must("namespace")],
    ["which a resource of the cluster loses", having({ namespace: "a.b" }, ofCluster)],
    ["the value of a label", having({ labels: { branch: "feature/x", empty: "" } }), must("labels.branch")],
    [
      "a key's prefix may have capitals only in an annotation",
      having({ labels: { "A.b/c": "a" }, annotations: { "A.b/c": "a b" } }),
      expect.stringContaining('metadata.labels["A.b/c"]: is not an allowed key: a key here must'),
    ],
    ...["", null].map((name) => [`the name ${JSON.stringify(name)} is left to the caller`, having({ name })]),
    ["formats have no say", [...having({ name: "A" }), { check_formats: false }], must("name")],
    [
      "what the CRD asks of a name holds as well",
      having({ name: "a_b" }, ownMetadata({ name: { maxLength: 2 } })),
      must("name"),
      "metadata.name: must have at most 2 characters",
    ],
  ]);
  const unsure = { name: unknown("string"), labels: { a: unknown("string") }, annotations: unknown("map(string)") };
  gives("validate", [["an unknown passes for now", having(unsure), having(unsure)[0]]]);
  refuses("validate", [["a wrong key whose value is unknown", having({ lables: unknown() }), "metadata.lables"]]);
});

describe("the subresource scale", () => {
  const scale = { specReplicasPath: ".spec.count", statusReplicasPath: ".status.count" };
  const scaled = (schema) => crd(schema, { subresources: { scale } });
  finds([
    ["takes no replicas", [resource({ count: 0 }), scaled(object({ count: { type: "integer" } }))]],
    [
      "but not fewer",
      [resource({ count: -1 }), scaled(object({ count: { type: "integer" } }))],
      "spec.count: must be at least 0",
    ],
    [
      "also where the CRD does not name them",
      [resource({ count: -1 }), scaled(object({}, KEEPS))],
      "spec.count: must be at least 0",
    ],
  ]);
});

describe("nulls and defaults", () => {
  const needing = (a) => object({ a }, { required: ["a"] });
  const auto = { ...STRING, default: "auto" };
  const filling = { apply_defaults: true };
  finds([
    ["a null counts as missing", checking({ a: null }, object({ a: STRING }, { maxProperties: 0 }))],
    [
      "so it is not enough",
      checking({ a: null }, needing(STRING)),
      'spec: lacks the required key "a", since a null counts as missing',
    ],
    ["unless it is nullable", checking({ a: null }, needing({ ...STRING, nullable: true, not: {} }))],
    ["in a list it stays", checking([null], { type: "array", items: STRING }), "spec[0]: must be a string, not null"],
    ["or takes the default", checking([null], { type: "array", items: auto })],
    ["a default meets required", checking({}, needing(auto))],
  ]);
  gives("validate", [
    ["the result is untouched", checking({ a: null }, needing(auto)), resource({ a: null })],
    [
      "unless defaults are asked for",
      checking({ a: null, b: null }, object({ a: auto, b: { ...auto, nullable: true } }), filling),
      resource({ a: "auto", b: null }),
    ],
  ]);
});

describe("values", () => {
  const each = (items) => ({ type: "array", items });
  const ports = {
    ...each(object({ port: { type: "integer" }, protocol: { ...STRING, default: "TCP" }, name: STRING })),
    "x-kubernetes-list-type": "map",
    "x-kubernetes-list-map-keys": ["port", "protocol"],
  };
  const repeat = 'has the same "port" and "protocol" as element [0], and this list allows no repeats';
  const twice = [
    { port: 53, protocol: "TCP" },
    { port: 53, protocol: null },
  ];
  finds([
    [
      "an integer or a string",
      checking([1, "a", true], each({ "x-kubernetes-int-or-string": true })),
      "spec[2]: must be an integer or a string, not a boolean",
    ],
    ["32 bits", checking(2 ** 31, { type: "integer", format: "int32" }), "spec: must be at most 2147483647"],
    [
      "a duration",
      checking(["30s", "30"], each({ ...STRING, format: "duration" })),
      'spec[1]: must have the format duration, such as "1h30m"',
    ],
    [
      "Go's meaning of a pattern",
      checking(["\u00a0", " "], each({ ...STRING, pattern: "^\\s$" })),
      "spec[0]: must match the pattern ^\\s$",
    ],
    [
      "a set",
      checking(["a", "b", "a"], { ...each(STRING), "x-kubernetes-list-type": "set" }),
      "spec[2]: repeats element [0], and this list allows no repeats",
    ],
    [
      "keys, with their defaults",
      checking([{ port: 53 }, { port: 53, protocol: "UDP" }, { port: 53, protocol: "TCP", name: "a" }], ports),
      `spec[2]: ${repeat}`,
    ],
    [
      "also in a set of Terraform",
      checking(typed("set(object({ port = number, protocol = string }))", twice), ports),
      `spec[1]: ${repeat}`,
    ],
    ["CEL is not run", checking("a", { ...STRING, "x-kubernetes-validations": [{ rule: "false" }] })],
    ["slips that the server takes", checking("a", { ...STRING, enum: ["a", "a"], pattern: null }, { strict: true })],
  ]);
  gives("validate", [
    [
      "an unknown kind passes for now",
      [resource(1, { kind: unknown() }), crd(STRING)],
      resource(1, { kind: unknown() }),
    ],
    ["so does what may prove null", checking(unknown("number"), STRING), resource(unknown("number"))],
  ]);
  refuses("validate", [
    ["a misspelt field whose value is unknown", checking({ szie: unknown() }, object({ size: STRING })), "spec.szie"],
    ["a repeat beside an unknown", checking([{ port: 1, name: unknown("string") }, { port: 1 }], ports), "spec[1]"],
  ]);
});
